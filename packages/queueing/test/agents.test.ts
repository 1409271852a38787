import { Random } from "@haggle/core";
import {
  compareAgents,
  exampleNetwork,
  exampleNetworkNames,
  maxWeightAgent,
  networkLoad,
  queueingAgent,
  simulate,
  steadyStateRates,
} from "@haggle/queueing";
import { describe, expect, test } from "vitest";

function actor(name, id, parameters) {
  const controller = queueingAgent(id, parameters).start(exampleNetwork(name), new Random(1));
  return (...state) => Array.from(controller.act(state)).join("");
}

const seen = (act, ...state) =>
  [...new Set(Array.from({ length: 60 }, () => act(...state)))].sort();

describe.each([
  ["max-weight", {}],
  ["back-pressure", { program: "lp" }],
  ["priority", { state: true, rate: true }],
  ["activity-priority", { activities: [0] }],
  ["longest-buffer", { safetyStock: 0 }],
  ["random-non-idling", { safetyStock: 0 }],
  ["steady-state", {}],
  ["hedgehog", { idling: "hedging" }],
])("%s", (id, parameters) => {
  test("acts feasibly on every example that it suits, and overdraws no buffer", () => {
    const networks = exampleNetworkNames.map((name) =>
      exampleNetwork(name, { jobConservation: false }),
    );
    const needsStability = id === "hedgehog" || id === "steady-state";
    for (const network of networks) {
      const run = () => simulate(network, queueingAgent(id, parameters), { steps: 15 }).finalState;
      if (needsStability && networkLoad(network) >= 1) expect(run).toThrow("needs a load below 1");
      else expect(Math.min(...run())).toBeGreaterThanOrEqual(0);
    }
  });
});

describe("MaxWeight", () => {
  test("finds the heaviest matching of a switch", () => {
    const act = actor("input_queued_switch_3x3_model", "max-weight");
    expect(act(9, 8, 0, 8, 0, 0, 0, 0, 1)).toBe("010100001");
    expect(seen(act, 1, 1, 0, 1, 1, 0, 0, 0, 0)).toEqual(["010100000", "100010000"]);
  });

  test("breaks ties at random, idles at a loss, and takes weights", () => {
    expect(seen(actor("klimov_model", "max-weight"), 2, 1, 0, 0)).toEqual(["0100", "1000"]);
    expect(actor("simple_reentrant_line", "max-weight")(1, 5, 0)).toBe("010");
    expect(actor("simple_reentrant_line", "max-weight", { weights: [9, 1, 1] })(1, 5, 0)).toBe(
      "110",
    );
  });
});

test("the heuristics follow their rules", () => {
  const favourite = actor("klimov_model", "activity-priority", { activities: [2] });
  expect([favourite(1, 1, 1, 1), ...seen(favourite, 1, 1, 0, 0)]).toEqual(["0010", "0100", "1000"]);
  const longest = actor("loop_2_queues", "longest-buffer");
  expect([longest(0, 10), ...seen(longest, 0, 11)]).toEqual(["0000", "0001", "0010"]);
  const random = actor("simple_reentrant_line", "random-non-idling");
  expect([random(5, 11, 5), ...seen(random, 6, 10, 5)]).toEqual(["010", "001", "100"]);
});

test("the warehouse heuristic refills, serves, and ships to the shortest site", () => {
  const network = exampleNetwork("three_warehouses_simplified");
  const controller = queueingAgent("warehouse").start(network, new Random(1));
  const runs = (...state) => {
    const action = controller.act(state);
    return network.activities
      .filter((_, place) => action[place])
      .map(({ label }) => label)
      .join(" ");
  };
  expect(runs(10, 5, 0, 10, 5, 0, 10, 5, 0)).toBe("");
  expect(runs(10, 4, 1, 11, 4, 0, 10, 5, 0)).toBe("0>1 1+2> >0 3>4");
  expect(runs(12, 5, 0, 3, 5, 0, 0, 0, 7)).toBe(">3 >6 0>6");
  expect(() => actor("klimov_model", "warehouse")).toThrow("does not suit klimov_model");
});

