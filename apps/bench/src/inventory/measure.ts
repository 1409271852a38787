// Times one size in a process of its own, so that compiling and collecting garbage count too.
import { serialSystem, simulate } from "@haggle/inventory/network";
import { type Measurement, workload } from "./workload.js";

const [nodes, periods, runs] = process.argv.slice(2).map(Number);
const { baseStockLevel, ...attributes } = workload(nodes, periods);

const start = process.cpuUsage();
let cost = 0;
for (let run = 0; run < runs; run++) {
  const network = serialSystem(nodes, { ...attributes, policy: { type: "BS", baseStockLevel } });
  cost = simulate(network, { periods }).totalCost;
}
const { user, system } = process.cpuUsage(start);

const measurement: Measurement = { name: "Haggle", seconds: (user + system) / 1e6 / runs, cost };
console.log(JSON.stringify(measurement));
