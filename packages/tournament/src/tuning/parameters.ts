import { clamp, didYouMean, HaggleError, show } from "@haggle/core";
import type { z } from "zod";

export type ParamValue = number | string | boolean;

/** A value for each parameter that is searched. */
export type Setting = Readonly<Record<string, ParamValue>>;

/** The multiples of `step` from `min` to `max`. */
export interface Range {
  readonly name: string;
  readonly start: number;
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export interface Choice {
  readonly name: string;
  readonly start: ParamValue;
  readonly values: readonly ParamValue[];
}

export type Parameter = Range | Choice;

type Schema = z.core.JSONSchema.JSONSchema;

/** What a worker finds out about an agent. */
export interface Declaration {
  readonly schemas: Readonly<Record<string, Schema>>;
  /** As it was entered, with defaults. */
  readonly values: Readonly<Record<string, unknown>>;
}

const SEARCHABLE =
  "a number with both bounds, such as z.number().min(0).max(1).default(0.5), a boolean or an enum";

/** Those in `only`, or else all that can be searched. */
export function parametersOf(
  agent: string,
  { schemas, values }: Declaration,
  only?: readonly string[],
): Parameter[] {
  const declared = Object.keys(schemas);
  const all = declared.flatMap((name) => parameterOf(name, schemas[name], values[name]) ?? []);
  const refuse = (message: string): never => {
    throw new HaggleError("tuning/params", message);
  };
  if (all.length === 0)
    refuse(`${agent} has nothing to tune. Its static params need ${SEARCHABLE}.`);
  for (const name of only ?? []) {
    const hint = didYouMean(name, declared) || ` It has: ${declared.join(", ")}.`;
    if (!declared.includes(name)) refuse(`${agent} has no parameter ${show(name)}.${hint}`);
    if (!all.some((each) => each.name === name))
      refuse(`The parameter ${name} of ${agent} cannot be tuned. Make it ${SEARCHABLE}.`);
  }
  return all.filter(({ name }) => only?.includes(name) ?? true);
}

function parameterOf(name: string, schema: Schema, given: unknown): Parameter | undefined {
  const values = choicesOf(schema);
  if (values.length > 1)
    return { name, values, start: values.find((value) => value === given) ?? values[0] };
  if (schema.type !== "number" && schema.type !== "integer") return undefined;

  const low = Number(schema.exclusiveMinimum ?? schema.minimum);
  const high = Number(schema.exclusiveMaximum ?? schema.maximum);
  // zod bounds every integer by the safe ones.
  if (!(low < high && Math.max(-low, high) < Number.MAX_SAFE_INTEGER)) return undefined;
  const finest = 10 ** (Math.floor(Math.log10(high - low)) - 3);
  const step = schema.multipleOf ?? (schema.type === "integer" ? 1 : finest);
  const [first, last] = [tidy(low / step), tidy(high / step)];
  const min = tidy(
    step * ("exclusiveMinimum" in schema ? Math.floor(first) + 1 : Math.ceil(first)),
  );
  const max = tidy(step * ("exclusiveMaximum" in schema ? Math.ceil(last) - 1 : Math.floor(last)));
  if (min >= max) return undefined;
  const range = { name, min, max, step };
  return { ...range, start: typeof given === "number" ? given : nearest(range, (min + max) / 2) };
}

function choicesOf({ type, enum: listed, anyOf = [] }: Schema): ParamValue[] {
  if (type === "boolean") return [false, true];
  const values = listed ?? anyOf.map((each) => each.const);
  return values.every((value) => value !== null && value !== undefined) ? values : [];
}

/** The value in a range that is nearest to a number. */
export function nearest({ min, max, step }: Omit<Range, "start">, value: number): number {
  return clamp(tidy(Math.round(value / step) * step), min, max);
}

/** 0.3 rather than 0.30000000000000004, and 0 rather than -0. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
