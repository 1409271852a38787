import { explainPromise, show } from "@haggle/core";
import { z } from "zod";
import { ownFrames } from "./stack.js";
import type { CallWatcher } from "./supervision.js";

const KINDS = [
  "exception",
  "invalid-offer",
  "invalid-return",
  "unknown-partner",
  "timeout",
  "exit",
  "memory",
  "suspended",
] as const;

/** Something that an agent did wrong. It costs that agent, and never stops the world. */
export interface Fault {
  readonly kind: (typeof KINDS)[number];
  readonly seat: string;
  readonly day: number;
  /** The callback that it happened in, or the negotiation. */
  readonly during: string;
  readonly message: string;
  /** Where they are known, the frames in the agent's own code, innermost first. */
  readonly stack: readonly string[];
}

/** A seat's faults: how many, and the first few that differ. */
export interface FaultRecord {
  readonly count: number;
  readonly examples: readonly Fault[];
}

export const faultRecordSchema: z.ZodType<FaultRecord> = z.strictObject({
  count: z.int().min(0),
  examples: z.array(
    z.strictObject({
      kind: z.enum(KINDS),
      seat: z.string(),
      day: z.int(),
      during: z.string(),
      message: z.string(),
      stack: z.array(z.string()),
    }),
  ),
});

/** What the guard needs of its world. */
export interface FaultSink {
  day(): number;
  wanted(): boolean;
  publish(fault: Fault): void;
}

const MAX_EXAMPLES = 5;
const MAX_MESSAGE_LENGTH = 500;

/** Stands between the world and the agent in one seat, and keeps that seat's record. */
export class FaultGuard {
  readonly #seat: string;
  readonly #sink: FaultSink;
  #watcher: CallWatcher | undefined;
  #place = 0;
  #count = 0;
  #examples: Fault[] = [];

  constructor(seat: string, sink: FaultSink) {
    this.#seat = seat;
    this.#sink = sink;
  }

  get record(): FaultRecord {
    return { count: this.#count, examples: [...this.#examples] };
  }

  set record({ count, examples }: FaultRecord) {
    this.#count = count;
    this.#examples = [...examples];
  }

  /** `place` is the seat's number. */
  reportCallsTo(watcher: CallWatcher | undefined, place: number): void {
    this.#watcher = watcher;
    this.#place = place;
  }

  /** Marks the start of a call into the agent that does not go through `call`. */
  enter(): number {
    return this.#watcher === undefined ? 0 : this.#watcher.enter(this.#place);
  }

  /** Marks its end, also if it threw. `outer` is what `enter` returned. */
  leave(outer: number): void {
    this.#watcher?.leave(outer);
  }

  /** Runs a callback of the agent. If it throws, the rest of it is skipped and that is a fault. */
  call(during: string, callback: () => unknown): void {
    const outer = this.enter();
    try {
      const returned = callback();
      if (returned === undefined) return;
      const problem = explainPromise(returned);
      if (problem) this.charge("invalid-return", during, problem);
    } catch (error) {
      this.charge("exception", during, error);
    } finally {
      this.leave(outer);
    }
  }

  /** Records a fault from an earlier attempt at this world. */
  carryOver(fault: Fault): void {
    this.#count++;
    this.#examples.push(fault);
    this.#sink.publish(fault);
  }

  /** Records a fault. `cause` is what was thrown, or a sentence. */
  charge(kind: Fault["kind"], during: string, cause: unknown): void {
    this.#count++;
    const message = messageOf(cause).slice(0, MAX_MESSAGE_LENGTH);
    const isNew =
      this.#examples.length < MAX_EXAMPLES &&
      !this.#examples.some((seen) => sameFault(seen, { kind, message }));
    // Formatting a stack is slow, and a broken agent throws thousands of times.
    if (!isNew && !this.#sink.wanted()) return;

    const stack = cause instanceof Error ? ownFrames(cause) : [];
    const fault = { kind, seat: this.#seat, day: this.#sink.day(), during, message, stack };
    if (isNew) this.#examples.push(fault);
    this.#sink.publish(fault);
  }
}

/** Whether two faults are the same but for the numbers in them. */
export function sameFault(
  a: Pick<Fault, "kind" | "message">,
  b: Pick<Fault, "kind" | "message">,
): boolean {
  const pattern = (message: string): string => message.replace(/-?[\d.]+/g, "#");
  return (
    a.kind === b.kind && (a.message === b.message || pattern(a.message) === pattern(b.message))
  );
}

function messageOf(cause: unknown): string {
  if (typeof cause === "string") return cause;
  try {
    return cause instanceof Error ? `${cause.name}: ${cause.message}` : `threw ${show(cause)}`;
  } catch {
    return "threw an unreadable error";
  }
}
