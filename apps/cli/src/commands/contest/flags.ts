import { statSync } from "node:fs";
import { isHaggleError } from "@haggle/core";
import { type ContestOptions, readContest } from "@haggle/tournament";
import type { Statistic } from "@haggle/world";
import { interruption } from "../../terminal/interruption.js";
import type { OutputFlags } from "../report/outputs.js";
import { gameOptions, playOptions, seedOf, type WorldFlags } from "../world-flags.js";

/** The flags that `tournament` and `compare` share. */
export interface ContestFlags extends WorldFlags, OutputFlags {
  readonly track?: string;
  readonly statistic?: Statistic;
  readonly out?: string;
  readonly redis?: string;
  readonly world?: number;
}

export async function contestOptions(flags: ContestFlags): Promise<Omit<ContestOptions, "agents">> {
  const { track, statistic, out, redis, workers, world } = flags;
  const resumable = out !== undefined && world === undefined;
  return {
    ...{ track, statistic, out, redis, workers },
    ...playOptions(flags),
    seed: flags.seed ?? (await storedSeed(out)) ?? seedOf(flags),
    options: gameOptions(flags),
    signal: interruption(resumable ? `The same command resumes ${out}.` : ""),
  };
}

/** A command that left the seed to chance must resume all the same. */
async function storedSeed(path: string | undefined): Promise<ContestOptions["seed"]> {
  if (path === undefined) return undefined;
  try {
    return statSync(path).size > 0 ? (await readContest(path)).seed : undefined;
  } catch (error) {
    // What is wrong with the file is said when it is opened for writing.
    if (isHaggleError(error) || "syscall" in Object(error)) return undefined;
    throw error;
  }
}
