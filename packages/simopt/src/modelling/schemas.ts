// What the built-in models and solvers declare their factors with.
import { z } from "zod";
import type { Rule } from "./factors.js";

const MAX_ENTRIES = 1000;
/** Of days, customers or events in one replication. */
const MAX_EVENTS = 10_000_000;

export const real = z.number();
export const positive = z.number().positive();
export const nonNegative = z.number().min(0);
export const probability = z.number().min(0).max(1);
export const fraction = z.number().gt(0).lt(1);
export const count = z.int().min(1).max(MAX_EVENTS);
export const whole = z.int().min(0).max(MAX_EVENTS);
/** The length of other factors. */
export const size = z.int().min(1).max(MAX_ENTRIES);

export function listOf<Entry extends z.ZodType>(entry: Entry): z.ZodArray<Entry> {
  return z.array(entry).min(1).max(MAX_ENTRIES);
}

export function factor<Value>(
  schema: z.ZodType<Value>,
  fallback: NoInfer<Value>,
  description: string,
): z.ZodType<Value> {
  return schema.default(fallback as z.util.NoUndefined<Value>).describe(description);
}

/** That each of the lists has `length` entries, one for each `thing`. */
export function oneForEach(
  thing: string,
  length: number,
  lists: Readonly<Record<string, readonly unknown[]>>,
): Rule[] {
  return Object.entries(lists).map(
    ([name, list]) =>
      list.length === length ||
      `${name} must have ${length} entries, one for each ${thing}, got ${list.length}`,
  );
}

export function withinEventLimit(what: string, expected: number): Rule {
  return (
    expected <= MAX_EVENTS ||
    `${what} must be at most ${MAX_EVENTS}, the limit on events in a replication, got ${expected}`
  );
}
