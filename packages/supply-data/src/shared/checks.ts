import { HaggleError, printable, show, validate } from "@haggle/core";
import { z } from "zod";

const MAX_LISTED = 5;

/** Is told what was skipped, corrected or left undone. */
export type Warn = (message: string) => void;

/** The option `onWarning`, which by default writes to standard error. */
export const warnOption = z
  .custom<Warn>((value) => typeof value === "function", "must be a function")
  .default((): Warn => (message) => console.warn(printable(message)));

/** An object's entries. Unlike `z.record`, it keeps a key named `__proto__`. */
export const entriesSchema = z
  .custom<Record<string, unknown>>(
    (value) => Object.prototype.toString.call(value) === "[object Object]",
    "must be an object",
  )
  .transform((value) => Object.entries(value));

/** A `validate` whose errors have this code. */
export function checker(
  code: string,
): <Schema extends z.ZodType>(schema: Schema, value: unknown, subject: string) => z.output<Schema> {
  return (schema, value, subject) => validate(schema, value, { code, subject });
}

/** The first few of many, and how many more there are. */
export function listed<Item>(
  items: readonly Item[],
  describe: (item: Item) => string = (item) => show(item),
  separator = ", ",
): string {
  const shown = items.slice(0, MAX_LISTED).map(describe).join(separator);
  const more = items.length - MAX_LISTED;
  return more > 0 ? `${shown}${separator}and ${more.toLocaleString("en-US")} more` : shown;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function firstRepeated<Item>(items: Iterable<Item>): Item | undefined {
  const seen = new Set<Item>();
  for (const item of items) if (seen.size === seen.add(item).size) return item;
  return undefined;
}

/** Loads an optional peer, or says what to install. */
export async function loadPeer<Module>(
  purpose: string,
  name: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    if (!String(Object(cause).code).endsWith("MODULE_NOT_FOUND")) throw cause;
    const message = `${purpose} needs a package that is not installed. Run: npm install ${name}`;
    throw new HaggleError("data/peer", message, { cause });
  }
}
