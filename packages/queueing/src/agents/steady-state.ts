import { z } from "zod";
import { check, stepCount } from "../input.js";
import { type TrackerName, trackerFor } from "../tracking/choice.js";
import { requireStable, steadyStateRates } from "../workload/load.js";
import type { QueueingAgent } from "./agent.js";

/** The parameters of `steadyStateAgent`. */
export interface SteadyStateOptions {
  /** The steps after which its quotas are renewed. Default 200. */
  readonly window?: number;
  /** Default: `feedback`, or `binary` if resources share activities. */
  readonly tracker?: Exclude<TrackerName, "none">;
}

const optionsSchema = z.strictObject({
  window: stepCount.default(200),
  tracker: z.enum(["feedback", "binary", "open-loop"]).optional(),
});

/** Tracks the rates that just balance the arrivals, whatever the state. */
export function steadyStateAgent(options: SteadyStateOptions = {}): QueueingAgent {
  const { window, tracker: name } = check(optionsSchema, options, "steady-state parameters");
  return {
    name: "steady-state",
    start(network, random) {
      requireStable(network, "The steady-state agent");
      const rates = steadyStateRates(network);
      const tracker = trackerFor(name, network, random);
      let steps = 0;
      return {
        rates,
        act(state) {
          if (steps++ % window === 0) tracker.follow(rates, window);
          return tracker.act(state);
        },
      };
    },
  };
}
