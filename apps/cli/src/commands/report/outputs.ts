import { join } from "node:path";
import { HaggleError } from "@haggle/core";
import type { WorldRecord } from "@haggle/report";
import { makeFolder, requireFolder, requireWritable, writeTextFile } from "../../terminal/files.js";
import { printJson } from "../../terminal/output.js";

/** The flags for seeing what happened in one world. */
export interface OutputFlags {
  readonly report?: string;
  readonly csv?: string;
  readonly explain?: string;
  readonly explainDay?: number;
  readonly json?: boolean;
}

/** The ending keeps a slip of the hand from replacing an agent or a database with a report. */
export function requireReportPath(path: string | undefined): void {
  if (path === undefined) return;
  if (!/\.html?$/i.test(path))
    throw new HaggleError("report/file", `The report ${path} must end in .html.`);
  requireWritable(path, "report");
}

/** Checks the flags before any play. Returns the observer that the world needs, if it needs one. */
export async function planOutputs(flags: OutputFlags): Promise<string | undefined> {
  const { report, csv, explain, explainDay } = flags;
  if (explainDay !== undefined && explain === undefined)
    throw new HaggleError("report/flags", "--explain-day needs a seat. Add --explain SEAT.");
  requireReportPath(report);
  if (csv !== undefined) requireFolder(csv, "CSV files");
  if ((report ?? csv ?? explain) === undefined) return undefined;
  return (await import("@haggle/report")).RECORDER;
}

interface Played {
  /** What `--json` prints, and what the observer returned. */
  readonly result: { readonly observed?: unknown };
  /** The words of the command that plays this world. */
  readonly command: readonly string[];
  printScores(): void;
}

/** Prints a world's result with any explanation, and writes the files that were asked for. */
export async function showWorld(played: Played, flags: OutputFlags): Promise<void> {
  const { observed, ...result } = played.result;
  const { report, csv, explain, explainDay, json } = flags;
  if (observed === undefined) return json ? printJson(result) : played.printScores();

  const record = observed as WorldRecord;
  const reports = await import("@haggle/report");
  const explanation =
    explain === undefined ? undefined : reports.explainSeat(record, explain, explainDay);
  if (json) {
    printJson({ ...result, explanation });
  } else {
    played.printScores();
    if (explanation) console.log(`\n${reports.explanationText(explanation)}`);
  }
  if (report !== undefined) {
    const command = reports.commandLine(played.command);
    writeTextFile(report, "report", reports.worldReport(record, { seat: explain, command }));
  }
  if (csv !== undefined) {
    makeFolder(csv, "CSV files");
    for (const [name, text] of Object.entries(reports.worldCsv(record)))
      writeTextFile(join(csv, name), "table", text);
  }
}
