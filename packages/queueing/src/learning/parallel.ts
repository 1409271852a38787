import { HaggleError, type Seed, seedAt, type Transition } from "@haggle/core";
import { z } from "zod";
import { check } from "../input.js";
import { asNetwork, type NetworkLike } from "../network/network.js";
import { QueueingEnv, type QueueingEnvInfo, type QueueingEnvOptions } from "./environment.js";

const MAX_COPIES = 10_000;

/** Copies of one environment that step together. Their episodes end on the same step. */
export class ParallelQueueingEnv {
  readonly copies: readonly QueueingEnv[];

  constructor(network: NetworkLike, copies: number, options: QueueingEnvOptions = {}) {
    const length = check(z.int().min(1).max(MAX_COPIES), copies, "number of copies");
    const shared = asNetwork(network);
    this.copies = Array.from({ length }, () => new QueueingEnv(shared, options));
  }

  /** From seed 7 the copies take 7, 8 and so on, and from "a" they take "a", "a/1" and so on. */
  reset(seed: Seed): ReturnType<QueueingEnv["reset"]>[] {
    return this.copies.map((copy, place) => copy.reset(seedAt(seed, place)));
  }

  step(actions: readonly ArrayLike<number>[]): Transition<number[], QueueingEnvInfo>[] {
    const [{ actionSpace }] = this.copies;
    // All are checked first, so that a bad action leaves the copies in step.
    if (actions.length !== this.copies.length || !actions.every((a) => actionSpace.contains(a))) {
      throw new HaggleError(
        "environment/action",
        `Give ${this.copies.length} actions, each of ${actionSpace}.`,
      );
    }
    return this.copies.map((copy, place) => copy.step(actions[place]));
  }
}
