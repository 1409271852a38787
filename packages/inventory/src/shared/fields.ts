import { validate } from "@haggle/core";
import { z } from "zod";

/** The longest run, and so the longest lead time, in periods. */
export const MAX_PERIODS = 10_000_000;
/** No cost or quantity may be larger, so that products of a few stay finite. */
const MAX_SIZE = 1e15;

export const real = z.number().min(-MAX_SIZE).max(MAX_SIZE);
/** A cost, a quantity or a rate. */
export const amount = z.number().min(0).max(MAX_SIZE);
export const positive = z.number().positive().max(MAX_SIZE);
export const share = z.number().min(0).max(1);
export const periodCount = z.int().min(0).max(MAX_PERIODS);
export const seed = z.union([z.number(), z.string()], "must be a number or text");
/** Ids are text; `1` and `"1"` are the same id. */
export const id = z
  .union([z.string().min(1), z.number()], "must be a name or a number")
  .transform(String);

/** Checks input at the door. An error names `subject`, the entry and what belongs there. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  subject: string,
): z.output<Schema> {
  return validate(schema, value, { code: "inventory/input", subject });
}

/** Lets an instance such as a `Policy` stand where its plain form is expected. */
export function plain(value: unknown): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown };
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}

/** The order of ids in tables and queues: numbers by size, and then names. */
export function ascending(a: string, b: string): number {
  const [x, y] = [a, b].map((each) => (/^-?\d+(\.\d+)?$/.test(each) ? Number(each) : Infinity));
  if (x !== y) return x < y ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
