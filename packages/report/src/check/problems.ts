import type { WorldOutcome } from "@haggle/tournament";
import type { Fault } from "@haggle/world";
import type { Case } from "./cases.js";
import { type Observation, SETTING_UP, type TimedCall } from "./observer.js";

/** Something wrong with an agent, in one case. */
export interface Finding {
  readonly kind: Fault["kind"] | "slow" | "unrepeatable" | "kept-state";
  readonly day: number;
  readonly message: string;
  /** Where they are known, the frames in the agent's own code, innermost first. */
  readonly stack: readonly string[];
}

/** One play of a case. */
export interface Play extends WorldOutcome {
  readonly observed: Observation;
}

const FATAL: readonly Finding["kind"][] = ["timeout", "exit", "memory"];
/** An agent may load a model in `init`. */
const SETTING_UP_ALLOWANCE = 10;

export function wasFatal({ seats }: Play, { seat }: Case): boolean {
  return seats[seat].faults.examples.some(({ kind }) => FATAL.includes(kind));
}

export function faultsIn({ seats }: Play, { seat }: Case): Finding[] {
  return seats[seat].faults.examples.map(({ kind, day, during, message, stack }) => {
    return { kind, day, message: `In ${during}: ${message}`, stack };
  });
}

export function slowCallsIn({ observed }: Play, { seat }: Case, limit: number): TimedCall[] {
  return (observed.slowCalls[seat] ?? []).filter(
    ({ phase, seconds }) => seconds > limit * (phase === SETTING_UP ? SETTING_UP_ALLOWANCE : 1),
  );
}

/** A call counts only if it was slow in both plays, as a busy machine can delay any one. */
export function slowness(plays: readonly [Play, Play], each: Case, limit: number): Finding[] {
  const [first, second] = plays.map((play) => slowCallsIn(play, each, limit));
  const slow = first.find(({ day, phase }) =>
    second.some((again) => again.day === day && again.phase === phase),
  );
  if (!slow) return [];
  const message =
    slow.phase === SETTING_UP
      ? `The constructor or init took over ${limit * SETTING_UP_ALLOWANCE} s.`
      : `A call in the ${slow.phase} phase took over ${limit} s.`;
  return [{ kind: "slow", day: slow.day, message, stack: [] }];
}

export function strayDraws({ observed }: Play, { seat }: Case): Finding[] {
  const use = observed.mathRandom[seat];
  if (!use) return [];
  const message =
    "It calls Math.random(), which only Haggle's workers seed: elsewhere, and after a checkpoint, one seed gives different results. Draw from this.random.";
  return [{ kind: "unrepeatable", day: use.day, message, stack: use.stack }];
}

/** The first day on which two plays went differently, if they did. */
export function divergence(a: Play, b: Play): number | undefined {
  const day = a.observed.digests.findIndex((digest, at) => digest !== b.observed.digests[at]);
  return day < 0 ? undefined : day;
}

const CHANCE = "Draw only from this.random, and do not read the clock.";
const STATE =
  "Keep what it learns in the instance, not in a module variable, a static field or a file.";

/** Why two plays of one seed differed, as far as that can be told. */
export const DIFFERENCES = {
  chance: {
    kind: "unrepeatable",
    message: `It plays differently on the same seed, even in a new process. ${CHANCE} Keep nothing in files.`,
  },
  state: {
    kind: "kept-state",
    message: `It plays differently after another world. ${STATE}`,
  },
  either: {
    kind: "unrepeatable",
    message: `It plays differently on the same seed. ${CHANCE} ${STATE}`,
  },
} as const;
