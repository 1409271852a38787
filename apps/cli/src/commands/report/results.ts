import { format, parse } from "node:path";
import { HaggleError, printable } from "@haggle/core";
import { type ComparisonResult, readResults, type TournamentResult } from "@haggle/tournament";
import { writeTextFile } from "../../terminal/files.js";
import { commandWords } from "./command-words.js";
import { type OutputFlags, requireReportPath } from "./outputs.js";

type Result = TournamentResult | ComparisonResult;

export async function report(path: string, given: string | undefined): Promise<void> {
  const { dir, name, ext } = parse(path);
  const file =
    given ?? format({ dir, name: /^\.html?$/i.test(ext) ? name + ext : name, ext: ".html" });
  if (given !== undefined) requireReportPath(given);
  await writeResultsReport(await readResults(path), [], { report: file, out: path });
  console.log(printable(`Wrote ${file}`));
}

/** Checks the flags of a command that plays many worlds, before it does. */
export function planResultsReport({ report, explain, explainDay, csv }: OutputFlags): void {
  if ((explain ?? explainDay ?? csv) !== undefined) {
    throw new HaggleError(
      "report/flags",
      "--explain and --csv are for one world. Add --world N, or use --out and haggle export for them all.",
    );
  }
  requireReportPath(report);
}

/** `start` and `flags` are the command that was played, by which its worlds can be played again. */
export async function writeResultsReport(
  result: Result,
  start: readonly string[],
  flags: { readonly report?: string; readonly out?: string },
): Promise<void> {
  const { report, out } = flags;
  if (report === undefined) return;
  const { commandLine, resultsReport } = await import("@haggle/report");
  const replay = (world: number): string =>
    commandLine(
      out === undefined
        ? commandWords(start, { ...flags, seed: result.seed, world })
        : ["replay", out, String(world)],
    );
  writeTextFile(report, "report", resultsReport(result, { replay }));
}
