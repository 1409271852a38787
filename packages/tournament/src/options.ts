import { didYouMean, HaggleError, type Seed, show } from "@haggle/core";
import type { BaseScenario, Game, GameOptions, Statistic, Track } from "@haggle/world";
import { z } from "zod";
import type { AgentReference } from "./agents/resolve.js";
import type { Limits } from "./contain/protocol.js";
import type { PoolOptions } from "./play/dispatch.js";

/** What all ways of playing worlds have in common. */
export interface PlayOptions extends PoolOptions, Limits {
  /** If any is a class, every world is played in this process, where nothing contains an agent. */
  readonly agents: readonly AgentReference[];
  /** Default 0. */
  readonly seed?: Seed;
  /** For the game's generator. */
  readonly options?: GameOptions;
  /** Whether to print the agents' `this.log` lines on standard error. */
  readonly log?: boolean;
}

/** What tournaments and comparisons have in common. */
export interface ContestOptions extends PlayOptions {
  /** One of the league's tracks. Default: its first. */
  readonly track?: string;
  /** How an agent's scores become one. Default: the track's in a tournament, and else the mean. */
  readonly statistic?: Statistic;
  /** A database to write the worlds to as they finish. If it holds some already, play resumes. */
  readonly out?: string;
  /** The URL of a Redis server through which `haggle worker` processes do the playing. */
  readonly redis?: string;
  /** Is told of events that are no error, such as a lost connection. Default: standard error. */
  readonly onNotice?: (notice: string) => void;
}

export const MAX_AGENTS = 2_000;
const MAX_WORKERS = 256;
const MAX_TIMEOUT = 86_400;
/** Node, a game and its built-in agents need about half of the least. */
const MEMORY = { min: 256, max: 2 ** 20 };

const callback = z.custom((value) => typeof value === "function", "must be a function").optional();

export const playOptionsSchema = z.strictObject({
  agents: z.array(z.unknown()).min(1).max(MAX_AGENTS),
  seed: z.union([z.number(), z.string()], "must be a number or text").default(0),
  options: z.record(z.string(), z.unknown()).optional(),
  log: z.boolean().default(false),
  workers: z.int().min(1).max(MAX_WORKERS).optional(),
  timeout: z.number().positive().max(MAX_TIMEOUT).optional(),
  memory: z.int().min(MEMORY.min).max(MEMORY.max).optional(),
  onProgress: callback,
  signal: z.custom((value) => value instanceof AbortSignal, "must be an AbortSignal").optional(),
});

export const statisticSchema = z.enum(["mean", "median", "truncated-mean"]);

export const contestOptionsSchema = playOptionsSchema.extend({
  track: z.string().optional(),
  statistic: statisticSchema.optional(),
  out: z.string().min(1).optional(),
  // The usual message would quote the value, which may hold a password.
  redis: z.custom((value) => typeof value === "string", "must be a URL as text").optional(),
  onNotice: callback,
});

/** The track that the options name, or the game's first. */
export function trackOf(
  { id, league }: Game,
  { track = league.tracks[0], options = {} }: Pick<ContestOptions, "track" | "options">,
): Track<BaseScenario> & { readonly name: string } {
  if (league.tracks.includes(track)) return { ...league.track(track, options), name: track };
  throw new HaggleError(
    "tournament/track",
    `Unknown track ${show(track)}.${didYouMean(track, league.tracks)} The tracks of ${id} are: ${league.tracks.join(", ")}.`,
  );
}
