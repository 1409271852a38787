import {
  forecast,
  forecastSensitivity,
  generateDemand,
  runBenchmark,
} from "@haggle/inventory/bullwhip";
import { parseForecaster, toBullwhipForecaster, trainForecaster } from "@haggle/learning";
import { mean, standardDeviation } from "@haggle/stats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { seasonal } from "./toys.js";

const OPTIONS = {
  lags: [1, 8],
  context: 8,
  hidden: [8],
  iterations: 100,
  learningRate: 0.05,
  seed: 1,
};
const series = Array.from({ length: 20 }, (_, place) => seasonal(`training ${place}`, 30 + place));
const { forecaster, history } = await trainForecaster(series, OPTIONS);
const deepar = toBullwhipForecaster(forecaster);
const heldOut = Array.from({ length: 20 }, (_, seed) => seasonal(seed));

/** Of each forecast after the first season. */
const overForecasts = (method, measure) =>
  mean(
    heldOut.flatMap((demand) => {
      const { mean, standardDeviation } = forecast(method, demand);
      return demand
        .slice(9)
        .map((next, at) => measure(Math.abs(next - mean[at + 8]), standardDeviation[at + 8]));
    }),
  );

test("beats the naive forecaster on seasonal demand, and knows its own error", () => {
  const error = (method) => overForecasts(method, (miss) => miss);
  expect(history.at(-1).loss).toBeLessThan(history[0].loss - 1);
  expect(error(deepar)).toBeLessThan(error("naive") / 4);
  expect(overForecasts(deepar, (miss, deviation) => Number(miss < 1.645 * deviation))).toBeCloseTo(
    0.9,
    1,
  );
});

test("draws futures that follow the season", () => {
  const demand = heldOut[0];
  const prediction = forecaster.predict(demand.slice(0, 40), { horizon: 8, seed: 2 });
  const misses = prediction.mean.map((value, ahead) => Math.abs(value - demand[40 + ahead]));
  expect(mean(misses)).toBeLessThan(10);
  expect(prediction.mean[0]).toBeCloseTo(deepar(demand).mean[39], -0.5);
  expect((prediction.high[0] - prediction.low[0]) / prediction.standardDeviation[0]).toBeCloseTo(
    3.92,
    0,
  );
  expect([prediction.paths.length, prediction.paths[0].length]).toEqual([200, 8]);
  expect(forecaster.predict(demand.slice(0, 40), { horizon: 8, seed: 2 })).toEqual(prediction);
});

test("for an order that covers a whole season, forecasts the level", () => {
  const { mean: levels } = toBullwhipForecaster(forecaster, { leadTime: 7 })(heldOut[0]);
  expect(Math.max(...levels.slice(16).map((level) => Math.abs(level - 100)))).toBeLessThan(12);
});

test("over a lead time, agrees with drawn futures where surprises last", async () => {
  const demand = generateDemand(
    { type: "arma", arCoeffs: [0.8], mu: 50 },
    { periods: 400, seed: 1 },
  );
  const lasting = (await trainForecaster([demand], { ...OPTIONS, lags: [1], iterations: 40 }))
    .forecaster;
  const totals = lasting
    .predict(demand, { horizon: 3, paths: 2000 })
    .paths.map((path) => path[0] + path[1] + path[2]);
  const order = toBullwhipForecaster(lasting, { leadTime: 3 })(demand);
  expect(4 * order.mean[399]).toBeCloseTo(demand[399] + mean(totals), 0);
  expect((2 * order.standardDeviation[399]) / standardDeviation(totals)).toBeCloseTo(1, 0.7);
  expect(toBullwhipForecaster(lasting, { leadTime: 0 })(demand).mean).toEqual(demand);
});

test("never looks ahead, and stays finite and not negative on any demand", () => {
  const demands = fc.array(
    fc.oneof(fc.constant(0), fc.double({ min: 0, max: 1e15, noNaN: true })),
    { minLength: 1, maxLength: 30 },
  );
  const far = toBullwhipForecaster(forecaster, { leadTime: 3 });
  fc.assert(
    fc.property(demands, demands, (past, future) => {
      const [short, long] = [past, [...past, ...future]].map((demand) => far(demand));
      expect(long.mean.slice(0, past.length)).toEqual(short.mean);
      expect(
        [...long.mean, ...long.standardDeviation].every((value) => value >= 0 && value < Infinity),
      ).toBe(true);
    }),
    { numRuns: 40 },
  );
});

test("is a bullwhip forecaster like any other", () => {
  const demand = { type: "replay", data: heldOut[0] };
  const { standings } = runBenchmark({
    chain: "consumer_2tier",
    demand,
    forecasters: [deepar, "naive"],
    paths: 2,
  });
  expect(standings.map(({ forecaster }) => forecaster)).toEqual(["deepar", "naive"]);
  expect(forecastSensitivity(deepar, heldOut[0]).mean).toBeGreaterThan(0);
});

test("is the same from one seed, and after saving", async () => {
  const run = async (seed) =>
    JSON.stringify(
      await trainForecaster(series, { ...OPTIONS, hidden: [3, 2], iterations: 2, seed }),
    );
  const first = await run(1);
  expect([first === (await run(1)), first === (await run(2))]).toEqual([true, false]);
  expect(toBullwhipForecaster(parseForecaster(JSON.stringify(forecaster)))(heldOut[1])).toEqual(
    deepar(heldOut[1]),
  );
});

test.each([0, 7])("learns a demand that is always %d", async (level) => {
  const flat = new Array(6).fill(level);
  const trained = await trainForecaster([flat], { hidden: [2], iterations: 5 });
  expect(trained.forecaster.predict(flat).mean[0]).toBeCloseTo(level, 1);
});

test.each([
  [[1, 2, 3], {}, "Give a list of series, such as [history]"],
  [[[1]], {}, "Series 0 must be a list of 2 or more demands"],
  [
    [
      [1, 2],
      [1, -2],
    ],
    {},
    "Series 1 has -2 in period 1",
  ],
  [[[1, "2"]], {}, 'has "2" in period 1'],
  [[[1, 2, 3]], { lags: [1, 52] }, "A lag of 52 needs a series of more periods"],
  [[[1, 2, 3]], { lag: [1] }, 'Did you mean "lags"'],
  [[new Float64Array(6e6)], {}, "may have 5000000 periods in all"],
  [series, { batchWindows: 10_000 }, "must be at most 2000000"],
])("refuses case %#: $2", async (data, options, message) => {
  await expect(trainForecaster(data, options)).rejects.toThrow(message);
});
