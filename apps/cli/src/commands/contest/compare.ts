import { printable } from "@haggle/core";
import {
  type ComparisonResult,
  planComparison,
  runComparison,
  type Verdict,
} from "@haggle/tournament";
import { gameSource } from "../../games/registry.js";
import { counted, printJson, printTable } from "../../terminal/output.js";
import { withProgress } from "../../terminal/progress.js";
import { planResultsReport, writeResultsReport } from "../report/results.js";
import { inFlagTerms } from "../world-flags.js";
import { fixed, heading, interval, printTrouble, SCORE_COLUMNS, signed } from "./figures.js";
import { type ContestFlags, contestOptions } from "./flags.js";
import { replayOne } from "./replay.js";

interface CompareFlags extends ContestFlags {
  readonly opponents?: readonly string[];
  readonly pairs?: number;
}

export async function compare(
  game: string,
  agents: readonly string[],
  flags: CompareFlags,
): Promise<void> {
  const source = gameSource(game);
  const { opponents, pairs } = flags;
  const options = { ...(await contestOptions(flags)), agents, opponents, pairs };
  const start = ["compare", game, ...agents];
  if (flags.world !== undefined)
    return replayOne(source, () => planComparison(source, options), flags, { options, start });

  planResultsReport(flags);
  const result = await inFlagTerms(() =>
    withProgress((onProgress) => runComparison(source, { ...options, onProgress })),
  );
  if (flags.json) printJson(result);
  else printComparison(result);
  printTrouble(result.agents, result);
  await writeResultsReport(result, start, flags);
}

const WORDS: Readonly<Record<Verdict, string>> = {
  better: "first is better",
  worse: "second is better",
  unclear: "too close to call",
};

function printComparison(result: ComparisonResult): void {
  console.log(heading(result, `${counted(result.pairs, "pair")} of worlds`));
  printTable(result.agents, SCORE_COLUMNS);
  console.log();
  const seats = result.byLevel.reduce((sum, level) => sum + level.seats, 0);
  printTable(
    [{ ...result, level: "all", seats }, ...result.byLevel],
    [
      { title: "Level", cell: ({ level }) => level },
      { title: "Seats", cell: (gap) => gap.seats, align: "right" },
      { title: "Difference", cell: ({ difference }) => signed(difference), align: "right" },
      { title: "95% interval", cell: (gap) => interval(gap, signed), align: "right" },
      { title: "Verdict", cell: ({ verdict }) => WORDS[verdict] },
    ],
  );
  console.log(`\n${printable(verdictOf(result))}`);
}

function verdictOf({ agents, verdict, difference, low, high, pairs }: ComparisonResult): string {
  const [first, second] = agents.map(({ agent }) => agent);
  const margin = fixed((high - low) / 2);
  if (verdict !== "unclear")
    return `${first} is ${verdict} than ${second}, by ${fixed(Math.abs(difference))} ± ${margin}.`;
  if (low === high) return `${first} and ${second} score exactly the same.`;
  return `No difference shows between ${first} and ${second} at ± ${margin}. --pairs ${4 * pairs} would halve that margin.`;
}
