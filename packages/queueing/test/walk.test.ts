import { Random } from "@haggle/core";
import { ControlledRandomWalk, exampleNetwork, randomNonIdlingAgent } from "@haggle/queueing";
import { mean, standardDeviation } from "@haggle/stats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const queue = { rates: [[-1]], arrivalRates: [0], constituency: [[1]] };

function sample(walk, action, steps, read) {
  return Array.from({ length: steps }, () => {
    walk.step(action);
    return read(walk);
  });
}

describe("a step", () => {
  test.each([
    [{ arrivals: "poisson" }, 0.3],
    [{ arrivals: "bernoulli" }, 0.21],
    [{ arrivals: "batch", arrivalVariance: [0.9] }, 0.9],
    [{ arrivals: "batch", arrivalVariance: [0.21] }, 0.21],
    [{ arrivals: "deterministic" }, 0],
  ])("draws %j arrivals with their mean and variance", (process, variance) => {
    const walk = new ControlledRandomWalk({ ...queue, arrivalRates: [0.3], ...process });
    const counts = sample(walk, [0], 60_000, ({ arrivals }) => arrivals[0]);
    expect(Math.abs(mean(counts) - 0.3)).toBeLessThan(0.015);
    expect(Math.abs(standardDeviation(counts) ** 2 - variance)).toBeLessThan(
      0.08 * variance + 1e-9,
    );
  });

  test.each([
    ["bernoulli", 0.24],
    ["poisson", 0.4],
    ["deterministic", 0],
  ])("moves %s amounts at the activity's rate", (processing, variance) => {
    const spec = { ...queue, rates: [[-0.4]], initialState: [1e6], processing };
    const moved = sample(new ControlledRandomWalk(spec), [1], 40_000, (walk) => walk.drained[0]);
    expect(Math.abs(mean(moved) - 0.4)).toBeLessThan(0.015);
    expect(Math.abs(standardDeviation(moved) ** 2 - variance)).toBeLessThan(0.02);
  });

  test("serves this step's arrival, but not a job that was just routed", () => {
    const walk = new ControlledRandomWalk({
      rates: [
        [-1, 0],
        [1, -1],
      ],
      arrivalRates: [1, 0],
      arrivals: "bernoulli",
      constituency: [
        [1, 0],
        [0, 1],
      ],
      cost: [1, 3],
    });
    expect(walk.step([1, 1])).toBe(-3);
    expect([[...walk.state], walk.processing]).toEqual([
      [0, 1],
      [-1, 1],
    ]);
  });

  test("gives a contested job to the first chosen activity, and none to an idle one", () => {
    const rivals = {
      rates: [
        [-1, -1],
        [1, 0],
      ],
      arrivalRates: [0, 0],
      constituency: [
        [1, 0],
        [0, 1],
      ],
      initialState: [1, 0],
    };
    const after = (action) =>
      sample(new ControlledRandomWalk(rivals), action, 1, (w) => [...w.state]);
    expect([...after([1, 1]), ...after([0, 1])]).toEqual([
      [0, 1],
      [0, 0],
    ]);
  });

  test("sends a job to one of a route's destinations", () => {
    const walk = new ControlledRandomWalk({
      rates: [[-1], [0.2], [0.8]],
      arrivalRates: [0, 0, 0],
      constituency: [[1]],
      initialState: [10_000, 0, 0],
    });
    sample(walk, [1], 10_000, () => 0);
    expect(walk.state[1] + walk.state[2]).toBe(10_000);
    expect(Math.abs(walk.state[1] - 2000)).toBeLessThan(160);
  });

  test("follows Bz + α in a fluid", () => {
    const walk = new ControlledRandomWalk(exampleNetwork("simple_reentrant_line"), { fluid: true });
    walk.step([0.5, 1, 0.25]);
    expect([...walk.state]).toEqual([999.99, 9.99, 10.18].map((x) => expect.closeTo(x, 9)));
  });
});

describe("it refuses", () => {
  const line = exampleNetwork("simple_reentrant_line");
  test.each([
    [[1, 0, 1], "activities 0 and 2 share resource 0"],
    [[0.5, 0, 0], "activity 0 must be 0 or 1, got 0.5"],
    [[Number.NaN, 0, 0], "got NaN"],
    [[1, 0], "must list 3 activities"],
    [undefined, "must list 3 activities"],
  ])("the action %j, and stays as it was", (action, message) => {
    const walk = new ControlledRandomWalk(line);
    expect(() => walk.step(action)).toThrow(message);
    expect([walk.steps, ...walk.state]).toEqual([0, 1000, 10, 10]);
  });

  test("to overdraw a buffer or to pass a capacity", () => {
    const careless = new ControlledRandomWalk({ ...queue, jobConservation: false });
    expect(() => careless.step([1])).toThrow("buffer 0 was drained below 0");
    const full = new ControlledRandomWalk({ ...queue, rates: [[1]], capacities: [1] });
    full.step([1]);
    expect(() => full.step([1])).toThrow("In step 1, buffer 0 rose to 2, over its capacity of 1");
  });
});

test("a seed fixes the start and the arrivals, whatever is done", () => {
  const network = exampleNetwork("dai_wang_model", {
    initialState: { below: 9 },
    episodeLength: 300,
  });
  const walk = new ControlledRandomWalk(network);
  const episode = (seed, action) => {
    walk.reset(seed);
    return [...walk.state, ...sample(walk, action, 300, ({ arrivals }) => arrivals[0])];
  };
  const first = episode(4, [1, 0, 1, 0, 0]);
  expect(walk.done).toBe(true);
  expect(Math.max(...first.slice(0, 5))).toBeLessThan(9);
  expect(episode(4, [0, 0, 0, 0, 0])).toEqual(first);
  expect(episode(undefined, [0, 0, 0, 0, 0])).not.toEqual(first);
});

describe("a closed loop", () => {
  const looped = (delay, stock) => ({
    returns: [{ deficit: 2, supplier: 2, delay }],
    initialStocks: [0, 0, stock],
  });

  test("keeps its goods", () => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(20), fc.nat(6), (seed, delay, stock) => {
        const network = exampleNetwork("single_station_demand_model", {
          closedLoop: looped(delay, stock),
          initialState: [2, 1, 0],
        });
        const walk = new ControlledRandomWalk(network, { seed });
        const agent = randomNonIdlingAgent({ safetyStock: 0 }).start(network, new Random(seed));
        for (let step = 0; step < 200; step++) walk.step(agent.act(walk.state));
        const goods = walk.state[0] + walk.state[1] + walk.inTransit + walk.supplierStocks[2];
        expect(goods).toBe(3 + stock);
      }),
      { numRuns: 30 },
    );
  });

  test("supplies a returned unit only after its delay", () => {
    const network = exampleNetwork("single_station_demand_model", {
      closedLoop: looped(2, 0),
      activityRates: [1, 1, 1],
      arrivalRates: [0, 0, 0],
      initialState: [0, 1, 1],
    });
    const supplied = sample(
      new ControlledRandomWalk(network),
      [0, 1, 1],
      5,
      (walk) => walk.added[0],
    );
    expect(supplied).toEqual([0, 0, 0, 1, 0]);
  });
});
