import type { Seed } from "@haggle/core";
import type { GameOptions } from "@haggle/world";
import { z } from "zod";
import type { AgentReference } from "./agents/resolve.js";
import type { PoolOptions } from "./play/pool.js";

/** What tournaments and series have in common. */
export interface PlayOptions extends PoolOptions {
  /** If any is a class, every world is played in this process rather than by workers. */
  readonly agents: readonly AgentReference[];
  /** Default 0. */
  readonly seed?: Seed;
  /** For the game's generator. */
  readonly options?: GameOptions;
  /** Whether to print the agents' `this.log` lines on standard error. */
  readonly log?: boolean;
}

export const MAX_AGENTS = 2_000;
const MAX_WORKERS = 256;

export const playOptionsSchema = z.strictObject({
  agents: z.array(z.unknown()).min(1).max(MAX_AGENTS),
  seed: z.union([z.number(), z.string()], "must be a number or text").default(0),
  options: z.record(z.string(), z.unknown()).optional(),
  log: z.boolean().default(false),
  workers: z.int().min(1).max(MAX_WORKERS).optional(),
  onProgress: z.custom((value) => typeof value === "function", "must be a function").optional(),
});
