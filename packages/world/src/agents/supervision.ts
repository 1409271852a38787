import type { Fault } from "./fault-guard.js";

/** Follows whose code is running, so that a call which never returns can be blamed. */
export interface CallWatcher {
  /** A call into the agent in this seat begins. What it returns comes back to `leave`. */
  enter(seat: number): number;
  leave(outer: number): void;
}

/** What a tournament imposes on a world. */
export interface Supervision {
  readonly watcher?: CallWatcher;
  /** The seats that these are charged to stay idle: their agents are never constructed. */
  readonly stops?: readonly Fault[];
}

/** The key of the method by which a tournament imposes it. Users cannot reach it. */
export const SUPERVISE: unique symbol = Symbol.for("haggle.supervise");
