// The only part of the package that needs Node. It is for Haggle's own packages.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { HaggleError, isHaggleError } from "../error.js";

const PIPE_CHUNK_BYTES = 2 ** 20;

/** A user's file, unless it is over `megabytes`. `noun` says in errors what it should have been. */
export function readFileBytes(path: string, noun: string, megabytes: number): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const bytes = readUpTo(file, megabytes * 2 ** 20);
    if (bytes) return bytes;
    throw new HaggleError("file/size", `It is over the limit of ${megabytes} MB.`);
  } catch (cause) {
    throw readFailure(path, noun, cause);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A file on disk is judged by its size. A pipe has none, so it is read until it passes the limit. */
function readUpTo(file: number, limit: number): Buffer | undefined {
  // Node 20's `realpathSync` reads the buffer of the last plain stat. After a pipe's it follows no
  // links, and later imports fail. A bigint stat has a buffer of its own.
  const size = Number(fstatSync(file, { bigint: true }).size);
  if (size > limit) return undefined;
  let bytes = Buffer.allocUnsafe(size > 0 ? size + 1 : PIPE_CHUNK_BYTES);
  let length = 0;
  while (length <= limit) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * length, limit + 1));
    const read = readSync(file, bytes, length, bytes.length - length, null);
    if (read === 0) return bytes.subarray(0, length);
    length += read;
  }
  return undefined;
}

export function readFailure(path: string, noun: string, cause: unknown): HaggleError {
  const message = `Cannot read the ${noun} ${path}. ${explainFileError(cause)}`;
  return new HaggleError("file/read", message, { cause });
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder: check the path.",
  ENOTDIR: "Part of that path is not a folder.",
  EISDIR: "It is a folder: name a file.",
  EACCES: "Permission was denied.",
  ENOSPC: "The disk is full.",
};

/** A failure to read or write, as a sentence in the user's terms. */
export function explainFileError(error: unknown): string {
  if (isHaggleError(error)) return error.message;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
