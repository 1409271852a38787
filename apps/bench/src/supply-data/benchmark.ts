import { furnessBenchmark } from "./furness.js";
import { loadBenchmark } from "./load.js";

export async function supplyDataBenchmark(): Promise<void> {
  furnessBenchmark();
  console.log();
  await loadBenchmark();
}
