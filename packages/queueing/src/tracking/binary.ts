import { roundHalfEven } from "@haggle/core";
import { bestRates } from "../agents/packing.js";
import { dot, times, transposed, zeros } from "../algebra.js";
import { EMPTY } from "../network/activity.js";
import type { QueueingNetwork } from "../network/network.js";
import type { Tracker } from "./tracker.js";

/** For keeping busy a resource that has quota left, which outweighs any quota. */
const BUSY_REWARD = 1e5;
/** For each contested job that an activity has lost, which only breaks ties. */
const LOSS_REWARD = 1e-3;

/** Solves a 0/1 program in each step, and so copes with resources that share activities. */
export function binaryTracker(network: QueueingNetwork): Tracker {
  const { activities, constituency, stepRates } = network;
  const uses = transposed(constituency);
  const drainers = stepRates.map((row) => row.map((effect) => (effect < 0 ? 1 : 0)));
  const quotas = zeros(activities.length);
  const losses = zeros(activities.length);
  return {
    quotas,
    follow(rates, steps) {
      for (const [activity, rate] of rates.entries())
        quotas[activity] = roundHalfEven(steps * rate);
    },
    act(state) {
      const wanting = times(constituency, quotas).map((quota) => (quota > 0 ? 1 : 0));
      const gains = uses.map(
        (rows, j) => quotas[j] + LOSS_REWARD * losses[j] + BUSY_REWARD * dot(rows, wanting),
      );
      const jobs = Array.from(state, (amount) => Math.ceil(amount - EMPTY));
      const limits = drainers.map((coefficients, buffer) => ({ coefficients, max: jobs[buffer] }));
      const action = bestRates(network, gains, { binary: true, limits });
      const taken = times(drainers, action);
      for (const [j, { drains }] of activities.entries()) {
        quotas[j] -= action[j];
        if (quotas[j] <= 0) losses[j] = 0;
        else if (action[j] === 1) losses[j] = Math.max(0, losses[j] - 1);
        else if (drains.some((i) => taken[i] > 0 && taken[i] === jobs[i])) losses[j]++;
      }
      return action;
    },
  };
}
