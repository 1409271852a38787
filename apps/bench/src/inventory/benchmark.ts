import { bullwhipBenchmark } from "../bullwhip/benchmark.js";

export function inventoryBenchmark(): void {
  bullwhipBenchmark();
}
