import { oneShotGame } from "@haggle/scml-oneshot";
import { standardGame } from "@haggle/scml-standard";
import { quantile } from "@haggle/stats";
import { measureHaggle } from "../oneshot/sides.js";
import type { Workload } from "../oneshot/workload.js";

const STANDARD: Workload = {
  game: "standard",
  agents: standardGame.league.fillers,
  firstSeed: 0,
  worlds: 25,
  days: 100,
  perLevel: [6, 6, 6],
};

const JOBS: readonly Workload[] = [
  {
    game: "oneshot",
    agents: oneShotGame.league.fillers,
    firstSeed: 0,
    worlds: 150,
    days: 100,
    perLevel: [6, 6],
  },
  STANDARD,
  // Here the champions never stop trading.
  { ...STANDARD, rules: "corrected", worlds: 12 },
];

/** The sides take turns, so that a slow spell of the machine falls on both. */
const ROUNDS = 3;

export function championsBenchmark(): void {
  for (const job of JOBS) {
    const { game, rules = "default", perLevel, days, agents } = job;
    console.log(
      `\n${game}, ${rules} rules: ${perLevel.join("+")} factories, ${days} days, champions against ${agents?.join(" / ")} in turn`,
    );
    const ratios = Array.from({ length: ROUNDS }, (_, round) => {
      const fillers = measureHaggle(job).milliseconds;
      const champions = measureHaggle({ ...job, agents: ["champion"] }).milliseconds;
      console.log(
        `Round ${round + 1}, CPU a world: fillers ${fillers.toFixed(1)} ms; champions ${champions.toFixed(1)} ms`,
      );
      return champions / fillers;
    });
    console.log(
      `A world of champions costs ${quantile(ratios, 0.5).toFixed(2)} times a world of fillers (median; target: at most 5)`,
    );
  }
}
