import type { Game } from "@haggle/world";
import { type LeaguePlan, leagueSchedule } from "./league.js";
import { type PairsPlan, pairsSchedule } from "./pairs.js";
import type { Fixture, Schedule } from "./schedule.js";
import { type SeriesPlan, seriesSchedule } from "./series.js";

/** Worlds that are given one by one. */
export interface ListPlan {
  readonly kind: "list";
  readonly seed: string;
  readonly fixtures: readonly Fixture[];
}

export type Plan = LeaguePlan | PairsPlan | SeriesPlan | ListPlan;

export function scheduleOf(plan: Plan, game: Game): Schedule {
  switch (plan.kind) {
    case "league":
      return leagueSchedule(plan, game);
    case "pairs":
      return pairsSchedule(plan, game);
    case "series":
      return seriesSchedule(plan, game);
    case "list":
      return (index) => plan.fixtures[index];
  }
}
