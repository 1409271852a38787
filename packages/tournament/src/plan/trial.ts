import type { Game } from "@haggle/world";
import { type PairsPlan, pairsSchedule } from "./pairs.js";
import type { Fixture, Schedule } from "./schedule.js";

/**
 * Settings of the first entrant, tried in common worlds against the other entrants. A player seats
 * each candidate as one more entrant, after those.
 */
export interface TrialPlan extends Omit<PairsPlan, "kind" | "pairs"> {
  readonly kind: "trial";
  readonly candidates: readonly Readonly<Record<string, unknown>>[];
}

/** Each world of a comparison is played once by every candidate. */
export function trialSchedule(plan: TrialPlan, game: Game): Schedule {
  const pairs = pairsSchedule(plan, game);
  const { length } = plan.candidates;
  let latest: (Fixture & { readonly pair: number }) | undefined;
  return (index): Fixture => {
    const pair = Math.floor(index / length);
    if (latest?.pair !== pair) latest = { pair, ...pairs(2 * pair) };
    const candidate = 1 + plan.nOpponents + (index % length);
    const lineup = latest.lineup.map((who) =>
      typeof who === "string" ? who : who === 0 ? candidate : who - 1,
    );
    return { ...latest, lineup };
  };
}
