import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { HaggleError, isHaggleError, sniffEncoding } from "@haggle/core";
import { readFileBytes } from "@haggle/core/internal/files";
import { type DataTable, parseTable, type ReadOptions } from "@haggle/tables";

const MAX_MEGABYTES = 256;

export async function readTableFile(path: string, options: ReadOptions): Promise<DataTable> {
  const bytes = readFileBytes(path, "table", MAX_MEGABYTES);
  // Spreadsheets save "Unicode text" as UTF-16, whatever a list says, and the bytes show it.
  const encoding = /^utf-(16|32)/.test(sniffEncoding(bytes.subarray(0, 4096)))
    ? undefined
    : options.encoding;
  return parseTable(bytes, { source: path, ...options, encoding });
}

/** Where a file is or will be, through any links, so that all its names share one lock. */
export function realPlace(path: string, noun: string): string {
  if (existsSync(path)) return realpathSync(path);
  const parent = dirname(path);
  if (existsSync(parent) && statSync(parent).isDirectory())
    return join(realpathSync(parent), basename(path));
  throw new HaggleError(
    "file/write",
    `Cannot make the ${noun} ${path}: there is no folder ${parent}.`,
  );
}

/** Gives a failure of the file system the form of our other errors. */
export function asWriteFailure(cause: unknown, noun: string, path: string): unknown {
  if (isHaggleError(cause) || !Object(cause).syscall) return cause;
  const [reason] = (cause as Error).message.split(",");
  return new HaggleError("file/write", `Cannot write the ${noun} ${path} (${reason}).`, { cause });
}
