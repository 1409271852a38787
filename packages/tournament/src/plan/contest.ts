import type { Seed } from "@haggle/core";
import type { Statistic } from "@haggle/world";
import { type LeaguePlan, worldsPerConfig } from "./league.js";
import type { PairsPlan } from "./pairs.js";

/** A tournament or a comparison: all that its results depend on but the agents' code. */
export interface Contest {
  readonly game: string;
  readonly rules: string;
  /** As it was given. The plan has it as text. */
  readonly seed: Seed;
  /** The entrants' names. */
  readonly agents: readonly string[];
  readonly statistic: Statistic;
  readonly plan: LeaguePlan | PairsPlan;
}

export function sizeOf({ plan }: Contest): number {
  return plan.kind === "league" ? plan.configs * worldsPerConfig(plan) : 2 * plan.pairs;
}

/** The number of the configuration that each world is drawn from. */
export function configOf({ plan }: Contest): (world: number) => number {
  const size = plan.kind === "league" ? worldsPerConfig(plan) : 2;
  return (world) => Math.floor(world / size);
}
