import type { Random } from "@haggle/core";
import { z } from "zod";
import type { QueueingAgent, QueueingController } from "../agents/agent.js";
import { placesWhere, times, type Vector } from "../algebra.js";
import { check, MAX_STEPS } from "../input.js";
import type { QueueingNetwork } from "../network/network.js";
import { trackerFor } from "../tracking/choice.js";
import type { Tracker } from "../tracking/tracker.js";
import { drainingTime } from "../workload/load.js";
import { dynamicBottlenecks } from "../workload/workload.js";
import { plannedStocks, planRates } from "./big-step.js";
import { explainAction, explainPlan } from "./explain.js";
import { IdlingPlanner } from "./idling.js";
import { modelOf, type WorkloadModel } from "./model.js";
import { type HedgehogOptions, type HedgehogSettings, hedgehogSchema } from "./options.js";
import type { HedgehogPlan } from "./plan.js";
import { resourceSafetyStocks } from "./safety-stocks.js";

/**
 * Decides in workload space which resources may idle, plans activity rates for a stretch of steps,
 * and tracks them. The theory is that of Meyn, Control Techniques for Complex Networks (2008).
 */
export function hedgehogAgent(options: HedgehogOptions = {}): QueueingAgent {
  const settings = check(hedgehogSchema, options, "hedgehog parameters");
  return { name: "hedgehog", start: (network, random) => new Hedgehog(network, settings, random) };
}

const FIXED = {
  policy: true,
  minHorizon: true,
  horizonRatio: true,
  replanRatio: true,
  tracker: true,
} as const;

/** Hedgehog's parameters, less those that planning in every step fixes. */
export interface PureFeedbackOptions extends Omit<HedgehogOptions, keyof typeof FIXED> {
  /** Plans rates of 0 and 1, instead of drawing the action from fractional ones. Default false. */
  readonly binary?: boolean;
}

/** Hedgehog's penalty policy, planned anew in every step for that step alone. */
export function pureFeedbackAgent(options: PureFeedbackOptions = {}): QueueingAgent {
  const schema = hedgehogSchema.omit(FIXED).extend({ binary: z.boolean().default(false) });
  const { binary, ...rest } = check(schema, options, "pure-feedback parameters");
  const tracker = binary ? "none" : "open-loop";
  const agent = hedgehogAgent({ ...rest, policy: "penalty", minHorizon: 1, tracker });
  return { ...agent, name: "pure-feedback" };
}

class Hedgehog implements QueueingController {
  plan: HedgehogPlan | undefined;
  readonly #network: QueueingNetwork;
  readonly #settings: HedgehogSettings;
  readonly #model: WorkloadModel;
  readonly #idling: IdlingPlanner;
  readonly #tracker: Tracker;
  readonly #state: Float64Array;
  #action: Vector = [];
  #step = 0;

  constructor(network: QueueingNetwork, settings: HedgehogSettings, random: Random) {
    plannedStocks(network, settings.demandPlan);
    this.#network = network;
    this.#settings = settings;
    this.#model = modelOf(network, settings, random.fork("covariance").seed);
    this.#idling = new IdlingPlanner(network, this.#model, settings, random.fork("faces"));
    this.#tracker = trackerFor(settings.tracker, network, random);
    this.#state = new Float64Array(network.cost.length);
  }

  get rates(): Vector | undefined {
    return this.plan?.rates;
  }

  act(state: ArrayLike<number>): Vector {
    if (!this.plan || this.#step >= this.plan.step + this.plan.length) {
      this.plan = this.#planFrom(Array.from(state));
      this.#tracker.follow(this.plan.rates, this.plan.length);
    }
    this.#step++;
    this.#state.set(state);
    this.#action = this.#tracker.act(state);
    return this.#action;
  }

  explain(): string[] {
    if (!this.plan) return [];
    const moment = { state: this.#state, action: this.#action, quotas: this.#tracker.quotas };
    return [...explainPlan(this.plan), ...explainAction(this.#network, this.plan, moment)];
  }

  #planFrom(state: Vector): HedgehogPlan {
    const [model, settings] = [this.#model, this.#settings];
    const workload = times(model.matrix, state);
    const bottlenecks = dynamicBottlenecks(model, workload);
    const safetyStocks = resourceSafetyStocks(model, state, settings.theta);
    const decision = this.#idling.decide(state, workload, bottlenecks);
    const horizon = this.#horizonFrom(state);
    const problem = { state, safetyStocks, mayIdle: decision.mayIdle, bottlenecks, horizon };
    const binary = settings.tracker === "none";
    return {
      step: this.#step,
      length: Math.max(settings.minHorizon, Math.ceil(horizon * settings.replanRatio)),
      workload,
      pools: model.nu.map((shares) => placesWhere(shares, (share) => share > 0)),
      ...problem,
      ...decision,
      ...planRates(this.#network, model, { ...problem, binary }, settings),
    };
  }

  #horizonFrom(state: Vector): number {
    const { minHorizon, horizonRatio } = this.#settings;
    const share = horizonRatio > 0 ? horizonRatio * drainingTime(this.#network, state) : 0;
    // Goods and demand that both arrive unasked may never drain.
    return share < Infinity
      ? Math.min(MAX_STEPS, Math.max(minHorizon, Math.ceil(share)))
      : minHorizon;
  }
}
