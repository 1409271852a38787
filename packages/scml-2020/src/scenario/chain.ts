import { type Random, roundHalfEven } from "@haggle/core";
import type { Draw } from "@haggle/scml-oneshot";
import { drawInteger, drawReal, isList, sum, times } from "@haggle/scml-oneshot/family";
import type { Draws, Recipe } from "./options.js";

/** One level of a world that is being generated. */
export interface Level {
  /** The place of its first factory. */
  readonly first: number;
  /** By factory. */
  readonly costs: readonly number[];
  readonly inputs: number;
  readonly outputs: number;
  /** By day, the runs that supply and demand allow for. */
  readonly capacity: readonly number[];
}

/** The factories of a world that is being generated. */
export interface Chain {
  readonly nDays: number;
  readonly nLines: number;
  readonly nFactories: number;
  readonly levels: readonly Level[];
}

/** Units and their price, by factory of the level and then by day. */
export type Flows = readonly (readonly { readonly units: number; readonly price: number }[])[];

/** What a method of generation decides. */
export interface Economy {
  readonly supplies: Flows;
  readonly sales: Flows;
  readonly catalogPrices: readonly number[];
  /** The starting balance in each level. */
  readonly balances: readonly number[];
}

export function drawEach(
  value: Draws,
  count: number,
  draw: (value: Draw, random: Random) => number,
  random: Random,
): number[] {
  if (!isList(value)) return times(count, () => draw(value, random));
  return value.length === count ? [...value] : times(count, () => random.pick(value));
}

/** `count` margins over cost. */
export function drawMargins(recipe: Recipe, count: number, random: Random): number[] {
  const deviations = drawEach(recipe.marginNoise, count, drawReal, random);
  const means = drawEach(recipe.margin, count, drawReal, random);
  return means.map((mean, place) => Math.max(-0.9, random.normal(mean, deviations[place])));
}

export function drawChain(recipe: Recipe, random: Random): Chain {
  const nDays = drawInteger(recipe.nDays, random);
  const nLevels = drawInteger(recipe.nLevels, random);
  const nLines = drawInteger(recipe.nLines, random);
  const sizes = drawEach(recipe.agentsPerLevel, nLevels, drawInteger, random);
  const nFactories = sum(sizes);
  const costs = drawEach(recipe.productionCost, nFactories, drawInteger, random);
  const inputs = drawEach(recipe.processInputs, nLevels, drawInteger, random);
  const outputs = drawEach(recipe.processOutputs, nLevels, drawInteger, random);
  const shares = drawEach(recipe.productivity, nLevels * nDays, drawReal, random);

  const levels = sizes.map((size, level): Level => {
    const first = sum(sizes.slice(0, level));
    const factor = recipe.costIncreasesWithLevel ? level + 1 : 1;
    return {
      first,
      costs: costs.slice(first, first + size).map((cost) => cost * factor),
      inputs: inputs[level],
      outputs: outputs[level],
      capacity: times(nDays, (day) => roundHalfEven(nLines * size * shares[level * nDays + day])),
    };
  });
  return { nDays, nLines, nFactories, levels };
}
