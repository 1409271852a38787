import {
  drainingTime,
  dynamicBottlenecks,
  estimateWorkloadCovariance,
  exampleNetwork,
  exampleNetworkNames,
  idleness,
  networkLoad,
  QueueingNetwork,
  steadyStateRates,
  tandemNetwork,
  warehouseNetwork,
  workloadCovariance,
  workloadOf,
} from "@haggle/queueing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const dot = (a, b) => a.reduce((total, entry, place) => total + entry * b[place], 0);

describe("the examples", () => {
  test.each([
    ["single_server_queue", 0.7],
    ["klimov_model", 0.553],
    ["simple_routing_model", 0.95],
    ["simple-reentrant-line", 0.971],
    ["ksrs_network_model", 0.808],
    ["dai_wang_model", 0.952],
    ["complex_demand_driven_model", 0.95],
    ["willems_example_2", 0.98],
    ["three_warehouses", 2],
    ["two_sides_with_simultaneous_activities_example", Infinity],
  ])("%s has a load of %d", (name, load) => {
    expect(networkLoad(exampleNetwork(name))).toBeCloseTo(load, 3);
  });

  test("are 46, and each survives JSON", () => {
    expect(exampleNetworkNames).toHaveLength(46);
    for (const network of exampleNetworkNames.map((name) => exampleNetwork(name)))
      expect(new QueueingNetwork(JSON.parse(JSON.stringify(network)))).toEqual(network);
  });

  test("take new rates, costs and starts", () => {
    const overrides = { activityRates: [2, 1, 2], cost: [3, 2, 1], initialState: [1, 2, 3] };
    const line = exampleNetwork("simple_reentrant_line", overrides);
    expect(line.toJSON().rates).toEqual([
      [-2, 0, 0],
      [2, -1, 0],
      [0, 1, -2],
    ]);
    expect([line.timeScale, line.cost, line.initialState]).toEqual([1 / 2.2, [3, 2, 1], [1, 2, 3]]);
    expect(exampleNetwork("dai_wang_model", { arrivals: "poisson" }).arrivals).toBe("poisson");
  });

  test("come in any size", () => {
    const name = "tandem_demand_model";
    expect(tandemNetwork(3, { name })).toEqual(exampleNetwork(name));
    expect(networkLoad(tandemNetwork(12))).toBeCloseTo(0.5);
    const labels = (rebalancing) =>
      warehouseNetwork({ sites: 2, rebalancing })
        .activities.map(({ label }) => label)
        .join(" ");
    expect([labels(false), labels(true)]).toEqual([
      "0>1 1+2> >0 3>4 4+5> >3",
      "0>1 1+2> >0 3>4 4+5> >3 0>3 3>0",
    ]);
  });
});

test.each([
  [{ cost: [1, 2] }, "cost must have one entry per buffer, so 3, got 2"],
  [{ cost: [1, -2, 1] }, "cost[1] must be at least 0"],
  [{ costs: [1, 2, 3] }, 'Did you mean "cost"?'],
  [{ activityRates: [1, 0, 1] }, "activityRates"],
  [
    {
      constituency: [
        [1, 0, 0],
        [0, 1, 0],
      ],
    },
    "activity 2 belongs to no resource",
  ],
  [
    {
      rates: [
        [-1, 0, 0],
        [0.5, -1, 0],
        [0, 1, -1],
      ],
    },
    "drain and fill at one rate",
  ],
  [
    {
      rates: [
        [-1, 0, 0],
        [1, -1, 0],
        [0, 1, 0],
      ],
    },
    "activity 2 drains 0 buffers and fills 0",
  ],
  [{ arrivalRates: [1.5, 0, 0] }, "bernoulli arrivals allow at most 1"],
  [{ arrivals: "batch" }, "go together"],
  [{ arrivals: "batch", arrivalVariance: [0.1, 0, 0] }, "must be at least 0.2211"],
  [{ initialState: [0.5, 0, 0] }, "whole number of jobs"],
  [{ capacities: [999, null, null] }, "whose capacity is 999"],
  [{ surplusBuffers: [3] }, "they run from 0 to 2"],
  [{ closedLoop: { returns: [] } }, "must name each deficit buffer"],
])("%j is refused", (overrides, message) => {
  expect(() => exampleNetwork("simple_reentrant_line", overrides)).toThrow(message);
});

test("an unknown name and a newer format are refused", () => {
  expect(() => exampleNetwork("ksrs")).toThrow('Did you mean "ksrs_network_model"?');
  expect(() => new QueueingNetwork({ formatVersion: 2 })).toThrow("Upgrade Haggle");
});

describe("workload", () => {
  const line = exampleNetwork("simple_reentrant_line");

  test("agrees with the linear programs, whatever the rates", () => {
    const names = [
      "simple_routing_model",
      "processor_sharing_model",
      "simple_link_constrained_model",
    ];
    const numbers = (min, max) =>
      fc.array(fc.integer({ min, max }), { minLength: 9, maxLength: 9 });
    fc.assert(
      fc.property(
        fc.constantFrom(...names),
        numbers(20, 900),
        numbers(0, 50),
        (name, rates, jobs) => {
          const { activities, cost } = exampleNetwork(name);
          const network = exampleNetwork(name, {
            activityRates: rates.slice(0, activities.length),
          });
          const state = jobs.slice(0, cost.length);
          const { matrix, loads } = workloadOf(network);
          expect(loads[0]).toBeCloseTo(networkLoad(network), 7);
          const longest = Math.max(...matrix.map((row, k) => dot(row, state) / (1 - loads[k])));
          expect(drainingTime(network, state)).toBeCloseTo(longest, 4);
        },
      ),
      { numRuns: 40 },
    );
  });

  test("keeps the vectors that are asked for", () => {
    const routing = exampleNetwork("simple_routing_model");
    const counts = [{}, { count: 1 }, { loadThreshold: 0.5 }].map(
      (o) => workloadOf(routing, o).loads.length,
    );
    expect(counts).toEqual([4, 1, 2]);
  });

  test("idles by its drift in the steady state", () => {
    const workload = workloadOf(line);
    expect(idleness(line, workload, steadyStateRates(line))).toEqual(
      workload.loads.map((load) => expect.closeTo(1 - load, 9)),
    );
  });

  test("has bottlenecks that do not depend on the order of its rows", () => {
    const workload = {
      matrix: [
        [1, 0],
        [0, 10],
      ],
      loads: [0.5, 0.5],
    };
    const turned = { ...workload, matrix: workload.matrix.toReversed() };
    expect(dynamicBottlenecks(workload, [100, 91])).toEqual([0, 1]);
    expect(dynamicBottlenecks(turned, [91, 100])).toEqual([0, 1]);
    expect(dynamicBottlenecks(workload, [91, 100])).toEqual([1]);
    expect(dynamicBottlenecks(workload, [96, 100])).toEqual([0, 1]);
  });

  test("has a covariance that a seeded simulation finds too", () => {
    const workload = workloadOf(line);
    const estimate = estimateWorkloadCovariance(line, workload, { seed: 1 });
    const exact = workloadCovariance(line, workload).flat();
    for (const [place, entry] of estimate.flat().entries())
      expect(Math.abs(entry / exact[place] - 1)).toBeLessThan(0.4);
    expect(estimateWorkloadCovariance(line, workload, { seed: 1 })).toEqual(estimate);
  });

  test("never drains goods and demand that both keep arriving", () => {
    expect(drainingTime(exampleNetwork("push_pull_minimal"), [3, 1])).toBe(Infinity);
  });
});
