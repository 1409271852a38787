import { refuse, requireList } from "./options.js";
import { FLAT_RANGE, type UFun } from "./ufun.js";

/**
 * Scales several functions by one factor, so that their joint range would span `low` to `high`,
 * and shifts each so that its own maximum is `high`. Their gaps stay comparable.
 */
export function normalizeTogether<Outcome extends object>(
  ufuns: readonly UFun<Outcome>[],
  onto: readonly [number, number] = [0, 1],
): UFun<Outcome>[] {
  const [low, high] = requireList("The range", onto, 2);
  if (!(low < high)) refuse(`Cannot normalize to the empty range from ${low} to ${high}.`);
  const ends = requireList("ufuns", ufuns, 1).flatMap((ufun) => ufun.minmax());
  const range = Math.max(...ends) - Math.min(...ends);
  if (range < FLAT_RANGE) return ufuns.map((ufun) => ufun.normalize([low, high]));
  return ufuns.map((ufun) => ufun.scaleBy((high - low) / range).shiftMax(high));
}
