import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { decodeText, HaggleError, isHaggleError, parseJson, printable } from "@haggle/core";
import writeFileAtomic from "write-file-atomic";

const MAX_MEGABYTES = 64;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

/** Reads a user's JSON file. `noun` says in errors what it should have been. */
export async function readJsonFile(path: string, noun: string): Promise<unknown> {
  let text: string;
  try {
    // A pipe has no size to ask for, so read to one byte past the limit.
    const bytes = Buffer.concat(await createReadStream(path, { end: MAX_BYTES }).toArray());
    if (bytes.length > MAX_BYTES)
      throw new HaggleError("file/size", `It is over the limit of ${MAX_MEGABYTES} MB.`);
    text = decodeText(bytes);
    if (!isUtf8(bytes) && !bytes.includes(0)) {
      const warning = `${path} is not Unicode, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`;
      console.error(printable(warning));
    }
  } catch (cause) {
    throw new HaggleError("file/read", `Cannot read the ${noun} ${path}. ${explain(cause)}`, {
      cause,
    });
  }
  return parseJson(text, path);
}

/** Writes a file whole, or leaves it as it was. */
export function writeTextFile(path: string, noun: string, text: string): void {
  try {
    writeFileAtomic.sync(path, text);
  } catch (cause) {
    throw new HaggleError("file/write", `Cannot write the ${noun} ${path}. ${explain(cause)}`, {
      cause,
    });
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder: check the path.",
  ENOTDIR: "Part of that path is not a folder.",
  EISDIR: "It is a folder: name a file.",
  EACCES: "Permission was denied.",
  ENOSPC: "The disk is full.",
};

function explain(error: unknown): string {
  if (isHaggleError(error)) return error.message;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
