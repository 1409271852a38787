// node --import jiti/register examples/learning/forecaster.ts [ITERATIONS]
import { Random } from "haggle";
import { forecast, generateDemand, type Method, simulate } from "haggle/inventory/bullwhip";
import { toBullwhipForecaster, trainForecaster } from "haggle/learning";
import { writeForecaster } from "haggle/learning/files";
import { clusterInterval, mean } from "haggle/stats";
import { printInterval } from "./print.js";

const iterations = Number(process.argv[2] ?? 300);
// Three years of weeks, with a strong yearly season.
const demand = { type: "semiconductor_ar1", seasonalAmp: 0.15, shockMagnitude: 0 };
const periods = 156;
const seeds = (first: number): number[] => Array.from({ length: 100 }, (_, place) => first + place);
const pathOf = (seed: number): number[] => Array.from(generateDemand(demand, { periods, seed }));

const { forecaster } = await trainForecaster(seeds(1000).map(pathOf), {
  lags: [1, 52],
  iterations,
  seed: 1,
});
writeForecaster(forecaster, "seasonal.json", { overwrite: true });

type Forecaster = Method<"forecaster">;
const deepar = toBullwhipForecaster(forecaster);
const rivals: Record<string, Forecaster> = {
  Naive: "naive",
  "Exponential smoothing": "exponential_smoothing",
  "Last value": { type: "moving_average", window: 1 },
};

/** The mean of a figure over held-out seeds. */
function report(name: string, figure: (seed: number) => number): void {
  const figures = seeds(0).map((seed) => [figure(seed)]);
  printInterval(name, clusterInterval(figures, { random: new Random(0) }));
}

/** The mean, over a path, of some function of each forecast's error and deviation. */
function overPath(
  method: Forecaster,
  seed: number,
  of: (miss: number, deviation: number) => number,
): number {
  const path = pathOf(seed);
  const { mean: means, standardDeviation } = forecast(method, path);
  return mean(path.slice(1).map((next, t) => of(Math.abs(next - means[t]), standardDeviation[t])));
}

const error = (method: Forecaster, seed: number): number => overPath(method, seed, (miss) => miss);
console.log("Mean absolute error, one week ahead");
report("DeepAR", (seed) => error(deepar, seed));
for (const [name, rival] of Object.entries(rivals)) report(name, (seed) => error(rival, seed));
report("Saved by DeepAR", (seed) => error("naive", seed) - error(deepar, seed));

console.log("Share of demands in the 90% band");
report("DeepAR", (seed) =>
  overPath(deepar, seed, (miss, deviation) => Number(miss < 1.645 * deviation)),
);

console.log("The retailer's cost in consumer_2tier");
const ahead = { DeepAR: toBullwhipForecaster(forecaster, { leadTime: 1 }), ...rivals };
for (const [name, method] of Object.entries(ahead)) {
  const setting = { chain: "consumer_2tier", demand, forecaster: method, periods } as const;
  report(name, (seed) => simulate({ ...setting, seed }).echelons[0].totalCost);
}
