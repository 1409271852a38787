import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { runWithPeers } from "@haggle/conformance/python";
import type { Measurement, Workload } from "./workload.js";

const WORK: Workload = { worlds: 1000, days: 100, perLevel: [6, 6] };
const PEER_WORLDS = 3;

export function oneShotBenchmark(): void {
  console.log("OneShot: 6+6 factories, 100 days, greedy / rand-dist / equal-dist in turn\n");
  const peer = runWithPeers(new URL("../../peers/oneshot.py", import.meta.url), {
    ...WORK,
    worlds: PEER_WORLDS,
  });
  const theirs = report(peer as Measurement, PEER_WORLDS);
  const measured = measureHaggle(WORK);
  const ours = report(measured, WORK.worlds);
  const doubled = measureHaggle({ ...WORK, days: 2 * WORK.days });

  console.log(
    `\nWorlds per CPU-second: ${Math.round(theirs / ours)} times the peer's (target: at least 500)`,
  );
  console.log(
    `200 days cost ${(doubled.cpuSeconds / measured.cpuSeconds).toFixed(2)} times 100 days (target: at most 2.2)`,
  );
  console.log(
    `Peak memory over ${WORK.worlds} worlds: ${measured.peakMegabytes?.toFixed(0)} MB (target: under 250)`,
  );
}

function measureHaggle(work: Workload): Measurement {
  const program = fileURLToPath(new URL("./measure.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [program, JSON.stringify(work)], { encoding: "utf8" }),
  );
}

/** Prints a measurement, and returns its milliseconds for one world. */
function report({ name, cpuSeconds, meanScore }: Measurement, worlds: number): number {
  const milliseconds = (1000 * cpuSeconds) / worlds;
  const cost = `${milliseconds.toFixed(1).padStart(8)} ms of CPU a world`;
  console.log(
    `${name.padEnd(11)} ${cost}, over ${worlds} worlds; mean score ${meanScore.toFixed(3)}`,
  );
  return milliseconds;
}
