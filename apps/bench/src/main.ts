import { cpus } from "node:os";
import { didYouMean, isHaggleError } from "@haggle/core";

/** Each is loaded alone, or its garbage collections would pay for marking the modules of the rest. */
const BENCHMARKS: ReadonlyMap<string, () => Promise<void>> = new Map([
  ["oneshot", async () => (await import("./oneshot/benchmark.js")).oneShotBenchmark()],
  ["standard", async () => (await import("./standard/benchmark.js")).standardBenchmark()],
  ["scml2020", async () => (await import("./scml2020/benchmark.js")).scml2020Benchmark()],
  ["scml2019", async () => (await import("./scml2019/benchmark.js")).scml2019Benchmark()],
  ["preferences", async () => (await import("./preferences/benchmark.js")).preferencesBenchmark()],
  ["sao", async () => (await import("./sao/benchmark.js")).saoBenchmark()],
  ["tournament", async () => (await import("./tournament/benchmark.js")).tournamentBenchmark()],
  ["startup", async () => (await import("./startup/benchmark.js")).startupBenchmark()],
  ["champions", async () => (await import("./champions/benchmark.js")).championsBenchmark()],
  ["bridge", async () => (await import("./bridge/benchmark.js")).bridgeBenchmark()],
  ["report", async () => (await import("./report/benchmark.js")).reportBenchmark()],
  ["inventory", async () => (await import("./inventory/benchmark.js")).inventoryBenchmark()],
  ["queueing", async () => (await import("./queueing/benchmark.js")).queueingBenchmark()],
  ["simopt", async () => (await import("./simopt/benchmark.js")).simoptBenchmark()],
  ["supply-data", async () => (await import("./supply-data/benchmark.js")).supplyDataBenchmark()],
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
