import type { Game } from "@haggle/world";
import { type PairsPlan, pairsSchedule } from "./pairs.js";
import type { Fixture, Schedule } from "./schedule.js";

/**
 * Settings of a comparison's first agent, to be tried in its place. It travels with each batch, so
 * that a search keeps its workers from one generation to the next.
 */
export interface Trial {
  /** Of its worlds. It also tells one trial from another. */
  readonly seed: string;
  readonly candidates: readonly Readonly<Record<string, unknown>>[];
}

/** Every candidate plays each world. They count as further entrants, after the comparison's own. */
export function trialSchedule(plan: PairsPlan, { seed, candidates }: Trial, game: Game): Schedule {
  const pairs = pairsSchedule({ ...plan, seed }, game);
  let latest: (Fixture & { readonly pair: number }) | undefined;
  return (index): Fixture => {
    const pair = Math.floor(index / candidates.length);
    if (latest?.pair !== pair) latest = { pair, ...pairs(2 * pair) };
    const candidate = 2 + plan.nOpponents + (index % candidates.length);
    return { ...latest, lineup: latest.lineup.map((who) => (who === 0 ? candidate : who)) };
  };
}
