import type { Random } from "@haggle/core";
import { ActionBuilder, type Choice, IDLE } from "../agents/action-builder.js";
import type { Vector } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import type { Tracker } from "./tracker.js";

/** Draws each activity with its rate as the probability. One that cannot run leaves the resource idle. */
export function drawnAtRates(rates: Vector, random: Random): Choice {
  return (_, open) => {
    let draw = random.next();
    for (const activity of open) {
      draw -= rates[activity];
      if (draw < 0) return activity;
    }
    return IDLE;
  };
}

export function openLoopTracker(network: QueueingNetwork, random: Random): Tracker {
  const builder = new ActionBuilder(network, random);
  let choose: Choice = () => IDLE;
  return {
    follow(rates) {
      choose = drawnAtRates(rates, random);
    },
    act: (state) => builder.byResource(state, choose),
  };
}
