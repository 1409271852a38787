import { runWithPeers } from "@haggle/conformance/python";
import { mean } from "@haggle/stats";
import { cost, inNewProcess, measureHaggle, PEER } from "../oneshot/sides.js";
import type { Measurement, Workload } from "../oneshot/workload.js";
import type { Episodes, Stepping } from "./episodes.js";

const WORK: Workload = {
  game: "standard",
  firstSeed: 0,
  worlds: 150,
  days: 100,
  perLevel: [6, 6, 6],
};
const EPISODES: Episodes = { episodes: 1000, days: 50 };
const PEER_EPISODES = 3;

export function standardBenchmark(): void {
  compareWorlds();
  compareEnvironments();
}

/** The peer needs minutes for one world, so Haggle takes a turn on either side of it. */
function compareWorlds(): void {
  console.log("Standard: 6+6+6 factories, 100 days, greedy / sync-random in turn\n");
  // Half as many worlds, so that warming up weighs the same.
  const twiceAsLong = { ...WORK, days: 2 * WORK.days, worlds: WORK.worlds / 2 };
  const turn = (): Record<"ours" | "long", Measurement> => {
    const [ours, long] = [WORK, twiceAsLong].map(measureHaggle);
    console.log(`CPU a world: ${cost(ours)}; at 200 days ${cost(long)}`);
    return { ours, long };
  };
  const before = turn();
  const peer = runWithPeers(PEER, { ...WORK, worlds: 1 }) as Measurement;
  console.log(`CPU a world: ${cost(peer)}`);
  const turns = [before, turn()];

  const ours = mean(turns.map((each) => each.ours.milliseconds));
  const long = mean(turns.map((each) => each.long.milliseconds));
  console.log(`
Mean score: ${peer.meanScore.toFixed(3)} in the peer's one world, ${before.ours.meanScore.toFixed(3)} in Haggle
Worlds per CPU-second: ${(peer.milliseconds / ours).toFixed(0)} times the peer's (target: at least 400)
200 days cost ${(long / ours).toFixed(2)} times 100 days (target: at most 2.2)`);
}

function compareEnvironments(): void {
  console.log("\nOneShot environment: 4+4 factories, 50 days, random actions\n");
  const script = new URL("../../peers/environment.py", import.meta.url);
  const peer = runWithPeers(script, { ...EPISODES, episodes: PEER_EPISODES }) as Stepping;
  const ours = inNewProcess(
    new URL("./measure-environment.js", import.meta.url),
    EPISODES,
  ) as Stepping;
  for (const { name, steps, days, seconds } of [peer, ours]) {
    console.log(
      `${name}: ${(steps / seconds).toFixed(0)} steps a CPU-second, ${(steps / days).toFixed(1)} steps a day`,
    );
  }
  const ratio = (count: "steps" | "days"): string =>
    (ours[count] / ours.seconds / (peer[count] / peer.seconds)).toFixed(0);
  console.log(`
Steps per CPU-second: ${ratio("steps")} times the peer's (target: at least 100)
Days per CPU-second: ${ratio("days")} times the peer's`);
}
