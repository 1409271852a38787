import { runWithPeers } from "@haggle/conformance/python";
import { mean, quantile } from "@haggle/stats";
import { inNewProcess } from "../oneshot/sides.js";
import type { Measurement, Workload } from "./workload.js";

const PEER = new URL("../../peers/scml2020.py", import.meta.url);
const WORK: Workload = { firstSeed: 0, worlds: 400, days: 20, perLevel: [3, 3, 3] };

/** The sides take turns, so that a slow spell of the machine falls on both. */
const ROUNDS = 3;
/** Each length plays this many days in all, so that warming up weighs the same. */
const LONG = { lengths: [100, 200, 400], days: 8000 };

function measureHaggle(work: Workload): Measurement {
  return inNewProcess(new URL("./measure.js", import.meta.url), work) as Measurement;
}

export function scml2020Benchmark(): void {
  console.log("SCML 2021: 3+3+3 factories, 20 days, the league's three default agents in turn\n");
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const peer = runWithPeers(PEER, { ...WORK, firstSeed: round }) as Measurement;
    const ours = measureHaggle(WORK);
    const costs = [peer, ours].map((side) => `${side.name} ${side.milliseconds.toFixed(1)} ms`);
    console.log(`Round ${round + 1}, CPU a world: ${costs.join("; ")}`);
    return { peer, ours };
  });
  const work = (side: "peer" | "ours"): string =>
    (["negotiations", "rounds"] as const)
      .map((name) => `${mean(rounds.map((round) => round[side][name])).toFixed(0)} ${name}`)
      .join(" and ");
  const ratios = rounds.map(({ peer, ours }) => peer.milliseconds / ours.milliseconds);
  const perDay = LONG.lengths.map((days) => {
    const { milliseconds } = measureHaggle({ ...WORK, days, worlds: LONG.days / days });
    return `${(milliseconds / days).toFixed(2)} ms at ${days} days`;
  });
  console.log(`
A world has ${work("peer")} in the peer, ${work("ours")} in Haggle
Worlds per CPU-second: ${quantile(ratios, 0.5).toFixed(0)} times the peer's (median; target: at least 200)
A day costs ${perDay.join(", ")} (target: the same)`);
}
