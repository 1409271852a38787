import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { HaggleError } from "@haggle/core";
import { quantile } from "@haggle/stats";
import { bullwhipBenchmark } from "../bullwhip/benchmark.js";
import { runInventoryPeer } from "./peers.js";
import { type Measurement, workload } from "./workload.js";

const NODES = 3;
const PERIODS = 1000;
/** At every size, so that compiling weighs the same on a run of each. */
const RUNS = 300;

/** The sides take turns, so that a slow spell of the machine falls on both. */
const ROUNDS = 3;

export function inventoryBenchmark(): void {
  networkBenchmark();
  console.log();
  bullwhipBenchmark();
}

function networkBenchmark(): void {
  console.log("Network simulation: 3 nodes in series, 1,000 periods, every state kept\n");
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const peer = runInventoryPeer("serial.py", workload(NODES, PERIODS)) as Measurement;
    const ours = measureHaggle(NODES, PERIODS, RUNS);
    const first = measureHaggle(NODES, PERIODS, 1);
    const longer = measureHaggle(NODES, 10 * PERIODS, RUNS);
    const wider = measureHaggle(10 * NODES, PERIODS, RUNS);
    if (Math.abs(ours.cost - peer.cost) > 1e-9 * peer.cost)
      throw new HaggleError(
        "bench/work",
        `The peer's total cost is ${peer.cost}, and Haggle's ${ours.cost}.`,
      );
    console.log(
      `Round ${round + 1}, CPU time of a run: ${peer.name} ${time(peer)}; Haggle ${time(ours)} (${time(first)} for a process's first), ${time(longer)} for 10,000 periods, ${time(wider)} for 30 nodes`,
    );
    return [
      peer.seconds / ours.seconds,
      longer.seconds / ours.seconds,
      wider.seconds / ours.seconds,
    ];
  });
  const median = (figure: number): number =>
    quantile(
      rounds.map((round) => round[figure]),
      0.5,
    );
  console.log(`
Both came to the same total cost
Speed: ${median(0).toFixed(0)} times the peer's (median; target: at least 200)
Ten times the periods cost ${median(1).toFixed(1)} times as much, and ten times the nodes ${median(2).toFixed(1)} (target: at most 12)`);
}

function measureHaggle(nodes: number, periods: number, runs: number): Measurement {
  const program = fileURLToPath(new URL("./measure.js", import.meta.url));
  const args = [program, ...[nodes, periods, runs].map(String)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function time({ seconds }: Measurement): string {
  return `${(1000 * seconds).toPrecision(seconds < 1 ? 3 : 4)} ms`;
}
