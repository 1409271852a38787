import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { HaggleError } from "@haggle/core";
import { mean, quantile } from "@haggle/stats";
import { runInventoryPeer } from "../inventory/peers.js";
import { type Measurement, workload } from "./workload.js";

const [PATHS, PERIODS, REPEATS] = [1000, 156, 21];
/** The sides take turns, so that a slow spell of the machine falls on both. */
const ROUNDS = 3;

const median = (values: readonly number[]): number => quantile(values, 0.5);
const milliseconds = (seconds: number): string => `${(1000 * seconds).toFixed(1)} ms`;

export function bullwhipBenchmark(): void {
  console.log(
    `\nBullwhip: ${PATHS.toLocaleString("en-US")} paths of ${PERIODS} periods through 4 echelons\n`,
  );
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const peer = runInventoryPeer("bullwhip.py", workload(PATHS, PERIODS, REPEATS)) as Measurement;
    const ours = measureHaggle(PATHS, PERIODS, REPEATS);
    if (!(Math.abs(ours.firstCost / peer.firstCost - 1) < 1e-9))
      throw new HaggleError(
        "bench/work",
        `The first path cost the peer ${peer.firstCost}, and Haggle ${ours.firstCost}.`,
      );
    const [theirs, usual] = [peer, ours].map(({ seconds }) => median(seconds));
    const [base, wider, longer] = [
      sustained(PATHS, PERIODS, 10),
      sustained(10 * PATHS, PERIODS, 1),
      sustained(PATHS, 10 * PERIODS, 1),
    ];
    console.log(
      `Round ${round + 1}, median CPU time: ${peer.name} ${milliseconds(theirs)}; Haggle ${milliseconds(usual)} (its first call, with compiling, ${milliseconds(ours.seconds[0])})`,
    );
    const filled = median(measureHaggle(PATHS, PERIODS, REPEATS, 1).seconds);
    return [theirs / usual, theirs / filled, wider / base, longer / base];
  });
  const [speed, filled, wider, longer] = [0, 1, 2, 3].map((figure) =>
    median(rounds.map((round) => round[figure])).toFixed(1),
  );
  console.log(`
The first path costs the same in the peer's serial engine
Speed: ${speed} times the peer's vectorised engine (target: at least 4)
Haggle keeps the orders, and the peer all stocks and costs too. With those arrays read as well: ${filled} times
Ten times the paths cost ${wider} times as much, and ten times the periods ${longer} times (target: at most 12)`);
}

/**
 * The mean of a call, over the same work at every size. Each 64 MB of new arrays sets off a full
 * collection, which the median of small calls would leave out and that of large ones would not.
 */
function sustained(paths: number, periods: number, scale: number): number {
  const [warmUp, timed] = [2 * scale, 10 * scale];
  return mean(measureHaggle(paths, periods, warmUp + timed).seconds.slice(warmUp));
}

function measureHaggle(
  ...size: [paths: number, periods: number, repeats: number, readAll?: 1]
): Measurement {
  const program = fileURLToPath(new URL("./measure.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [program, ...size.map(String)], { encoding: "utf8" }),
  );
}
