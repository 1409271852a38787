import type { Random } from "@haggle/core";
import { type Draw, isList, type Recipe } from "./options.js";
import type { Rate } from "./scenario.js";

export function drawReal(value: Draw, random: Random): number {
  return typeof value === "number" ? value : random.uniform(value.min, value.max);
}

export function drawInteger(value: Draw, random: Random): number {
  return typeof value === "number" ? value : random.integer(value.min, value.max);
}

/** The number of factories in each level. */
export function drawLevelSizes(
  { agentsPerLevel, nLevels }: Recipe,
  random: Random,
): readonly number[] {
  if (isList(agentsPerLevel)) return agentsPerLevel;
  return times(drawInteger(nLevels, random), () => drawInteger(agentsPerLevel, random));
}

/** A rate with a value for each day: normal, folded at 0. */
export function drawRate({ mean, dev }: Omit<Rate, "daily">, nDays: number, random: Random): Rate {
  const daily = times(nDays, () => (dev === 0 ? mean : Math.abs(random.normal(mean, dev))));
  return { mean, dev, daily };
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < count; index++) items.push(make(index));
  return items;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
