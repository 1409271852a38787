import { type ChainRun, runTable } from "@haggle/inventory/bullwhip";
import { csvLine, type Table, toCsv, toLatex, toMarkdown } from "@haggle/tables/write";
import { writeLargeFile, writeTextFile } from "../../../terminal/files.js";
import { endingOf } from "./flags.js";

const CHUNK_LENGTH = 2 ** 16;

/** CSV is for programs, and gets every digit. Markdown and LaTeX are for readers. */
export function writeTable(path: string, forPrograms: Table, forReaders: Table): void {
  const write = { md: toMarkdown, tex: toLatex }[endingOf(path)];
  writeTextFile(path, "table", write ? write(forReaders, { decimals: 2 }) : toCsv(forPrograms));
}

export function writeTrace(path: string, run: ChainRun): Promise<void> {
  async function* chunks(): AsyncGenerator<string> {
    const { columns, rows } = runTable(run);
    let chunk = csvLine(columns);
    for (const row of rows) {
      chunk += csvLine(row);
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = "";
    }
    yield chunk;
  }
  return writeLargeFile(path, "trace", chunks());
}
