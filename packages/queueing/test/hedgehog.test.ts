import { Random } from "@haggle/core";
import {
  bigStep,
  compareAgents,
  drainingTime,
  exampleNetwork,
  hedge,
  hedgehogAgent,
  maxWeightAgent,
  priorityAgent,
  pureFeedbackAgent,
  simulate,
  workloadCovariance,
  workloadOf,
} from "@haggle/queueing";
import { describe, expect, test } from "vitest";

const line = exampleNetwork("simple_reentrant_line");
const jobs = (state) => state.reduce((total, count) => total + count);

function planAt(network, state, options) {
  const controller = hedgehogAgent(options).start(network, new Random(1));
  controller.act(state);
  return controller.plan;
}

test("it costs less than MaxWeight on the simple re-entrant line, over paired seeds", () => {
  const options = { steps: 10_000, runs: 6, seed: 1 };
  const { agents } = compareAgents(line, [maxWeightAgent(), hedgehogAgent()], options);
  expect(agents[1].difference.high).toBeLessThan(0);
});

test("it keeps the KSRS network stable, where serving the exits first does not", () => {
  const ksrs = exampleNetwork("ksrs_network_model", { activityRates: [100, 10, 100, 10] });
  const agents = [priorityAgent({ rate: true }), hedgehogAgent()];
  const [greedy, hedgehog] = compareAgents(ksrs, agents, { steps: 45_000, runs: 2 }).agents;
  expect(greedy.finalJobs).toBeGreaterThan(1200);
  expect(hedgehog.finalJobs).toBeLessThan(50);
});

describe("idling", () => {
  // Vector 0 is the first station, and is the bottleneck here. Idling it is cheaper but slower.
  const onCurve = [1000, 6000, 0];
  const line = exampleNetwork("simple_reentrant_line", { cost: [1, 2, 2] });

  test("waits for the threshold, which grows with patience", () => {
    const workload = workloadOf(line);
    const model = { ...workload, covariance: workloadCovariance(line, workload), cost: line.cost };
    const at = (count, options) =>
      hedge(
        model,
        workload.matrix.map((row) => row[1] * count),
        options,
      );
    expect([at(10).mayIdle, at(10_000).mayIdle]).toEqual([[], [0]]);
    expect(at(10, { discount: 0.99999 }).face.threshold).toBeGreaterThan(at(10).face.threshold);
    expect(at(10, { hedgingScale: 0 }).mayIdle).toEqual([0]);
  });

  test.each([
    ["core", "cheaper", [0]],
    ["hedging", "hedging", [0]],
    ["gto", "bottlenecks", [1]],
    ["naive-hedgehog-gto", "bottlenecks", [1]],
    ["hedgehog-gto", "time-optimal", []],
    ["hedgehog-gto2", "time-optimal", []],
  ])("on the switching curve, %s goes by %s", (idling, reason, mayIdle) => {
    expect(planAt(line, onCurve, { idling })).toMatchObject({ reason, mayIdle });
  });

  test("with foresight takes the cheaper course, and keeps it", () => {
    const { plans } = simulate(line.with({ initialState: onCurve }), hedgehogAgent(), {
      steps: 300,
      recordEvery: 1,
    });
    const { hedging, timeOptimal } = plans[0].foresight;
    expect(plans[0].reason).toBe(hedging < timeOptimal ? "hedging" : "time-optimal");
    expect(plans[1].foresight).toBe(plans[0].foresight);
  });
});

test("the penalty policy agrees with the layered one where its prices are far apart", () => {
  const problem = {
    state: [40, 0, 9],
    safetyStocks: [5, 5],
    mayIdle: [],
    bottlenecks: [0],
    horizon: 50,
  };
  const [layered, penalty] = ["layered", "penalty"].map((policy) =>
    bigStep(line, workloadOf(line), problem, { policy, shortfallPenalty: 5000 }),
  );
  expect(penalty.rates).toEqual(layered.rates.map((rate) => expect.closeTo(rate, 6)));
});

test("the horizon is a share of the draining time, in steps", () => {
  const ksrs = exampleNetwork("ksrs_network_model");
  const { horizon, length } = planAt(ksrs, [9, 9, 9, 9], { horizonRatio: 0.5, replanRatio: 0.25 });
  expect(horizon).toBe(Math.ceil(drainingTime(ksrs, [9, 9, 9, 9]) / 2));
  expect(length).toBe(Math.ceil(horizon / 4));
});

test.each([
  ["pure feedback", pureFeedbackAgent()],
  ["0/1 pure feedback", pureFeedbackAgent({ binary: true })],
  ["an estimated covariance", hedgehogAgent({ covariance: "estimated" })],
])("it drains a network with %s", (_, agent) => {
  const network = exampleNetwork("double_reentrant_line_model", { initialState: [9, 9, 9, 9, 9] });
  expect(jobs(simulate(network, agent, { steps: 300 }).finalState)).toBeLessThan(20);
});

describe("it keeps stable", () => {
  test.each([
    "single_station_demand_model",
    "tandem_demand_model",
    "double_reentrant_line_with_demand_only_shared_resources_model",
    "three_warehouses_simplified",
    "simple_routing_model",
    "simple_link_constrained_with_route_scheduling_model",
    "routing_with_negative_workload_and_double_draining_action",
  ])("%s", (name) => {
    const empty = exampleNetwork(name, { initialState: { below: 1 } });
    const { finalState } = simulate(empty, hedgehogAgent(), { steps: 15_000 });
    expect(jobs(finalState)).toBeLessThan(100);
  });
});

describe("in a pull network", () => {
  const station = exampleNetwork("single_station_demand_model");

  test("it produces up to the classic hedging point", () => {
    const [low, high] = [2, 200].map((surplus) => planAt(station, [5, surplus, 0]));
    expect([low.mayIdle, high.mayIdle, high.reason]).toEqual([[], [0], "surplus"]);
    // λ is the backlog's share of the two costs.
    expect(high.face.lambda).toBeCloseTo(10 / 11);
  });

  test("it holds the demand plan before all else", () => {
    const { finalState } = simulate(station, hedgehogAgent({ demandPlan: 60 }), {
      steps: 3000,
      fluid: true,
    });
    expect(finalState[1]).toBeCloseTo(60, 3);
    expect(() => planAt(station, [0, 0, 0], { demandPlan: [1, 2] })).toThrow("must have 1 entries");
  });
});

test("it says why it acts", () => {
  const start = line.with({ initialState: [0, 0, 300] });
  const [{ lines }] = simulate(start, hedgehogAgent(), { steps: 1, explain: [0] }).explanations;
  expect(lines.join("\n")).toMatch(
    /is above the hedging threshold of [\d.]+, so vector 1 \(resource 1\) may idle/,
  );
  expect(lines.at(-2)).toMatch(/^Resource 0 runs activity 2 \(2>\)/);
  expect(lines.at(-1)).toMatch(/^Resource 1 idles: /);
});

test("it refuses a network that cannot be stable", () => {
  const run = (name) => () => simulate(exampleNetwork(name), hedgehogAgent());
  expect(run("one_warehouse")).toThrow(
    "Hedgehog needs a load below 1, but one_warehouse has a load of 2.",
  );
  expect(run("two_sides_with_simultaneous_activities_example")).toThrow(
    "no activity rates balance",
  );
});

test("a run does not depend on what was solved before it", () => {
  const run = () =>
    simulate(exampleNetwork("dai_wang_model"), hedgehogAgent(), { steps: 1000, recordEvery: 100 });
  const first = run();
  planAt(line, [1, 2, 3]);
  expect(run()).toEqual(first);
});
