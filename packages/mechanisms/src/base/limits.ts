import { HaggleError, Random, type Seed, validate } from "@haggle/core";
import { z } from "zod";
import type { EndReason } from "./events.js";

/** Tells the time in seconds, from any origin. */
export type Clock = () => number;

/** Real time. A negotiation that reads it no longer follows from its seed alone. */
export const wallClock: Clock = () => performance.now() / 1000;

/** Whichever limit comes first is a timeout. Times are in seconds, and need a `clock`. */
export interface LimitOptions {
  readonly nSteps?: number;
  /** Without one, no time is read or kept. */
  readonly clock?: Clock;
  readonly timeLimit?: number;
  /** Like `timeLimit`, but it shows neither to negotiators nor in `relativeTime`. */
  readonly hiddenTimeLimit?: number;
  /** For one step. An agreement made in a slower one is void. */
  readonly stepTimeLimit?: number;
  /** For all of one negotiator's thinking. */
  readonly negotiatorTimeLimit?: number;
  /** The probability of ending before each step. */
  readonly pend?: number;
  /** The probability of ending in each second. */
  readonly pendPerSecond?: number;
}

const seconds = z.union([z.number().positive(), z.literal(Infinity)], "must be a number above 0");
const probability = z.number().min(0).max(1).default(0);
const schema = z.object({
  clock: z.custom<Clock>((value) => typeof value === "function", "must be a function").optional(),
  timeLimit: seconds.default(Infinity),
  hiddenTimeLimit: seconds.default(Infinity),
  stepTimeLimit: seconds.default(Infinity),
  negotiatorTimeLimit: seconds.default(Infinity),
  pend: probability,
  pendPerSecond: probability,
});

export const LIMIT_NAMES = ["nSteps", ...Object.keys(schema.shape)];

export const savedLimitsSchema = z.strictObject({
  time: z.number().min(0),
  elapsed: z.number().min(0),
  readings: z.array(z.number().min(0)),
  thinking: z.array(z.number().min(0)),
  random: z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly(),
});

type SavedLimits = z.output<typeof savedLimitsSchema>;

/** The limits of time and chance. A mechanism that counts only steps has none. */
export class Limits {
  /** Seconds from the start to the current step. */
  time = 0;
  /** Seconds of thinking, by place. */
  thinking: number[] = [];
  readonly #set: z.output<typeof schema>;
  readonly #random: Random;
  /** What `relativeTime` measures against. */
  readonly #horizon: { readonly steps: number; readonly seconds: number };
  /** When each step began. A replay reads these, and not the clock. */
  #readings: number[] = [];
  #replay: readonly number[] | undefined;
  #origin: number | undefined;
  /** The seconds that passed before a checkpoint. */
  #carried = 0;
  #mark = 0;
  #stepTime = 0;

  static for(options: LimitOptions & { readonly seed?: Seed }): Limits | undefined {
    const given =
      options.clock ??
      options.pend ??
      options.pendPerSecond ??
      options.timeLimit ??
      options.hiddenTimeLimit ??
      options.stepTimeLimit ??
      options.negotiatorTimeLimit;
    return given === undefined ? undefined : new Limits(options, options.seed ?? 0);
  }

  private constructor(options: LimitOptions, seed: Seed) {
    const set = validate(schema, options, { code: "mechanism/limits", subject: "limits" });
    const timed = Object.entries(set).find(([name, value]) =>
      name.endsWith("imit") ? value !== Infinity : name === "pendPerSecond" && value !== 0,
    );
    if (timed && !set.clock) {
      throw new HaggleError(
        "mechanism/clock",
        `${timed[0]} needs a clock. Pass \`clock: wallClock\`, or a function that returns seconds.`,
      );
    }
    this.#set = set;
    this.#random = new Random(seed).fork("limits");
    this.#horizon =
      options.nSteps === undefined && set.timeLimit === Infinity
        ? { steps: Math.ceil(1 / set.pend), seconds: 1 / set.pendPerSecond }
        : { steps: options.nSteps ?? Infinity, seconds: set.timeLimit };
  }

  get hasClock(): boolean {
    return this.#set.clock !== undefined;
  }

  get timeLimit(): number {
    return this.#set.timeLimit;
  }

  /** Whether the passing of time alone will end the negotiation. */
  get endsInTime(): boolean {
    return this.#deadline < Infinity || this.#set.pendPerSecond > 0;
  }

  get endsInSteps(): boolean {
    return this.#set.pend > 0;
  }

  /** The place of a negotiator that has thought for too long, or -1. */
  get slowNegotiator(): number {
    return this.thinking.findIndex((used) => used > this.#set.negotiatorTimeLimit);
  }

  get #deadline(): number {
    return Math.min(this.#set.timeLimit, this.#set.hiddenTimeLimit);
  }

  relativeTime(step: number): number {
    const { steps, seconds } = this.#horizon;
    return Math.min(1, Math.max((step + 1) / (steps + 1), this.time / seconds));
  }

  /** Starts timing. What passed since the last lap was not spent in this negotiation. */
  wake(): void {
    if (!this.#set.clock || this.#replay) return;
    this.#mark = this.#set.clock();
    this.#origin ??= this.#mark - this.#carried;
  }

  /** Puts the time since the last lap down to the step, and to the negotiator at `place`, if any. */
  lap(place: number): void {
    if (!this.#set.clock || this.#replay || this.#origin === undefined) return;
    const now = this.#set.clock();
    const spent = now - this.#mark;
    this.#mark = now;
    this.#stepTime += spent;
    while (this.thinking.length <= place) this.thinking.push(0);
    if (place >= 0) this.thinking[place] += spent;
  }

  /** The limit that keeps a step from being played, if one does. */
  beforeStep(step: number, resumed: boolean): EndReason | undefined {
    const { pend, pendPerSecond } = this.#set;
    const earlier = this.time;
    if (this.hasClock) {
      this.time = this.#replay?.[step] ?? this.#elapsed;
      if (!resumed) this.#readings[step] = this.time;
    }
    if (!resumed) this.#stepTime = 0;
    if (this.time >= this.#deadline) return "out-of-time";
    const newSeconds = Math.floor(this.time) - Math.floor(earlier);
    const survival = (resumed ? 1 : 1 - pend) * (1 - pendPerSecond) ** newSeconds;
    return survival < 1 && !this.#random.chance(survival) ? "chance" : undefined;
  }

  /** The limit that the step has broken so far, if any. */
  overrun(): EndReason | undefined {
    if (this.slowNegotiator >= 0) return "slow-negotiator";
    return this.#stepTime > this.#set.stepTimeLimit ? "slow-step" : undefined;
  }

  /** Whether, as of the last lap, an answer would come too late. */
  get overdue(): boolean {
    return this.#elapsed >= this.#deadline || this.overrun() !== undefined;
  }

  get #elapsed(): number {
    return this.#origin === undefined ? this.#carried : this.#mark - this.#origin;
  }

  save(): SavedLimits {
    const random = this.#random.saveState();
    return {
      time: this.time,
      elapsed: this.#elapsed,
      readings: [...this.#readings],
      thinking: [...this.thinking],
      random,
    };
  }

  /** Tells the saved times again, until `load`. */
  replay({ readings }: SavedLimits): void {
    this.#replay = readings;
  }

  /** Goes on from a saved time: the clock stood still in between. */
  load({ time, elapsed, readings, thinking, random }: SavedLimits): void {
    this.#replay = undefined;
    this.#origin = undefined;
    this.#readings = [...readings];
    this.time = time;
    this.#carried = elapsed;
    this.thinking = [...thinking];
    this.#random.loadState(random);
  }
}
