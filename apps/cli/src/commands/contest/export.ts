import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { HaggleError } from "@haggle/core";
import { csvLine } from "@haggle/tables/write";
import { type ReadOptions, readContest, readResults, readRows } from "@haggle/tournament";
import { writeLargeFile } from "../../terminal/files.js";

interface ExportFlags extends ReadOptions {
  readonly json?: boolean;
}

const EXPORT_VERSION = 1;

const COLUMNS = [
  ...["world", "config", "days", "tightness", "seat", "level"],
  ...["agent", "entrant", "score", "points", "idle", "faults"],
] as const;

export async function exportResults(
  path: string,
  file: string | undefined,
  { json, statistic }: ExportFlags,
): Promise<void> {
  const format = file === undefined ? (json ? ".json" : ".csv") : extname(file).toLowerCase();
  if (format !== ".json" && (format !== ".csv" || json)) {
    const ending = json ? ".json" : ".csv or .json";
    throw new HaggleError("export/file", `The file ${file} must end in ${ending}.`);
  }
  await readContest(path);
  const text = format === ".csv" ? asCsv(path) : asJson(path, { statistic });
  if (file !== undefined) return writeLargeFile(file, "export", text);
  await pipeline(text, process.stdout, { end: false }).catch((error) => {
    if (error.code !== "EPIPE") throw error;
  });
}

async function* asCsv(path: string): AsyncGenerator<string> {
  yield csvLine(COLUMNS);
  for await (const row of readRows(path))
    yield csvLine(COLUMNS.map((column) => row[column as keyof typeof row]));
}

async function* asJson(path: string, options: ReadOptions): AsyncGenerator<string> {
  const result = await readResults(path, options);
  const head = JSON.stringify({ formatVersion: EXPORT_VERSION, ...result }, null, 2);
  yield `${head.slice(0, -"\n}".length)},\n  "seats": [`;
  let separator = "";
  for await (const row of readRows(path)) {
    // A tournament that is still being played has more worlds by now.
    if (row.world >= result.worlds) break;
    yield `${separator}\n    ${JSON.stringify(row)}`;
    separator = ",";
  }
  yield "\n  ]\n}\n";
}
