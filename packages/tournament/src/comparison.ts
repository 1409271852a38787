import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";
import { type AgentReference, expandAgents, nameOf } from "./agents/resolve.js";
import { type Entry, playContest } from "./contest.js";
import { type GameSource, loadKit } from "./game-source.js";
import { type ContestOptions, contestOptionsSchema, MAX_AGENTS, trackOf } from "./options.js";
import { type PairsPlan, pairsSchedule } from "./plan/pairs.js";
import { MAX_WORLDS } from "./plan/schedule.js";
import type { ComparisonResult } from "./results/types.js";

/** Options of `runComparison`. */
export interface ComparisonOptions extends ContestOptions {
  /** The two to compare. The difference is the first's score less the second's. */
  readonly agents: readonly AgentReference[];
  /** Every other seat gets one of these, at random. Default: the league's fillers. */
  readonly opponents?: readonly AgentReference[];
  /** The number of worlds that each of the two plays. The default is the game's. */
  readonly pairs?: number;
}

export const comparisonOptionsSchema = contestOptionsSchema.extend({
  opponents: z.array(z.unknown()).max(MAX_AGENTS).optional(),
  pairs: z
    .int()
    .min(2)
    .max(MAX_WORLDS / 2)
    .optional(),
});

/** Plays two agents in the same seats of the same worlds, against the same opponents. */
export async function runComparison(
  source: GameSource,
  options: ComparisonOptions,
): Promise<ComparisonResult> {
  const entry = await planComparison(source, options);
  return (await playContest(source, entry, options)) as ComparisonResult;
}

export async function planComparison(
  source: GameSource,
  options: ComparisonOptions,
): Promise<Entry> {
  const given = validate(comparisonOptionsSchema, options, {
    code: "comparison/options",
    subject: "comparison options",
  });
  const { game } = await loadKit(source);
  const rivals = await expandAgents(options.agents, source, game);
  if (rivals.length !== 2) {
    throw new HaggleError(
      "comparison/agents",
      `A comparison is of two agents, got ${rivals.length}: ${rivals.map((agent) => nameOf(agent, game)).join(", ")}. A tournament ranks more.`,
    );
  }
  const opponents = await expandAgents(options.opponents ?? [], source, game);
  const plan: PairsPlan = {
    kind: "pairs",
    seed: String(given.seed),
    options: given.options ?? {},
    track: trackOf(game, given).name,
    nOpponents: opponents.length,
    pairs: given.pairs ?? game.league.defaultPairs,
  };
  const agents = [...rivals, ...opponents];
  const names = agents.map((agent) => nameOf(agent, game));
  const { rules } = pairsSchedule(plan, game)(0).scenario;
  const { seed, statistic = "mean" } = given;
  return { game, agents, contest: { game: game.id, rules, seed, agents: names, statistic, plan } };
}
