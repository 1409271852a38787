import { show } from "@haggle/core";
import { mean, standardDeviation } from "@haggle/stats";

export interface Tolerance {
  readonly abs: number;
  readonly rel: number;
}

/** JSON has no words for these, so cases spell them out. */
const SPELLED: Readonly<Record<string, number>> = {
  Infinity,
  "-Infinity": -Infinity,
  NaN: Number.NaN,
};

/** Turns the spelled-out numbers of a case file back into numbers. For `JSON.parse`. */
export function reviveNumbers(_key: string, value: unknown): unknown {
  return typeof value === "string" && Object.hasOwn(SPELLED, value) ? SPELLED[value] : value;
}

/** One value from each of many worlds, to be held against a recorded mean. */
export class Sample {
  constructor(readonly values: readonly number[]) {}
}

/** A result that has its own way of being compared: it gives the difference, or `undefined`. */
export class Judged {
  constructor(readonly difference: (want: never, tolerance: Tolerance) => string | undefined) {}
}

/** A mean over `n` worlds. The name of its standard error says how many of them a sample may be off. */
type RecordedMean = { readonly mean: number; readonly n: number } & (
  | { readonly se: number }
  | { readonly standardError: number }
);

/** The first place where `got` differs from `want`, or `undefined`. Every expected field counts. */
export function firstDifference(
  got: unknown,
  want: unknown,
  tolerance: Tolerance,
  path = "expected",
): string | undefined {
  if (got instanceof Judged) return got.difference(want as never, tolerance);
  if (got instanceof Sample) return sampleDifference(got, Object(want), tolerance, path);
  const mismatch = `${path}: got ${show(got)}, want ${show(want)}`;
  if (typeof want === "number" && typeof got === "number") {
    const close =
      Number.isFinite(want) &&
      Math.abs(got - want) <= tolerance.abs + tolerance.rel * Math.abs(want);
    return close || Object.is(got, want) ? undefined : mismatch;
  }
  if (typeof want !== "object" || want === null) return got === want ? undefined : mismatch;
  if (typeof got !== "object" || got === null || Array.isArray(got) !== Array.isArray(want))
    return mismatch;

  for (const [key, wanted] of Object.entries(want)) {
    const place = Array.isArray(want) ? `${path}[${key}]` : `${path}.${key}`;
    const difference = firstDifference(Object(got)[key], wanted, tolerance, place);
    if (difference) return difference;
  }
  if (Array.isArray(got) && Array.isArray(want) && got.length !== want.length) {
    return `${path}: got ${got.length} entries, want ${want.length}`;
  }
  return undefined;
}

function sampleDifference(
  { values }: Sample,
  want: RecordedMean,
  tolerance: Tolerance,
  path: string,
): string | undefined {
  if (!(values.length >= want.n))
    return `${path}: got ${values.length} worlds, want at least ${want.n}`;
  const error = standardDeviation(values) / Math.sqrt(values.length);
  const [recorded, errors] = "se" in want ? [want.se, 4.5] : [want.standardError, 4];
  const allowed = errors * Math.hypot(error, recorded) + tolerance.abs;
  if (Math.abs(mean(values) - want.mean) <= allowed) return undefined;
  return `${path}: got a mean of ${mean(values)}, want ${want.mean} within ${allowed}`;
}
