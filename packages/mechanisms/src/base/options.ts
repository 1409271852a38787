import type { Publisher } from "@haggle/bus";
import { didYouMean, HaggleError, type Seed, show } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import type { MechanismEvent } from "./events.js";
import { LIMIT_NAMES, type LimitOptions } from "./limits.js";
import type { Capabilities } from "./participant.js";

/** The options that every mechanism takes. */
export interface MechanismOptions<Outcome extends object, Agreement = Outcome>
  extends LimitOptions {
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  /** The mechanism's draws and each negotiator's own stream follow from it. Default 0. */
  readonly seed?: Seed;
  /** Joining is refused while this many are in. Default: no limit. */
  readonly maxNegotiators?: number;
  /** Whether negotiators may join after the start. With fewer than two, it then waits. */
  readonly dynamicEntry?: boolean;
  /** What a negotiator's `capabilities` must include. A list asks for any one of its values. */
  readonly requirements?: Capabilities;
  /** Whether a negotiator's exception is only recorded in the result, or also passed on. */
  readonly ignoreNegotiatorExceptions?: boolean;
  /** Whether to keep `history` and `trace`. Default: unless the bus is shared. */
  readonly record?: boolean;
  /** Where to publish. By default the mechanism has a bus of its own, read through `events`. */
  readonly bus?: Publisher<MechanismEvent<Outcome, Agreement>>;
  /** Tells this negotiation's events from others on a shared bus. Default 0. */
  readonly id?: number;
}

const COMMON: readonly string[] = [
  ...["outcomeSpace", "seed", "maxNegotiators", "dynamicEntry", "requirements"],
  ...["ignoreNegotiatorExceptions", "record", "bus", "id", ...LIMIT_NAMES],
];

/** Refuses a misspelt option, which would otherwise do nothing in silence. */
export function refuseUnknownOptions(options: object, own: readonly string[] = []): void {
  const unknown = Object.keys(options).find((key) => !COMMON.includes(key) && !own.includes(key));
  if (unknown === undefined) return;
  const known = [...COMMON, ...own];
  const hint = didYouMean(unknown, known) || ` Known: ${known.join(", ")}.`;
  throw new HaggleError("mechanism/options", `Unknown option ${show(unknown)}.${hint}`);
}

/** A count that has no limit when it is left out. */
export function optionalCount(value: number | undefined, name: string, code: string): number {
  if (value === undefined) return Infinity;
  if (Number.isInteger(value) && value >= 1) return value;
  throw new HaggleError(code, `${name} must be a whole number from 1, got ${show(value)}.`);
}
