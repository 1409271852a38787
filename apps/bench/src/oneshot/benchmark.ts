import { runWithPeers } from "@haggle/conformance/python";
import { mean, quantile } from "@haggle/stats";
import { cost, measureHaggle, PEER } from "./sides.js";
import type { Measurement, Workload } from "./workload.js";

const WORK: Workload = { game: "oneshot", firstSeed: 0, worlds: 1000, days: 100, perLevel: [6, 6] };

/** The sides take turns, so that a slow spell of the machine falls on both. */
const ROUNDS = 3;

export function oneShotBenchmark(): void {
  console.log("OneShot: 6+6 factories, 100 days, greedy / rand-dist / equal-dist in turn\n");
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const peer = runWithPeers(PEER, { ...WORK, firstSeed: round, worlds: 1 }) as Measurement;
    const ours = measureHaggle(WORK);
    // Half as many worlds, so that warming up weighs the same.
    const long = measureHaggle({ ...WORK, days: 2 * WORK.days, worlds: WORK.worlds / 2 });
    console.log(
      `Round ${round + 1}, CPU a world: ${cost(peer)}; ${cost(ours)}; at 200 days ${cost(long)}`,
    );
    return { peer, ours, long };
  });

  type Round = (typeof rounds)[number];
  const median = (figure: (round: Round) => number): number => quantile(rounds.map(figure), 0.5);
  const speedUp = median(({ peer, ours }) => peer.milliseconds / ours.milliseconds);
  const growth = median(({ long, ours }) => long.milliseconds / ours.milliseconds);
  const memory = Math.max(...rounds.map(({ ours }) => ours.peakMegabytes ?? Number.NaN));
  const score = (side: "peer" | "ours"): string =>
    mean(rounds.map((round) => round[side].meanScore)).toFixed(3);
  console.log(`
Mean score: ${score("peer")} in the peer, ${score("ours")} in Haggle
Worlds per CPU-second: ${speedUp.toFixed(0)} times the peer's (median; target: at least 500)
200 days cost ${growth.toFixed(2)} times 100 days (median; target: at most 2.2)
Peak memory over ${WORK.worlds} worlds in a row: ${memory.toFixed(0)} MB (target: under 250)`);
}
