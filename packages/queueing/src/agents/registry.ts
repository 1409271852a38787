import { didYouMean, HaggleError, show } from "@haggle/core";
import { hedgehogAgent, pureFeedbackAgent } from "../hedgehog/hedgehog.js";
import type { QueueingAgent } from "./agent.js";
import { backPressureAgent, maxWeightAgent } from "./max-weight.js";
import { activityPriorityAgent, priorityAgent } from "./priority.js";
import { steadyStateAgent } from "./steady-state.js";
import { longestBufferAgent, randomNonIdlingAgent } from "./thresholds.js";
import { warehouseAgent } from "./warehouse.js";

/** A built-in agent, by the id that `queueingAgent` and the command line take. */
export interface QueueingAgentEntry {
  readonly id: string;
  readonly summary: string;
}

/** Each checks its parameters, whatever they are. */
type Maker = (parameters: never) => QueueingAgent;

const entry = (id: string, create: Maker, summary: string) => ({ id, create, summary });

const AGENTS = [
  entry("hedgehog", hedgehogAgent, "Plans in workload space, and idles only where that is safe"),
  entry("pure-feedback", pureFeedbackAgent, "Hedgehog with a new one-step plan in every step"),
  entry("max-weight", maxWeightAgent, "Lowers the cost-weighted sum of squared buffers fastest"),
  entry("back-pressure", backPressureAgent, "MaxWeight with equal weights"),
  entry("priority", priorityAgent, "Serves by state, cost or slowness, or a product of them"),
  entry("activity-priority", activityPriorityAgent, "Runs the named activities whenever it can"),
  entry("longest-buffer", longestBufferAgent, "Drains the longest buffer above a safety stock"),
  entry("random-non-idling", randomNonIdlingAgent, "Works at random above a safety stock"),
  entry("steady-state", steadyStateAgent, "Tracks the rates that balance the arrivals"),
  entry("warehouse", warehouseAgent, "Keeps each site at its targets, and ships to the shortest"),
];

/** The built-in agents. */
export const builtInAgents: readonly QueueingAgentEntry[] = Object.freeze(
  AGENTS.map(({ id, summary }) => Object.freeze({ id, summary })),
);

/** One of `builtInAgents`, by id. */
export function queueingAgent(
  id: string,
  parameters: Readonly<Record<string, unknown>> = {},
): QueueingAgent {
  const found = AGENTS.find((each) => each.id === id);
  if (found) return found.create(parameters as never);
  const ids = AGENTS.map((each) => each.id);
  throw new HaggleError(
    "queueing/agent",
    `There is no queueing agent ${show(id)}.${didYouMean(String(id), ids)} There are: ${ids.join(", ")}.`,
  );
}
