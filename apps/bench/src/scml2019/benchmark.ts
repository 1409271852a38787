import { mean } from "@haggle/stats";
import { inNewProcess } from "../oneshot/sides.js";
import type { Timing, Workload } from "./workload.js";

const DAYS = 100;
const LENGTHS = [100, 200, 400, 800];
/** The collusion track's twenty factories on only two levels, where they negotiate the most. */
const BUSIEST = { nCompetitorSeats: 20, nIntermediateLevels: 1, consumptionHorizon: 15 };

function measure(work: Workload): Timing[] {
  return inNewProcess(new URL("./measure.js", import.meta.url), work) as Timing[];
}

function seeds(count: number): number[] {
  return Array.from({ length: count }, (_, seed) => seed);
}

/** No peer can play this game, so the times stand alone. */
export function scml2019Benchmark(): void {
  console.log(`SCML 2019: league worlds of default managers, ${DAYS} days\n`);
  const drawn = measure({ seeds: seeds(20), options: { nDays: DAYS } });
  const busiest = measure({ seeds: seeds(3), options: { nDays: DAYS, ...BUSIEST } });
  for (const [name, timings] of Object.entries({ "As drawn": drawn, Busiest: busiest })) {
    const of = (figure: keyof Timing): number[] => timings.map((timing) => timing[figure]);
    console.log(
      `${name}, ${timings.length} worlds of ${mean(of("factories")).toFixed(0)} factories and ` +
        `${mean(of("negotiations")).toFixed(0)} negotiations: ${mean(of("seconds")).toFixed(2)} s ` +
        `a world (${mean(of("cpuSeconds")).toFixed(2)} s of CPU), ${timings[0].seconds.toFixed(2)} s for the first`,
    );
  }

  console.log("\nOne world at each length, after it has been played once to warm up");
  const perDay = LENGTHS.map((nDays) => {
    const options = { nDays, nIntermediateLevels: 1 };
    const [, { cpuSeconds }] = measure({ seeds: [0, 0], options });
    console.log(`${nDays} days: ${((1000 * cpuSeconds) / nDays).toFixed(2)} ms of CPU a day`);
    return cpuSeconds / nDays;
  });
  const slowest = Math.max(...[...drawn, ...busiest].map(({ seconds }) => seconds));
  console.log(`
The slowest ${DAYS}-day world took ${slowest.toFixed(2)} s (target: under 2)
A day of ${LENGTHS.at(-1)} costs ${(perDay[perDay.length - 1] / perDay[0]).toFixed(2)} times a day of ${LENGTHS[0]} (linear cost is 1)`);
}
