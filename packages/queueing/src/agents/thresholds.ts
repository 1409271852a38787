// Heuristics that work only while the buffers within reach hold more than a safety stock.
import { z } from "zod";
import { dot, placesWhere } from "../algebra.js";
import { amount, check } from "../input.js";
import { ActionBuilder, bestOf, type Choice, IDLE } from "./action-builder.js";
import type { QueueingAgent } from "./agent.js";

/** The parameters of the agents that work only above a safety stock. */
export interface ThresholdOptions {
  /** Default 10. */
  readonly safetyStock?: number;
}

const optionsSchema = z.strictObject({ safetyStock: amount.default(10) });

/** A resource drains the longest buffer in its boundary rows, if that is above the safety stock. */
export function longestBufferAgent(options: ThresholdOptions = {}): QueueingAgent {
  const { safetyStock } = check(optionsSchema, options, "longest-buffer parameters");
  return {
    name: "longest-buffer",
    start(network, random) {
      const reach = network.resources.map(({ boundary }) =>
        placesWhere(network.cost, (_, buffer) => boundary.some((row) => row[buffer] === 1)),
      );
      const choose: Choice = (resource, open, state) => {
        const longest = bestOf(reach[resource], state, 0, random);
        if (longest === IDLE || state[longest] <= safetyStock) return IDLE;
        const draining = open.filter((place) => network.activities[place].drains.includes(longest));
        return draining.length > 0 ? random.pick(draining) : IDLE;
      };
      const builder = new ActionBuilder(network, random);
      return { act: (state) => builder.byResource(state, choose) };
    },
  };
}

/** A resource runs a random possible activity while each of its boundary rows is above the safety stock. */
export function randomNonIdlingAgent(options: ThresholdOptions = {}): QueueingAgent {
  const { safetyStock } = check(optionsSchema, options, "random-non-idling parameters");
  return {
    name: "random-non-idling",
    start(network, random) {
      // A row that marks no buffer, as a supplier's, would otherwise stop its resource for good.
      const rows = network.resources.map(({ boundary }) =>
        boundary.filter((row) => row.includes(1)),
      );
      const choose: Choice = (resource, open, state) =>
        rows[resource].every((row) => dot(row, state) > safetyStock) ? random.pick(open) : IDLE;
      const builder = new ActionBuilder(network, random);
      return { act: (state) => builder.byResource(state, choose) };
    },
  };
}
