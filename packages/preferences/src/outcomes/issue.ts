import { HaggleError, type Random, show } from "@haggle/core";

/** What an issue can take. `null` is the "no value" of an optional issue. */
export type IssueValue = string | number | boolean | null;

/** One thing that a negotiation settles, and the values that it can take. */
export interface Issue<Value = unknown, Name extends string = string> {
  readonly kind: "integer" | "continuous" | "ordinal" | "categorical" | "optional";
  readonly name: Name;
  /** The number of values; `Infinity` for a continuous or unbounded issue. */
  readonly cardinality: number;
  contains(value: unknown): value is Value;
  /** The value at a place in the issue's order, from 0. */
  at(index: number): Value;
  /** The place of a value, or -1. */
  indexOf(value: unknown): number;
  /** A uniformly drawn value. */
  sample(random: Random): Value;
  /** The gap between two numbers; for other values 0 if they are equal and 1 if not. */
  distance(a: Value, b: Value): number;
  /** A continuous issue as `levels` evenly spaced values; any other as it is. */
  discretize(levels: number): Issue<Value, Name>;
  /** What the values are, for messages: "a whole number from 1 to 10". */
  toString(): string;
}

export function refuseIssue(name: string, problem: string): never {
  throw new HaggleError("issue/invalid", `Issue ${show(name)} ${problem}.`);
}
