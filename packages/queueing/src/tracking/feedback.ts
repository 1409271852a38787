import { clamp, type Random, roundHalfEven } from "@haggle/core";
import { ActionBuilder, type Choice, IDLE } from "../agents/action-builder.js";
import { zeros } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import type { Tracker } from "./tracker.js";

/** A resource with quota left never idles by choice, and favours the activities furthest behind. */
export function feedbackTracker(network: QueueingNetwork, random: Random): Tracker {
  const builder = new ActionBuilder(network, random);
  const quotas = zeros(network.activities.length);
  let stepsLeft = 0;
  const weight = (activity: number): number => clamp(quotas[activity] / stepsLeft, 0, 1);

  const choose: Choice = (resource, open) => {
    let quota = 0;
    let total = 0;
    for (const activity of network.resources[resource].activities) {
      quota += quotas[activity];
      total += weight(activity);
    }
    if (quota <= 0) return IDLE;
    let unused = total;
    for (const activity of open) unused -= weight(activity);
    let draw = random.next() * total;
    let place = 0;
    for (; place < open.length - 1; place++) {
      draw -= weight(open[place]) + unused / open.length;
      if (draw < 0) break;
    }
    quotas[open[place]]--;
    return open[place];
  };

  return {
    quotas,
    follow(rates, steps) {
      for (const [activity, rate] of rates.entries())
        quotas[activity] = roundHalfEven(steps * rate);
      stepsLeft = steps;
    },
    act(state) {
      const action = builder.byResource(state, choose);
      stepsLeft--;
      return action;
    },
  };
}
