import { Random, type Seed } from "@haggle/core";
import { clusterInterval, type Interval, mean } from "@haggle/stats";
import { z } from "zod";
import type { QueueingAgent } from "../agents/agent.js";
import { plus, range, sum, transposed } from "../algebra.js";
import { check } from "../input.js";
import { asNetwork, type NetworkLike } from "../network/network.js";
import {
  checkAgent,
  type QueueingRun,
  type SimulationOptions,
  simulate,
  simulationSchema,
  stepsOf,
} from "./simulate.js";

/** The options of `compareAgents`. */
export interface ComparisonOptions extends SimulationOptions {
  /** For each agent. Default 1. Only the first is recorded and explained. */
  readonly runs?: number;
  /** Called after each run. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

/** Means over the runs. The intervals are at 95%, and NaN with a single run. */
export interface AgentCosts {
  readonly agent: string;
  readonly meanCost: Interval;
  /** Its mean cost less the first agent's, run by run. */
  readonly difference: Interval;
  readonly discountedCost: number;
  readonly finalJobs: number;
  readonly idleness: number[];
  /** The mean cost of each run. */
  readonly costs: number[];
  readonly firstRun: QueueingRun;
}

/** Several agents' costs on the same seeds. */
export interface QueueingComparison {
  readonly seed: Seed;
  readonly steps: number;
  readonly runs: number;
  readonly agents: AgentCosts[];
}

const MAX_RUNS = 100_000;

const comparisonSchema = simulationSchema.extend({
  runs: z.int().min(1).max(MAX_RUNS).default(1),
  onProgress: z
    .custom<ComparisonOptions["onProgress"]>((f) => typeof f === "function", "must be a function")
    .optional(),
});

/** Plays several agents on the same seeds. Run 0 has the seed itself, and run 1 of seed 7 has "7/1". */
export function compareAgents(
  network: NetworkLike,
  agents: readonly QueueingAgent[],
  options: ComparisonOptions = {},
): QueueingComparison {
  const { runs, onProgress, ...first } = check(comparisonSchema, options, "comparison options");
  check(z.array(z.unknown()).min(1), agents, "list of agents");
  const checked = asNetwork(network);
  const steps = stepsOf(checked, first);
  const random = new Random(first.seed);
  // An agent that does not suit the network says so before any other has run.
  for (const agent of agents) checkAgent(agent).start(checked, random.fork("agent"));

  const total = runs * agents.length;
  onProgress?.({ done: 0, total });
  const played = agents.map((agent, place) =>
    range(runs).map((run) => {
      const later = { ...first, seed: random.fork(run).seed, recordEvery: undefined, explain: [] };
      const result = simulate(checked, agent, run === 0 ? first : later);
      onProgress?.({ done: place * runs + run + 1, total });
      return result;
    }),
  );
  const intervalOf = (values: readonly number[]): Interval =>
    clusterInterval(
      values.map((value) => [value]),
      { random: random.fork("interval") },
    );
  const costs = played.map((results) => results.map(({ meanCost }) => meanCost));
  return {
    seed: first.seed,
    steps,
    runs,
    agents: played.map((results, place) => ({
      agent: agents[place].name,
      meanCost: intervalOf(costs[place]),
      difference: intervalOf(plus(costs[place], costs[0], -1)),
      discountedCost: mean(results.map(({ discountedCost }) => discountedCost)),
      finalJobs: mean(results.map(({ finalState }) => sum(finalState))),
      idleness: transposed(results.map(({ idleness }) => idleness)).map((shares) => mean(shares)),
      costs: costs[place],
      firstRun: results[0],
    })),
  };
}
