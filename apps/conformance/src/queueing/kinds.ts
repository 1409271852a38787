import { Random } from "@haggle/core";
import {
  type BigStepProblem,
  backPressureAgent,
  bigStep,
  drainingTime,
  effectiveCost,
  type GsmChain,
  hedge,
  hedgehogAgent,
  maxWeightAgent,
  type NetworkSpec,
  networkLoad,
  optimizeGsm,
  priorityAgent,
  type QueueingAgent,
  QueueingNetwork,
  resourceSafetyStocks,
  simulate,
  workloadCovariance,
  workloadOf,
} from "@haggle/queueing";
import { Sample } from "../compare.js";
import type { CaseContext, Runner } from "../kind.js";
import { renaming } from "../renaming.js";
import { atMost, inAnyOrderOfTies, unlessNull } from "./judges.js";

type Matrix = number[][];

interface States {
  readonly network: NetworkSpec;
  readonly states: Matrix;
}

interface Vectors {
  readonly workloadMatrix: Matrix;
  readonly nu: Matrix;
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((total, entry, place) => total + entry * b[place], 0);

function network(spec: NetworkSpec): unknown {
  const built = new QueueingNetwork(spec);
  const load = networkLoad(built);
  return {
    timeScale: built.timeScale,
    activityKinds: built.activities.map(({ kind }) => kind),
    load: Number.isFinite(load) ? load : null,
  };
}

function actionsOf(agent: QueueingAgent, { network, states }: States): unknown {
  const controller = agent.start(new QueueingNetwork(network), new Random(0));
  return { actions: states.map((state) => Array.from(controller.act(state))) };
}

function safetyStock(input: States & Vectors & { theta: number }): unknown {
  const { workloadMatrix: matrix, nu, states, theta } = input;
  const built = new QueueingNetwork(input.network);
  const covariance = workloadCovariance(built, { matrix });
  const loads = matrix.map((row) => dot(row, built.stepArrivals));
  return {
    workloadCovariance: covariance,
    safetyStocks: states.map((x) => resourceSafetyStocks({ nu, loads, covariance }, x, theta)),
  };
}

function idling(input: {
  workloadMatrix: Matrix;
  workloadCovariance: Matrix;
  cost: number[];
  loads: number[];
  state: number[];
  discount: number;
}): unknown {
  const { workloadMatrix: matrix, workloadCovariance: covariance, cost, loads, discount } = input;
  const workload = matrix.map((row) => dot(row, input.state));
  const { face, ...decision } = hedge({ matrix, covariance, cost, loads }, workload, { discount });
  return { workload, ...decision, ...face, psi: face?.normal, lambdaStar: face?.lambda };
}

function layeredStep(
  input: Vectors & BigStepProblem & { network: NetworkSpec; dynamicBottlenecks: number[] },
): unknown {
  const { network, workloadMatrix: matrix, nu, dynamicBottlenecks: bottlenecks, ...rest } = input;
  const { rates, costRate, unmet } = bigStep(network, { matrix, nu }, { ...rest, bottlenecks });
  return {
    costRate,
    slackTotals: [unmet.bottleneckIdleness, unmet.safetyStocks, unmet.otherIdleness],
    activityRates: unlessNull(rates, "expected.activityRates"),
  };
}

function policyCost(
  input: {
    network: NetworkSpec;
    policy: "maxWeight" | "hedgehog";
    steps: number;
    discount: number;
  },
  { sampleSize }: CaseContext,
): unknown {
  const { policy, steps, discount } = input;
  const built = new QueueingNetwork(input.network);
  const agent = { maxWeight: maxWeightAgent(), hedgehog: hedgehogAgent({ discount }) }[policy];
  const costs = Array.from(
    { length: 2 * sampleSize },
    (_, seed) => simulate(built, agent, { steps, seed }).meanCost,
  );
  return policy === "hedgehog" ? atMost(costs) : new Sample(costs);
}

export const queueingKinds: Readonly<Record<string, Runner>> = {
  "queueing.network": network,
  "queueing.workload": (input: { network: NetworkSpec }) =>
    inAnyOrderOfTies(workloadOf(input.network)),
  "queueing.drainingTime": ({ network, states }: States) => ({
    times: states.map((state) => drainingTime(network, state)),
  }),
  "queueing.effectiveCost": (input: Vectors & { cost: number[]; workloads: Matrix }) => ({
    effectiveCosts: input.workloads.map(
      (w) => effectiveCost({ matrix: input.workloadMatrix, cost: input.cost }, w)?.cost ?? null,
    ),
  }),
  "queueing.maxWeight": (input: States & { policy: "maxWeight" | "backPressure" }) =>
    actionsOf(
      { maxWeight: maxWeightAgent, backPressure: backPressureAgent }[input.policy](),
      input,
    ),
  "queueing.priority": (input: States & Record<"useState" | "useCost" | "useRate", boolean>) =>
    actionsOf(
      priorityAgent({ state: input.useState, cost: input.useCost, rate: input.useRate }),
      input,
    ),
  "queueing.safetyStock": safetyStock,
  "queueing.idling": idling,
  "queueing.bigStep": layeredStep,
  "queueing.gsm": renaming({ demandStd: "demandStandardDeviation" }, (chain: GsmChain) => ({
    cost: optimizeGsm(chain).cost,
  })),
  "queueing.policyCost": policyCost,
};
