import {
  decodeText,
  HaggleError,
  parseJson,
  refuseNewerFormat,
  show,
  validate,
} from "@haggle/core";
import { z } from "zod";

export const LIMITS = {
  /** Of one network, biases included. */
  weights: 1_000_000,
  /** Of a layer, an observation or an action. */
  width: 10_000,
  hiddenLayers: 8,
  /** The numbers that one update holds at once. */
  batch: 50_000_000,
} as const;

export function check<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  subject: string,
): z.output<Schema> {
  return validate(schema, value, { code: "learning/options", subject });
}

/** What `parsePolicy` and `parseForecaster` take. */
export interface ParseOptions {
  /** Names the input in errors. */
  readonly source?: string;
}

const parseSchema = z.strictObject({ source: z.string().optional() });

/** Checks a stored value, its JSON text or the bytes of that. Its `format` says what it is. */
export function checkStored<Schema extends z.ZodType>(
  schema: Schema,
  given: unknown,
  expected: { readonly format: string; readonly formatVersion: number },
  noun: string,
  options: ParseOptions,
): z.output<Schema> {
  const { source } = check(parseSchema, options, "options");
  const subject = source ? `${noun} ${source}` : noun;
  const text = given instanceof Uint8Array ? decodeText(given) : given;
  const stored = typeof text === "string" ? parseJson(text, source ?? `The ${noun}`) : text;
  const { format } = Object(stored);
  if (format !== expected.format) {
    const found = format === undefined ? "it has none" : `it is ${show(format)}`;
    throw new HaggleError(
      "learning/format",
      `Invalid ${subject}: its "format" must be "${expected.format}", and ${found}. Is it the right file?`,
    );
  }
  refuseNewerFormat(stored, expected.formatVersion, subject);
  return validate(schema, stored, { code: "learning/format", subject });
}

export const seed = z.union([z.number(), z.string()], "must be a number or text").default(0);
export const width = z.int().min(1).max(LIMITS.width);
export const hiddenLayers = z.array(width).max(LIMITS.hiddenLayers);
export const learningRate = z.number().positive().max(1);

export const callback = <Callback>(): z.ZodType<Callback> =>
  z.custom<Callback>((value) => typeof value === "function", "must be a function");

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
