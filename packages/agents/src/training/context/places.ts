import type { Draw, OneShotAWI } from "@haggle/scml-oneshot";
import { bound } from "@haggle/scml-oneshot/family";
import type { Role, SeatOptions } from "./options.js";

/** The shape of a world, as seen from one seat. */
export interface Position {
  readonly nLevels: number;
  readonly level: number;
  readonly competitors: number;
  readonly suppliers: number;
  readonly consumers: number;
}

/** Positions that differ only in their numbers of partners, which can be combined freely. */
export interface Place extends Omit<Position, "suppliers" | "consumers"> {
  readonly suppliers: readonly number[];
  readonly consumers: readonly number[];
}

const STRENGTHS: Readonly<Record<Required<SeatOptions>["strength"], (lead: number) => boolean>> = {
  strong: (lead) => lead > 0,
  balanced: (lead) => Math.abs(lead) <= 1,
  weak: (lead) => lead < 0,
};

/**
 * Every place that suits `wanted` in a chain with these level sizes. Worlds are drawn from this
 * list and recognised by it, so the two cannot disagree. Unless the sizes are `settled`, a wanted
 * number of factories takes their place.
 */
export function placesIn(sizes: readonly Draw[], settled: boolean, wanted: SeatOptions): Place[] {
  const nLevels = sizes.length;
  const counts = (level: number, given: Draw | undefined, self: number): number[] => {
    if (level < 0 || level >= nLevels) return allows(given, 0) ? [0] : [];
    const offered =
      settled || given === undefined
        ? valuesOf(sizes[level]).map((size) => size - self)
        : valuesOf(given);
    return offered.filter((count) => count + self >= 1 && allows(given, count));
  };

  return sizes.flatMap((_, level) => {
    const role = roleOf({ level, nLevels });
    if (!allows(wanted.level, level) || (wanted.role ?? role) !== role) return [];
    const suppliers = counts(level - 1, wanted.suppliers, 0);
    const consumers = counts(level + 1, wanted.consumers, 0);
    return counts(level, wanted.competitors, 1)
      .map((competitors) => {
        const suits = (partners: number): boolean =>
          partners === 0 || !wanted.strength || STRENGTHS[wanted.strength](partners - competitors);
        return {
          nLevels,
          level,
          competitors,
          suppliers: suppliers.filter(suits),
          consumers: consumers.filter(suits),
        };
      })
      .filter((place) => place.suppliers.length > 0 && place.consumers.length > 0);
  });
}

export function holds(place: Place, position: Position): boolean {
  return (
    place.nLevels === position.nLevels &&
    place.level === position.level &&
    place.competitors === position.competitors &&
    place.suppliers.includes(position.suppliers) &&
    place.consumers.includes(position.consumers)
  );
}

export function positionAt(sizes: readonly number[], level: number): Position {
  return {
    nLevels: sizes.length,
    level,
    competitors: sizes[level] - 1,
    suppliers: sizes[level - 1] ?? 0,
    consumers: sizes[level + 1] ?? 0,
  };
}

export function positionOf({ allSuppliers, level }: OneShotAWI): Position {
  return positionAt(
    allSuppliers.slice(1).map((sellers) => sellers.length),
    level,
  );
}

export function roleOf({ level, nLevels }: Pick<Position, "level" | "nLevels">): Role {
  return level === 0 ? "supplier" : level === nLevels - 1 ? "consumer" : "middleman";
}

export function allows(draw: Draw | undefined, value: number): boolean {
  return draw === undefined || (value >= bound(draw, "min") && value <= bound(draw, "max"));
}

export function valuesOf(draw: Draw): number[] {
  const min = bound(draw, "min");
  return Array.from({ length: bound(draw, "max") - min + 1 }, (_, step) => min + step);
}
