import { randomInt } from "node:crypto";
import { HaggleError, isHaggleError } from "@haggle/core";
import type { GameOptions } from "@haggle/world";
import type { Draw } from "../terminal/arguments.js";

/** The flags of every command that plays worlds. */
export interface PlayFlags {
  readonly timeout?: number;
  readonly memory?: number;
  readonly python?: string;
  readonly log?: boolean;
  readonly json?: boolean;
}

/** The flags of every command that draws them too. */
export interface WorldFlags extends PlayFlags {
  readonly days?: Draw;
  readonly perLevel?: Draw | readonly number[];
  readonly rules?: string;
  readonly preset?: string;
  readonly set?: GameOptions;
  readonly seed?: number;
  readonly workers?: number;
}

/** Also makes `--python` take effect. */
export function playOptions(flags: PlayFlags): Pick<PlayFlags, "timeout" | "memory" | "log"> {
  const { timeout, memory, log, python } = flags;
  usePython(python);
  return { timeout, memory, log };
}

/** Workers inherit the environment. */
export function usePython(python: string | undefined): void {
  if (python !== undefined) process.env.HAGGLE_PYTHON = python;
}

export function gameOptions({ days, perLevel, rules, preset, set }: WorldFlags): GameOptions {
  const named = Object.entries({ nDays: days, agentsPerLevel: perLevel, rules, preset });
  return { ...set, ...Object.fromEntries(named.filter(([, value]) => value !== undefined)) };
}

export function seedOf({ seed }: WorldFlags): number {
  return seed ?? randomInt(1_000_000_000);
}

const FLAG_FOR: Readonly<Record<string, string>> = {
  nDays: "--days",
  agentsPerLevel: "--per-level",
  rules: "--rules",
  preset: "--preset",
  perWorld: "--per-world",
  configs: "--configs",
  runs: "--runs",
  repeat: "--repeat",
  workers: "--workers",
  pairs: "--pairs",
  generations: "--generations",
  population: "--population",
  worlds: "--worlds",
  timeout: "--timeout",
  memory: "--memory",
};

/** Runs `work`. Where an error names an option as the API does, it names the flag instead. */
export async function inFlagTerms<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isHaggleError(error) || !/^options\/|\/(options|changed)$/.test(error.code)) throw error;
    const subject = /(?<=^|: |but )\w+(?=(\.m..|\[\d+\])? (must|gives|lists|was))/g;
    throw new HaggleError(
      error.code,
      error.message.replace(subject, (name) => FLAG_FOR[name] ?? name),
    );
  }
}
