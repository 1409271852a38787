import type { Random } from "@haggle/core";
import { z } from "zod";
import { dot, transposed, type Vector, zeros } from "../algebra.js";
import { check, checkList, positive } from "../input.js";
import { isPossible } from "../network/activity.js";
import { type QueueingNetwork, sharesActivities } from "../network/network.js";
import { drawnAtRates } from "../tracking/open-loop.js";
import { ActionBuilder, bestOf, type Choice, TIE } from "./action-builder.js";
import type { QueueingAgent, QueueingController } from "./agent.js";
import { bestRates } from "./packing.js";

/** The parameters of `maxWeightAgent`. */
export interface MaxWeightOptions {
  /** By buffer. Default: the costs. */
  readonly weights?: Vector;
  /**
   * Solves a program in each step: `lp`, whose rates are drawn from if they are fractional, or
   * `binary`. Default: `binary` if resources share activities, and otherwise none.
   */
  readonly program?: "lp" | "binary";
}

const optionsSchema = z.strictObject({
  weights: z.array(positive).optional(),
  program: z.enum(["lp", "binary"]).optional(),
});

/** Runs the activities that lower Σ weight·x² fastest (Tassiulas and Ephremides 1992). */
export function maxWeightAgent(options: MaxWeightOptions = {}): QueueingAgent {
  const { weights, program } = check(optionsSchema, options, "max-weight parameters");
  return {
    name: "max-weight",
    start(network, random) {
      const { cost } = network;
      const checked = weights ? checkList(weights, cost.length, "max-weight weights") : cost;
      return controller(network, checked, program, random);
    },
  };
}

/** MaxWeight with a weight of 1 on every buffer. */
export function backPressureAgent(options: Omit<MaxWeightOptions, "weights"> = {}): QueueingAgent {
  const schema = optionsSchema.omit({ weights: true });
  const { program } = check(schema, options, "back-pressure parameters");
  return {
    name: "back-pressure",
    start: (network, random) =>
      controller(network, zeros(network.cost.length).fill(1), program, random),
  };
}

function controller(
  network: QueueingNetwork,
  weights: Vector,
  program: MaxWeightOptions["program"],
  random: Random,
): QueueingController {
  const pressures = transposed(network.stepRates).map((effects) =>
    Float64Array.from(effects, (effect, buffer) => -effect * weights[buffer]),
  );
  const gains = zeros(pressures.length);
  const weigh = (state: ArrayLike<number>): void => {
    for (let activity = 0; activity < gains.length; activity++)
      gains[activity] = dot(pressures[activity], state);
  };
  const builder = new ActionBuilder(network, random);
  if (!program && !sharesActivities(network)) {
    const choose: Choice = (_, open) => bestOf(open, gains, -TIE, random);
    return {
      act(state) {
        weigh(state);
        return builder.byResource(state, choose);
      },
    };
  }
  return {
    act(state) {
      weigh(state);
      // A nudge that the solver can just see breaks ties at random, and lets a gain of 0 run.
      const largest = Math.max(...gains) || 1;
      const nudged = network.activities.map((activity, place) =>
        isPossible(activity, state) && gains[place] >= -TIE
          ? (1000 * gains[place]) / Math.abs(largest) + 1e-5 * (1 + random.next())
          : 0,
      );
      const rates = bestRates(network, nudged, { binary: program !== "lp" });
      return builder.byResource(state, drawnAtRates(rates, random));
    },
  };
}
