import { HaggleError, type Seed, validate } from "@haggle/core";
import type { SeatInfo } from "@haggle/world";
import { z } from "zod";
import { expandAgents } from "./agents/resolve.js";
import { type GameSource, loadKit } from "./game-source.js";
import { type PlayOptions, playOptionsSchema } from "./options.js";
import { MAX_WORLDS } from "./plan/schedule.js";
import { playLocally } from "./play/dispatch.js";
import type { Job } from "./play/player.js";
import { Suspensions } from "./play/suspensions.js";
import { type FaultExample, FaultTally } from "./results/fault-tally.js";

/** Options of `runSeries`. */
export interface SeriesOptions extends PlayOptions {
  /** The number of worlds. Default 1. */
  readonly repeat?: number;
  /** Play this in every world, rather than a new draw from `options`. */
  readonly scenario?: unknown;
  /** @internal A module whose default export is an `Observer` of the first world. */
  readonly observer?: string;
}

/** One seat's result over a series. */
export interface SeatScore extends SeatInfo {
  /** The mean over the worlds. */
  readonly score: number;
}

/** Each seat's score over a series of worlds. */
export interface SeriesResult {
  readonly game: string;
  readonly rules: string;
  readonly seed: Seed;
  readonly worlds: number;
  readonly scores: readonly SeatScore[];
  readonly faults: number;
  /** Each agent's first few faults that differ. */
  readonly faultExamples: readonly FaultExample[];
  /** @internal What the observer returned, if there was one. */
  readonly observed?: unknown;
}

const optionsSchema = playOptionsSchema.extend({
  repeat: z.int().min(1).max(MAX_WORLDS).default(1),
  scenario: z.unknown().optional(),
  observer: z.string().optional(),
});

/** Plays one or more worlds with the same seats, which the agents fill in turn. */
export async function runSeries(source: GameSource, options: SeriesOptions): Promise<SeriesResult> {
  const given = validate(optionsSchema, options, {
    code: "series/options",
    subject: "series options",
  });
  const { seed, repeat, log, observer } = given;
  if (given.scenario !== undefined && given.options) {
    throw new HaggleError(
      "series/options",
      "A scenario leaves nothing for options to decide: pass one or the other.",
    );
  }
  const { game } = await loadKit(source);
  const agents = await expandAgents(options.agents, source, game);
  const recipe = given.scenario === undefined ? (given.options ?? {}) : null;
  const scenario = recipe ? game.generate(recipe, seed) : game.parseScenario(given.scenario);
  const plan = {
    kind: "series",
    seed: String(seed),
    nEntrants: agents.length,
    scenario,
    options: recipe,
  } as const;

  let totals: readonly SeatScore[] = [];
  const faults = new FaultTally();
  const suspensions = new Suspensions();
  let observed: unknown;
  const job: Job = { game: source, agents, plan, log, observer };
  await playLocally(job, options, {
    total: repeat,
    suspensions,
    take(outcome, world): void {
      totals = outcome.seats.map(({ id, agent, level, score }, place) => ({
        id,
        agent,
        level,
        score: score + (totals[place]?.score ?? 0),
      }));
      for (const seat of outcome.seats) faults.add(seat.agent, seat.faults, world);
      suspensions.count(outcome);
      observed ??= outcome.observed;
    },
  });
  return {
    game: game.id,
    rules: scenario.rules,
    seed,
    worlds: repeat,
    scores: totals.map((seat) => ({ ...seat, score: seat.score / repeat })),
    faults: faults.count,
    faultExamples: faults.examples,
    ...(observed !== undefined && { observed }),
  };
}
