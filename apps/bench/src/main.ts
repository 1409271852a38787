import { cpus } from "node:os";
import { didYouMean, isHaggleError } from "@haggle/core";
import { inventoryBenchmark } from "./inventory/benchmark.js";
import { oneShotBenchmark } from "./oneshot/benchmark.js";
import { preferencesBenchmark } from "./preferences/benchmark.js";
import { saoBenchmark } from "./sao/benchmark.js";
import { standardBenchmark } from "./standard/benchmark.js";

const BENCHMARKS: ReadonlyMap<string, () => void> = new Map([
  ["oneshot", oneShotBenchmark],
  ["standard", standardBenchmark],
  ["preferences", preferencesBenchmark],
  ["sao", saoBenchmark],
  ["inventory", inventoryBenchmark],
]);

function main(names: readonly string[]): number {
  const known = [...BENCHMARKS.keys()];
  const unknown = names.find((name) => !BENCHMARKS.has(name));
  if (unknown !== undefined) {
    console.error(
      `Unknown benchmark "${unknown}".${didYouMean(unknown, known)} There are: ${known.join(", ")}.`,
    );
    return 2;
  }
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
  for (const name of names.length > 0 ? names : known) BENCHMARKS.get(name)?.();
  return 0;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  if (!isHaggleError(error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
