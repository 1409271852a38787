import { HaggleError, show } from "@haggle/core";
import { only } from "../scenario/production.js";
import type { Recipe } from "./recipe.js";

export const ACTIONS = ["run", "pause", "resume", "stop"] as const;

/** An order to a line for one day. A run names a profile, and goes on that profile's line. */
export type Job = { readonly time: number; readonly override?: boolean } & (
  | { readonly action: "run"; readonly profile: number }
  | { readonly action: "pause" | "resume" | "stop"; readonly line: number }
);

/** A job as a factory keeps it. */
export interface ScheduledJob {
  readonly action: Job["action"];
  readonly time: number;
  readonly line: number;
  /** `null` unless it is a run. */
  readonly profile: number | null;
  readonly override: boolean;
}

/** A new job of the first kind and a waiting one of the second erase each other. */
const UNDOES: Readonly<Record<string, string>> = { stop: "run", resume: "pause", pause: "resume" };

/** Checks that a job is one that a factory could do on some day. */
export function readJob(job: Job, recipes: readonly Recipe[], nLines: number): ScheduledJob {
  const { action, time, line, profile, override = false } = Object(job);
  if (!ACTIONS.includes(action))
    refuseJob(`its action must be ${ACTIONS.join(", ")}, got ${show(action ?? job)}`);
  if (!Number.isInteger(time)) refuseJob(`its time must be a day, got ${show(time)}`);
  if (typeof override !== "boolean")
    refuseJob(`override must be true or false, got ${show(override)}`);
  const within = (value: number, count: number): boolean =>
    Number.isInteger(value) && value >= 0 && value < count;
  if (action !== "run") {
    if (!within(line, nLines)) refuseJob(`its line is ${show(line)}, but ${only(nLines, "line")}`);
    return { action, time, line, profile: null, override };
  }
  if (!within(profile, recipes.length))
    refuseJob(`its profile is ${show(profile)}, but ${only(recipes.length, "profile")}`);
  return { action, time, line: recipes[profile].profile.line, profile, override };
}

export function refuseJob(problem: string): never {
  throw new HaggleError("job/impossible", `Impossible job: ${problem}.`);
}

/** The waiting jobs: at most one for each day and line. */
export class JobTable {
  readonly #days = new Map<number, (ScheduledJob | undefined)[]>();

  /** Enters a job, unless its place is taken. Returns the job in its way, if there is one. */
  add(job: ScheduledJob): ScheduledJob | undefined {
    const { time, line } = job;
    let lines = this.#days.get(time);
    if (!lines) {
      lines = [];
      this.#days.set(time, lines);
    }
    const waiting = lines[line];
    if (waiting && UNDOES[job.action] === waiting.action) lines[line] = undefined;
    else if (waiting && !job.override) return waiting;
    else lines[line] = job;
    return undefined;
  }

  /** Removes a day's jobs and returns them by line. One entered for yesterday lapses with them. */
  take(day: number): readonly (ScheduledJob | undefined)[] {
    const lines = this.#days.get(day) ?? [];
    this.#days.delete(day);
    this.#days.delete(day - 1);
    return lines;
  }

  clear(): void {
    this.#days.clear();
  }

  /** Copies of all, by day and then line. */
  list(): ScheduledJob[] {
    return [...this.#days]
      .sort(([a], [b]) => a - b)
      .flatMap(([, lines]) => lines.flatMap((job) => (job ? [{ ...job }] : [])));
  }
}
