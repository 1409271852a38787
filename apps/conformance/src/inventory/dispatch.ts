import { isHaggleError } from "@haggle/core";
import type { Runner } from "../kind.js";

/** A runner that the case's `op` selects, and which gets the rest of the input. */
export function byOp(runners: Readonly<Record<string, (input: never) => unknown>>): Runner {
  return ({ op, ...input }: { readonly op: string }) => {
    if (!Object.hasOwn(runners, op)) throw new Error(`unknown op "${op}"`);
    return runners[op](input as never);
  };
}

/** Reports a refusal as the cases expect it. A crash is no refusal. */
export function mayRefuse(runner: Runner): Runner {
  return (input, context) => {
    try {
      return runner(input, context);
    } catch (error) {
      if (isHaggleError(error)) return { error: true, message: error.message };
      throw error;
    }
  };
}

/** Turns typed arrays, at any depth, into lists. */
export function listed(value: unknown): unknown {
  if (value instanceof Float64Array) return Array.from(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, listed(each)]));
}
