import { type Seed, validate } from "@haggle/core";
import {
  type AgentReference,
  type GameSource,
  type Progress,
  playWorlds,
} from "@haggle/tournament";
import { type Game, sameFault } from "@haggle/world";
import { z } from "zod";
import { commandLine } from "../analysis/command-line.js";
import type { WorldRecord } from "../record/record.js";
import { RECORDER } from "../record/recorder.js";
import { type Case, casesOf } from "./cases.js";
import { NOTICEABLE } from "./observer.js";
import type { Finding } from "./problems.js";
import { Trials } from "./trials.js";

/** Options of `checkAgent`. */
export interface CheckOptions {
  /** Default 0. */
  readonly seed?: Seed;
  readonly rules?: string;
  /** Only this one of the game's worlds, and only this level. */
  readonly world?: string;
  readonly level?: number;
  /** A call that takes more seconds than this is slow. Default 0.1. */
  readonly slow?: number;
  /** A call that takes more seconds than this has hung, and ends the check. Default 10. */
  readonly timeout?: number;
  /** The megabytes that its process may use. Default 1024. */
  readonly memory?: number;
  /** Whether to print the agent's `this.log` lines on standard error. */
  readonly log?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

/** The first of the problems of one sort. */
export interface Problem extends Finding {
  readonly world: string;
  readonly level: number;
  /** The number of cases that had one like it. */
  readonly cases: number;
  /** The command that shows it again. */
  readonly command: string;
}

export interface CaseResult extends Pick<Case, "world" | "summary" | "level"> {
  /** The kinds of its problems. `null` if the check stopped before it. */
  readonly problems: readonly Problem["kind"][] | null;
}

/** What `checkAgent` tried, and the problems that it found. */
export interface CheckResult {
  readonly game: string;
  readonly agent: string;
  readonly seed: Seed;
  /** None, if the agent passed. */
  readonly problems: readonly Problem[];
  readonly cases: readonly CaseResult[];
}

const optionsSchema = z.strictObject({
  seed: z.union([z.number(), z.string()], "must be a number or text").default(0),
  rules: z.string().optional(),
  world: z.string().optional(),
  level: z.int().min(0).optional(),
  slow: z.number().min(NOTICEABLE).default(0.1),
  timeout: z.number().positive().default(10),
  memory: z.int().min(1).optional(),
  log: z.boolean().default(false),
  onProgress: z.custom((value) => typeof value === "function", "must be a function").optional(),
});

/** Tries an agent at every level of a game's ordinary and extreme worlds. */
export async function checkAgent(
  source: GameSource,
  agent: AgentReference,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const settings = validate(optionsSchema, options, {
    code: "check/options",
    subject: "check options",
  });
  const game = await gameOf(source);
  const cases = casesOf(game, settings);
  const trials = new Trials(source, agent, settings);
  const findings = await trials.run(cases, options.onProgress);

  const problems: (Problem & { cases: number })[] = [];
  for (const each of cases) {
    const { world, level } = each;
    for (const finding of findings.get(each) ?? []) {
      const like = problems.find((seen) => isLike(seen, finding));
      const scope = finding.kind === "kept-state" && !trials.showsAlone ? settings : each;
      const command = commandFor(game, agent, {
        ...options,
        world: scope.world,
        level: scope.level,
      });
      if (like) like.cases++;
      else problems.push({ ...finding, world, level, cases: 1, command });
    }
  }
  return {
    game: game.id,
    agent: trials.name,
    seed: settings.seed,
    problems,
    cases: cases.map((each) => {
      const { world, summary, level } = each;
      const kinds = findings.get(each)?.map(({ kind }) => kind);
      return { world, summary, level, problems: kinds ? [...new Set(kinds)] : null };
    }),
  };
}

/** Plays the first of the selected cases once more, for a report. */
export async function recordCase(
  source: GameSource,
  agent: AgentReference,
  { seed = 0, timeout, memory, ...selection }: CheckOptions,
): Promise<{ readonly record: WorldRecord; readonly seat: string }> {
  const [{ fixture, seat }] = casesOf(await gameOf(source), { ...selection, seed });
  const options = { agents: [agent], worlds: [fixture], observer: RECORDER, timeout, memory };
  const [{ observed, seats }] = await playWorlds(source, options);
  return { record: observed as WorldRecord, seat: seats[seat].id };
}

async function gameOf({ kit }: GameSource): Promise<Game> {
  return (await import(kit)).default.game;
}

function isLike(a: Finding, b: Finding): boolean {
  const gist = ({ message }: Finding) => ({ kind: "exception" as const, message });
  return a.kind === b.kind && a.stack[0] === b.stack[0] && sameFault(gist(a), gist(b));
}

/** A class has no file name to give, so the reader fills that in. */
function commandFor(game: Game, agent: AgentReference, options: CheckOptions): string {
  const { world, level, rules, seed, slow, timeout, memory } = options;
  const flags = Object.entries({
    game: game.id,
    world,
    level,
    rules,
    seed,
    slow,
    timeout,
    memory,
  }).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, String(value)]));
  return commandLine(["check", typeof agent === "string" ? agent : "AGENT_FILE", ...flags]);
}
