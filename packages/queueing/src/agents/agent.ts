import type { Random } from "@haggle/core";
import type { HedgehogPlan } from "../hedgehog/plan.js";
import type { QueueingNetwork } from "../network/network.js";

/** A policy for any network that it suits. */
export interface QueueingAgent {
  readonly name: string;
  /** The offline step, before each run. It throws if the network does not suit the agent. */
  start(network: QueueingNetwork, random: Random): QueueingController;
}

/** An agent at work in one run. */
export interface QueueingController {
  /** 0 or 1 for each activity. The array may be one that the next call overwrites. */
  act(state: ArrayLike<number>): ArrayLike<number>;
  /** The fluid rates that its actions track, if it has any. A fluid run plays these instead. */
  readonly rates?: readonly number[];
  /** Hedgehog's current plan. */
  readonly plan?: HedgehogPlan;
  /** Why it chose its last action, in sentences. */
  explain?(): string[];
}
