import { IDLE } from "./forecast.js";

export const STRATEGIES = ["latest", "earliest", "shortest", "longest"] as const;

/** Where on a line a run goes: the end of the last gap, or the start of the first, shortest or longest. */
export type Strategy = (typeof STRATEGIES)[number];

/** The day from `first` to `last` on which to start a run of `length` days, or -1 if none will do. */
export function findSlot(
  days: Int16Array,
  first: number,
  last: number,
  length: number,
  strategy: Strategy,
): number {
  // A run may outlast the game, once its output has come.
  const idle = (day: number): boolean => day >= days.length || days[day] === IDLE;
  let best = -1;
  let bestSize = 0;
  let size = 0;
  for (let day = last + length - 1; day >= first; day--) {
    size = idle(day) ? size + 1 : 0;
    if (size < length) continue;
    if (strategy === "latest") return day;
    if (day > first && idle(day - 1)) continue;
    const better = strategy === "shortest" ? size <= bestSize : size >= bestSize;
    if (best >= 0 && strategy !== "earliest" && !better) continue;
    best = day;
    bestSize = size;
  }
  return best;
}
