import { printable } from "@haggle/core";
import {
  runTuning,
  storedTuningSeed,
  type TuningOptions,
  type TuningResult,
  type Verdict,
} from "@haggle/tournament";
import { gameSource } from "../../games/registry.js";
import { interruption } from "../../terminal/interruption.js";
import { counted, printJson, printTable } from "../../terminal/output.js";
import { withProgress } from "../../terminal/progress.js";
import { gameOptions, inFlagTerms, playOptions, seedOf, type WorldFlags } from "../world-flags.js";
import { fixed, heading, interval, printTrouble, signed } from "./figures.js";

type SearchFlag = "only" | "generations" | "population" | "worlds" | "pairs" | "track" | "out";

interface TuneFlags extends WorldFlags, Pick<TuningOptions, SearchFlag> {
  readonly opponents?: readonly string[];
}

export async function tune(game: string, agent: string, flags: TuneFlags): Promise<void> {
  const source = gameSource(game);
  const { opponents, only, generations, population, worlds, pairs, track, out, workers } = flags;
  const options: TuningOptions = {
    ...{ agent, opponents, only, generations, population, worlds, pairs, track, out, workers },
    ...playOptions(flags),
    seed: flags.seed ?? (out === undefined ? undefined : storedTuningSeed(out)) ?? seedOf(flags),
    options: gameOptions(flags),
    signal: interruption(out === undefined ? "" : `The same command resumes ${out}.`),
  };
  const result = await inFlagTerms(() =>
    withProgress((onProgress) => runTuning(source, { ...options, onProgress })),
  );
  if (flags.json) printJson(result);
  else printTuning(result);
  printTrouble(result.gain.agents, result.gain);
  const unplayed = result.generations.flat().filter(({ score }) => score === null);
  if (unplayed.length > 0) {
    const example = JSON.stringify(unplayed[0].params);
    console.error(
      printable(
        `\n${counted(unplayed.length, "setting")} ranked last, refused by the static params or stopped in play, such as ${example}.`,
      ),
    );
  }
}

const ADVICE: Readonly<Record<Verdict, string>> = {
  better: "The tuned agent is better. Make these values its defaults, or play it as:",
  unclear: "That is too close to call: try more --worlds, or more --pairs. The tuned agent is:",
  worse: "The tuned agent is worse: keep the old values, or search with more --worlds. It is:",
};

function printTuning({
  agent,
  params,
  start,
  fixed: kept,
  worlds,
  generations,
  gain,
}: TuningResult): void {
  console.log(
    heading(gain, `${counted(worlds, "world")} in ${counted(generations.length, "generation")}`),
  );
  printTable(Object.keys(params), [
    { title: "Parameter", cell: (name) => name },
    { title: "Start", cell: (name) => String(start[name]), align: "right" },
    { title: "Tuned", cell: (name) => String(params[name]), align: "right" },
  ]);
  if (kept.length > 0) console.log(printable(`Not searched: ${kept.join(", ")}`));
  const [after, before] = gain.agents.map(({ score }) => fixed(score));
  console.log(
    `\nIn ${counted(gain.pairs, "fresh world")} the score went from ${before} to ${after}: ${signed(gain.difference)}, 95% interval ${interval(gain, signed)}.`,
  );
  console.log(`${ADVICE[gain.verdict]}\n\n  ${printable(agent)}`);
}
