import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";

/** No rate, cost or count may be larger, so that the linear programs stay within the solver's range. */
export const MAX_SIZE = 1e12;
export const MAX_STEPS = 1e9;

export const real = z.number().min(-MAX_SIZE).max(MAX_SIZE);
export const amount = z.number().min(0).max(MAX_SIZE);
export const positive = z.number().positive().max(MAX_SIZE);
export const index = z.int().min(0);
export const stepCount = z.int().min(1).max(MAX_STEPS);
export const seed = z.union([z.number(), z.string()], "must be a number or text");

/** Checks input at the door. An error names `subject`, the entry and what belongs there. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  subject: string,
): z.output<Schema> {
  return validate(schema, value, { code: "queueing/input", subject });
}

export function invalid(subject: string, problem: string): HaggleError {
  const stop = /[.?]$/.test(problem) ? "" : ".";
  return new HaggleError("queueing/input", `Invalid ${subject}: ${problem}${stop}`);
}

/** A copy of a list that must hold one number for each of `length` things. */
export function checkList(
  values: ArrayLike<number>,
  length: number,
  name: string,
  entry: z.ZodNumber = amount,
): number[] {
  const list = check(
    z.array(entry),
    ArrayBuffer.isView(values) ? Array.from(values) : values,
    name,
  );
  if (list.length === length) return list;
  throw invalid(name, `it must have ${length} entries, got ${list.length}`);
}