test.each(["feedback", "binary", "open-loop"])("the %s tracker keeps to the rates", (tracker) => {
  const line = exampleNetwork("double_reentrant_line_model", {
    initialState: [99, 99, 99, 99, 99],
  });
  const agent = queueingAgent("steady-state", { tracker });
  const { records } = simulate(line, agent, { steps: 600, recordEvery: 1 });
  for (const [activity, rate] of steadyStateRates(line).entries()) {
    const share = records.filter(({ action }) => action[activity] === 1).length / 600;
    expect(Math.abs(share - rate)).toBeLessThan(0.06);
  }
});

test("the binary tracker takes turns at a contested job", () => {
  const rivals = {
    rates: [[-0.2, -0.2]],
    arrivalRates: [0.39],
    constituency: [
      [1, 0],
      [0, 1],
    ],
  };
  const network = exampleNetwork("single_server_queue", { ...rivals, boundary: [[[1]], [[1]]] });
  const controller = queueingAgent("steady-state", { tracker: "binary" }).start(
    network,
    new Random(1),
  );
  const actions = Array.from({ length: 30 }, () => controller.act([1]).join(""));
  expect(new Set(actions)).toEqual(new Set(["01", "10"]));
});

test.each([
  ["hedgehug", {}, 'Did you mean "hedgehog"?'],
  ["hedgehog", { discount: 1 }, "discount must be below 1"],
  ["priority", {}, "at least one of state, cost and rate"],
  ["activity-priority", { activities: [9] }, "there is no activity 9"],
  ["max-weight", { weights: [1] }, "must have 9 entries"],
  ["steady-state", { tracker: "feedback" }, "share no activity"],
])("%s with %j is refused", (id, parameters, message) => {
  expect(() => actor("input_queued_switch_3x3_model", id, parameters)).toThrow(message);
});

describe("a simulation", () => {
  const line = exampleNetwork("simple_reentrant_line", { initialState: [5, 5, 5] });

  test("records steps that add up", () => {
    const run = simulate(line, maxWeightAgent(), { steps: 50, recordEvery: 1, discount: 0.9 });
    const states = [...run.records.map(({ state }) => state), run.finalState];
    for (const { step, state, arrivals, processing } of run.records)
      expect(state.map((jobs, i) => jobs + arrivals[i] + processing[i])).toEqual(states[step + 1]);
    const total = (value) => run.records.reduce((sum, record) => sum + value(record), 0);
    expect(run.meanCost).toBeCloseTo(total(({ cost }) => cost) / 50);
    expect(run.discountedCost).toBeCloseTo(total(({ cost, step }) => cost * 0.9 ** step));
    expect(run.idleness[1]).toBeCloseTo(total(({ action }) => 1 - action[1]) / 50);
  });

  test("gives the queue of one server its known mean", () => {
    // With Poisson arrivals and sure service, the mean is ρ²/(2(1 − ρ)).
    const { meanCost } = simulate(
      exampleNetwork("single_server_queue"),
      {
        name: "always",
        start: () => ({ act: () => [1] }),
      },
      { steps: 200_000 },
    );
    expect(Math.abs(meanCost - 0.49 / 0.6)).toBeLessThan(0.04);
  });

  test("pairs its runs, so that an agent does not differ from itself", () => {
    const { agents } = compareAgents(line, [maxWeightAgent(), maxWeightAgent()], {
      steps: 200,
      runs: 4,
    });
    expect(new Set(agents[0].costs).size).toBe(4);
    expect(agents[1].difference).toEqual({ estimate: 0, low: 0, high: 0 });
  });

  test("refuses at once what it could not hold or explain", () => {
    const run = (options) => () => simulate(line, maxWeightAgent(), options);
    expect(run({ steps: 1e9, recordEvery: 1 })).toThrow("Record one step in 1050");
    expect(run({ steps: 5, explain: [5] })).toThrow("from 0 to 4");
  });
});
