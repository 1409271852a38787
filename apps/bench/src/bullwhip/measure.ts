// Times one workload in a process of its own. CPU time includes the compiler's and the collector's threads.
import { simulatePaths } from "@haggle/inventory/bullwhip";
import { type Measurement, workload } from "./workload.js";

const [paths, periods, repeats, readAll] = process.argv.slice(2).map(Number);
const { mean, standardDeviation, ...work } = workload(paths, periods, repeats);
const demand = work.demand.map((path) => Float64Array.from(path));

let firstCost = 0;
const seconds = Array.from({ length: repeats }, () => {
  const start = process.cpuUsage();
  const batch = simulatePaths({
    demand,
    forecaster: { type: "constant", mean, standardDeviation },
  });
  firstCost = readAll
    ? batch.costs.subarray(0, 4 * periods).reduce((sum, cost) => sum + cost)
    : batch.paths[0].totalCost;
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
});

const measurement: Measurement = { name: "Haggle", seconds, firstCost };
console.log(JSON.stringify(measurement));
