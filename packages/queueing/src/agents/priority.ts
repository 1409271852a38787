import { z } from "zod";
import { zeros } from "../algebra.js";
import { check, index, invalid } from "../input.js";
import { ActionBuilder, bestOf, type Choice } from "./action-builder.js";
import type { QueueingAgent } from "./agent.js";

/** The factors of an activity's score. At least one must be on. */
export interface PriorityOptions {
  /** The jobs in the buffer that it drains. Default false. */
  readonly state?: boolean;
  /** That buffer's cost. Default false. */
  readonly cost?: boolean;
  /** One over its rate, so that slower activities go first. Default false. */
  readonly rate?: boolean;
}

const factor = z.boolean().default(false);
const factorsSchema = z
  .strictObject({ state: factor, cost: factor, rate: factor })
  .refine(
    (on) => on.state || on.cost || on.rate,
    "needs at least one of state, cost and rate to be true",
  );

/** Each resource runs its possible activity of the highest positive score. */
export function priorityAgent(options: PriorityOptions): QueueingAgent {
  const use = check(factorsSchema, options, "priority parameters");
  const factors = (["state", "cost", "rate"] as const).filter((name) => use[name]);
  return {
    name: `priority-${factors.join("-")}`,
    start(network, random) {
      const scores = zeros(network.activities.length);
      const choose: Choice = (_, open, state) => {
        for (const activity of open) {
          const { drains, rate } = network.activities[activity];
          let score = 0;
          for (const buffer of drains) {
            const jobs = use.state ? state[buffer] : 1;
            score = Math.max(score, jobs * (use.cost ? network.cost[buffer] : 1));
          }
          scores[activity] = use.rate ? score / rate : score;
        }
        return bestOf(open, scores, Number.MIN_VALUE, random);
      };
      const builder = new ActionBuilder(network, random);
      return { act: (state) => builder.byResource(state, choose) };
    },
  };
}

/** The parameters of `activityPriorityAgent`. */
export interface ActivityPriorityOptions {
  /** The favoured activities. A resource that has several prefers the one listed first. */
  readonly activities: readonly number[];
}

const favouritesSchema = z.strictObject({
  activities: z.preprocess((one) => (typeof one === "number" ? [one] : one), z.array(index)),
});

/** A resource runs its favoured activity if it can, and otherwise a random possible one. */
export function activityPriorityAgent(options: ActivityPriorityOptions): QueueingAgent {
  const subject = "activity-priority parameters";
  const { activities } = check(favouritesSchema, options, subject);
  return {
    name: "activity-priority",
    start(network, random) {
      const last = network.activities.length - 1;
      const stray = activities.find((activity) => activity > last);
      if (stray !== undefined)
        throw invalid(subject, `there is no activity ${stray}: they run from 0 to ${last}`);
      const choose: Choice = (_, open) =>
        activities.find((activity) => open.includes(activity)) ?? random.pick(open);
      const builder = new ActionBuilder(network, random);
      return { act: (state) => builder.byResource(state, choose) };
    },
  };
}
