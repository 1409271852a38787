import { cpus } from "node:os";
import { didYouMean, isHaggleError } from "@haggle/core";
import { bridgeBenchmark } from "./bridge/benchmark.js";
import { championsBenchmark } from "./champions/benchmark.js";
import { inventoryBenchmark } from "./inventory/benchmark.js";
import { oneShotBenchmark } from "./oneshot/benchmark.js";
import { preferencesBenchmark } from "./preferences/benchmark.js";
import { queueingBenchmark } from "./queueing/benchmark.js";
import { reportBenchmark } from "./report/benchmark.js";
import { saoBenchmark } from "./sao/benchmark.js";
import { scml2019Benchmark } from "./scml2019/benchmark.js";
import { scml2020Benchmark } from "./scml2020/benchmark.js";
import { simoptBenchmark } from "./simopt/benchmark.js";
import { standardBenchmark } from "./standard/benchmark.js";
import { startupBenchmark } from "./startup/benchmark.js";
import { supplyDataBenchmark } from "./supply-data/benchmark.js";
import { tournamentBenchmark } from "./tournament/benchmark.js";

const BENCHMARKS: ReadonlyMap<string, () => void | Promise<void>> = new Map([
  ["oneshot", oneShotBenchmark],
  ["standard", standardBenchmark],
  ["scml2020", scml2020Benchmark],
  ["scml2019", scml2019Benchmark],
  ["preferences", preferencesBenchmark],
  ["sao", saoBenchmark],
  ["tournament", tournamentBenchmark],
  ["startup", startupBenchmark],
  ["champions", championsBenchmark],
  ["bridge", bridgeBenchmark],
  ["report", reportBenchmark],
  ["inventory", inventoryBenchmark],
  ["queueing", queueingBenchmark],
  ["simopt", simoptBenchmark],
  ["supply-data", supplyDataBenchmark],
]);

async function main(names: readonly string[]): Promise<number> {
  const known = [...BENCHMARKS.keys()];
  const unknown = names.find((name) => !BENCHMARKS.has(name));
  if (unknown !== undefined) {
    console.error(
      `Unknown benchmark "${unknown}".${didYouMean(unknown, known)} There are: ${known.join(", ")}.`,
    );
    return 2;
  }
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
  for (const name of names.length > 0 ? names : known) await BENCHMARKS.get(name)?.();
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!isHaggleError(error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
