import { isUtf8 } from "node:buffer";
import { accessSync, constants, createWriteStream, existsSync, mkdirSync, statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { decodeText, HaggleError, parseJson, printable, requireJsonSize } from "@haggle/core";
import { explainFileError, readFailure, readFileBytes } from "@haggle/core/internal/files";
import writeFileAtomic from "write-file-atomic";

const MAX_MEGABYTES = 64;

/** Reads a user's JSON file. `noun` says in errors what it should have been. */
export async function readJsonFile(path: string, noun: string): Promise<unknown> {
  return parseJson(await readTextFile(path, noun), path);
}

export async function readTextFile(
  path: string,
  noun: string,
  megabytes = MAX_MEGABYTES,
): Promise<string> {
  const bytes = await readBytes(path, noun, megabytes);
  try {
    const text = decodeText(bytes);
    if (!isUtf8(bytes) && !bytes.includes(0)) {
      const warning = `${path} is not Unicode, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`;
      console.error(printable(warning));
    }
    return text;
  } catch (cause) {
    throw readFailure(path, noun, cause);
  }
}

export async function readBytes(path: string, noun: string, megabytes: number): Promise<Buffer> {
  return readFileBytes(path, noun, megabytes);
}

/** Writes a file whole, or leaves it as it was. */
export function writeTextFile(path: string, noun: string, text: string | Buffer): void {
  try {
    writeFileAtomic.sync(path, text);
  } catch (cause) {
    throw writeFailure(path, noun, cause);
  }
}

/** The same for JSON that is to be read again, and so must be within the limits. */
export function writeJsonFile(
  path: string,
  noun: string,
  text: string,
  megabytes = MAX_MEGABYTES,
): void {
  try {
    if (Buffer.byteLength(text) > megabytes * 2 ** 20)
      throw new HaggleError("file/size", `It is over the limit of ${megabytes} MB.`);
    requireJsonSize(text, "It");
  } catch (cause) {
    throw writeFailure(path, noun, cause);
  }
  writeTextFile(path, noun, text);
}

/** The same for text that may not fit in memory. */
export async function writeLargeFile(
  path: string,
  noun: string,
  text: AsyncIterable<string>,
): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await pipeline(text, createWriteStream(draft, { flush: true }));
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => {});
    throw writeFailure(path, noun, cause);
  }
}

/** Fails now, rather than after the play, if a file could not be written there. */
export function requireWritable(path: string, noun: string): void {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new HaggleError("file/write", explainFileError({ code: "EISDIR" }));
    accessSync(`${dirname(path)}/.`, constants.W_OK);
  } catch (cause) {
    throw writeFailure(path, noun, cause);
  }
}

/** The same for a folder, which need not exist yet. */
export function requireFolder(path: string, noun: string): void {
  let nearest = resolve(path);
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    accessSync(`${nearest}/.`, constants.W_OK);
  } catch (cause) {
    throw writeFailure(`in ${path}`, noun, cause);
  }
}

export function makeFolder(path: string, noun: string): void {
  requireFolder(path, noun);
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    throw writeFailure(`in ${path}`, noun, cause);
  }
}

function writeFailure(path: string, noun: string, cause: unknown): HaggleError {
  const message = `Cannot write the ${noun} ${path}. ${explainFileError(cause)}`;
  return new HaggleError("file/write", message, { cause });
}
