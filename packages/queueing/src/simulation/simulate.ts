import { HaggleError, Random, type Seed } from "@haggle/core";
import { z } from "zod";
import type { QueueingAgent } from "../agents/agent.js";
import { zeros } from "../algebra.js";
import type { HedgehogPlan } from "../hedgehog/plan.js";
import { check, seed as seedField, stepCount } from "../input.js";
import { asNetwork, type NetworkLike, type QueueingNetwork } from "../network/network.js";
import { ControlledRandomWalk, type WalkOptions } from "../walk/walk.js";

/** How long to play a network, and what to record. */
export interface SimulationOptions extends WalkOptions {
  /** Default: the network's `episodeLength`, which also ends a longer run, or else 10,000. */
  readonly steps?: number;
  /** For `discountedCost`. Default 0.9999. */
  readonly discount?: number;
  /** Records the first step, every so many after it, and the last. Default: none. */
  readonly recordEvery?: number;
  /** Asks the agent why it chose the actions of these steps. */
  readonly explain?: readonly number[];
}

/** One recorded step of a run. */
export interface StepRecord {
  readonly step: number;
  /** Before the step. */
  readonly state: number[];
  readonly action: number[];
  /** The fluid rates that the agent was tracking, if any. */
  readonly rates?: readonly number[];
  readonly arrivals: number[];
  /** What the activities added to each buffer, less what they drained. */
  readonly processing: number[];
  /** Of the state after the step. */
  readonly cost: number;
  /** This and the next two are sums over all steps so far, recorded or not. */
  readonly totalCost: number;
  readonly discountedCost: number;
  /** By resource. */
  readonly idleSteps: number[];
}

/** What one run of an agent cost, and what was recorded of it. */
export interface QueueingRun {
  readonly agent: string;
  readonly seed: Seed;
  readonly steps: number;
  /** The plain average of the cost after each step. */
  readonly meanCost: number;
  readonly totalCost: number;
  readonly discountedCost: number;
  /** By resource, the share of the steps in which it ran nothing. */
  readonly idleness: number[];
  readonly finalState: number[];
  readonly records: StepRecord[];
  /** Hedgehog's plans, as far as they were in force at a recorded step. */
  readonly plans: HedgehogPlan[];
  readonly explanations: { readonly step: number; readonly lines: string[] }[];
}

export const simulationSchema = z.strictObject({
  seed: seedField.default(0),
  fluid: z.boolean().default(false),
  steps: stepCount.optional(),
  discount: z.number().gt(0).max(1).default(0.9999),
  recordEvery: stepCount.optional(),
  explain: z.array(z.int().min(0)).default([]),
});

const DEFAULT_STEPS = 10_000;
const MAX_RECORDED_NUMBERS = 20_000_000;

/** Plays one agent on a network. The same seed gives every agent the same arrivals and service times. */
export function simulate(
  network: NetworkLike,
  agent: QueueingAgent,
  options: SimulationOptions = {},
): QueueingRun {
  const settings = check(simulationSchema, options, "simulation options");
  const { seed, fluid, discount, recordEvery } = settings;
  const checked = asNetwork(network);
  const steps = stepsOf(checked, settings);
  const controller = checkAgent(agent).start(checked, new Random(seed).fork("agent"));
  const walk = new ControlledRandomWalk(checked, { seed, fluid });
  const asked = new Set(settings.explain);
  const kept: Pick<QueueingRun, "records" | "plans" | "explanations"> = {
    records: [],
    plans: [],
    explanations: [],
  };
  const seen = walk.state.slice();
  const idleSteps = zeros(checked.resources.length);
  let [totalCost, discountedCost, weight] = [0, 0, 1];

  for (let step = 0; step < steps; step++) {
    // A copy, so that an agent cannot change the walk.
    for (let buffer = 0; buffer < seen.length; buffer++) seen[buffer] = walk.state[buffer];
    const recording = recordEvery && (step % recordEvery === 0 || step === steps - 1);
    const state = recording ? Array.from(seen) : undefined;
    const chosen = controller.act(seen);
    const action = (fluid && controller.rates) || chosen;
    const cost = 0 - walk.step(action);
    totalCost += cost;
    discountedCost += weight * cost;
    weight *= discount;
    countIdling(checked, action, idleSteps);
    if (asked.size > 0 && asked.has(step))
      kept.explanations.push({ step, lines: controller.explain?.() ?? [] });
    if (!state) continue;
    const { rates, plan } = controller;
    if (plan && plan !== kept.plans.at(-1)) kept.plans.push(plan);
    kept.records.push({
      step,
      state,
      action: Array.from(action),
      ...(rates && { rates: [...rates] }),
      arrivals: Array.from(walk.arrivals),
      processing: walk.processing,
      cost,
      totalCost,
      discountedCost,
      idleSteps: [...idleSteps],
    });
  }
  return {
    agent: agent.name,
    seed,
    steps,
    meanCost: totalCost / steps,
    totalCost,
    discountedCost,
    idleness: idleSteps.map((idle) => idle / steps),
    finalState: Array.from(walk.state),
    ...kept,
  };
}

export function checkAgent(agent: QueueingAgent): QueueingAgent {
  if (typeof agent?.start === "function" && typeof agent.name === "string") return agent;
  throw new HaggleError(
    "queueing/agent",
    "A queueing agent is an object with a name and start(network, random), such as maxWeightAgent() returns.",
  );
}

/** The length of a run, once it is known to fit what is asked of it. */
export function stepsOf(
  { episodeLength, cost, activities, resources }: QueueingNetwork,
  { steps: wanted, recordEvery, explain = [] }: SimulationOptions,
): number {
  const steps = Math.min(
    episodeLength,
    wanted ?? (episodeLength < Infinity ? Infinity : DEFAULT_STEPS),
  );
  const late = explain.find((step) => step >= steps);
  if (late !== undefined) {
    throw new HaggleError(
      "queueing/input",
      `Step ${late} cannot be explained: the steps run from 0 to ${steps - 1}.`,
    );
  }
  const perRecord = 3 * cost.length + 2 * activities.length + resources.length + 4;
  const least = Math.ceil((steps * perRecord) / MAX_RECORDED_NUMBERS);
  if (recordEvery === undefined || recordEvery >= least) return steps;
  throw new HaggleError(
    "queueing/size",
    `The records of ${steps} steps would be too large. Record one step in ${least}, or fewer.`,
  );
}

function countIdling(
  { resources }: QueueingNetwork,
  action: ArrayLike<number>,
  idleSteps: number[],
): void {
  for (let resource = 0; resource < resources.length; resource++) {
    let idle = 1;
    for (const activity of resources[resource].activities) idle -= action[activity];
    if (idle > 0) idleSteps[resource] += idle;
  }
}
