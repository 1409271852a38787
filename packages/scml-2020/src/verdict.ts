import { show } from "@haggle/core";
import type { Range } from "@haggle/scml-oneshot";

/** An argument is wrong, whatever the state of the world. */
const MISTAKES = [
  "bad-argument",
  "inverted-range",
  "wrong-product",
  "past-day",
  "unknown-partner",
  "bad-line",
] as const;

/** Why the world turned an action down. */
export type RefusalCode =
  | (typeof MISTAKES)[number]
  | "bankrupt"
  | "no-partners"
  | "declined"
  | "quota"
  | "pair-limit"
  | "busy"
  | "no-slots"
  | "shortage";

/** An action that was not carried out. `code` is stable; `reason` is a sentence. */
export interface Refusal {
  readonly ok: false;
  readonly code: RefusalCode;
  readonly reason: string;
}

/** The world's answer to an action. */
export type Verdict =
  { readonly ok: true; readonly code?: undefined; readonly reason?: undefined } | Refusal;

export const DONE: Verdict = Object.freeze({ ok: true });

export function refuse(code: RefusalCode, reason: string): Refusal {
  return { ok: false, code, reason };
}

export function isMistake({ code }: Refusal): boolean {
  return MISTAKES.some((mistake) => mistake === code);
}

/** One value, or a range with both ends included. */
export type Span = number | Range | readonly [min: number, max: number];

/** As in the league, a fraction is cut to a whole number. */
export function readSpan(name: string, span: Span): Range | Refusal {
  const listed = Array.isArray(span) && span.length === 2;
  const min = typeof span === "number" ? span : listed ? span[0] : (span as Range)?.min;
  const max = typeof span === "number" ? span : listed ? span[1] : (span as Range)?.max;
  if (!Number.isFinite(min) || !Number.isFinite(max)) {
    const reason = `${name} must be a number, [min, max] or { min, max }, got ${show(span)}.`;
    return refuse("bad-argument", reason);
  }
  if (min > max) return refuse("inverted-range", `${name} runs from ${min} down to ${max}.`);
  return { min: Math.trunc(min) + 0, max: Math.trunc(max) + 0 };
}

export function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

/** Agent files are not type-checked, so a misspelt option must not pass unnoticed. */
export function checkKeys(options: unknown, known: readonly string[]): Refusal | undefined {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const reason = `The options must be an object with ${known.join(", ")}, got ${show(options)}.`;
    return refuse("bad-argument", reason);
  }
  for (const key in options) {
    if (known.includes(key)) continue;
    return refuse("bad-argument", `There is no option ${show(key)}, only ${known.join(", ")}.`);
  }
  return undefined;
}
