import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { runWithPeers } from "@haggle/conformance/python";
import { HaggleError } from "@haggle/core";
import { quantile } from "@haggle/stats";
import { type Measurement, workload } from "./workload.js";

const PEER = new URL("../../peers/sao.py", import.meta.url);
const PEER_SCENARIOS = 6;
const OUR_SCENARIOS = 4_000;

/** The sides take turns, so that a slow spell of the machine falls on both. */
const ROUNDS = 3;

export function saoBenchmark(): void {
  console.log("Alternating offers: two aspiration negotiators, 1,000 steps, 1,000 outcomes\n");
  const ratios = Array.from({ length: ROUNDS }, (_, round) => {
    const [fastest, plain] = [true, false].map(
      (fastest) => runWithPeers(PEER, { ...workload(PEER_SCENARIOS), fastest }) as Measurement,
    );
    const ours = measureHaggle();
    const shared = ours.offers.slice(0, PEER_SCENARIOS);
    if (String(shared) !== String(fastest.offers)) {
      throw new HaggleError(
        "bench/work",
        `The peer made ${fastest.offers} offers, and Haggle ${shared}.`,
      );
    }
    console.log(
      `Round ${round + 1}, offers per CPU-second: ${fastest.name} ${speed(fastest)} at its fastest and ${speed(plain)} by default; Haggle ${speed(ours)}`,
    );
    return [rate(ours) / rate(fastest), rate(ours) / rate(plain)];
  });
  const median = (side: number): string =>
    quantile(
      ratios.map((ratio) => ratio[side]),
      0.5,
    ).toFixed(0);
  console.log(`
Both made the same number of offers in each of the ${PEER_SCENARIOS} scenarios that they share
Offers per CPU-second: ${median(0)} times the peer's at its fastest, ${median(1)} times by default (medians; target: at least 500)`);
}

function measureHaggle(): Measurement {
  const program = fileURLToPath(new URL("./measure.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [program, String(OUR_SCENARIOS)], { encoding: "utf8" }),
  );
}

function rate({ offers, seconds }: Measurement): number {
  return offers.reduce((sum, count) => sum + count, 0) / seconds;
}

function speed(measurement: Measurement): string {
  return Math.round(rate(measurement)).toLocaleString("en-US");
}
