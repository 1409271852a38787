import { z } from "zod";
import { readOptions, share } from "./options.js";

const EXPONENTS = {
  polynomial: { boulware: 4, linear: 1, conceder: 0.25 },
  exponential: { boulware: 0.125, linear: 0.725, conceder: 4 },
};

/** The shape of a demand that falls over time. */
export interface AspirationOptions {
  /** A name, or the curve's exponent. Default `boulware`, which holds out until late. */
  readonly shape?: "boulware" | "linear" | "conceder" | number;
  /** Default `polynomial`. */
  readonly curve?: "polynomial" | "exponential";
  /** The level at the start. Default 1. */
  readonly maxAspiration?: number;
}

export const aspirationSchema = z.strictObject({
  shape: z
    .union(
      [z.enum(["boulware", "linear", "conceder"]), z.number().positive()],
      "must be boulware, linear, conceder or an exponent above 0",
    )
    .default("boulware"),
  curve: z.enum(["polynomial", "exponential"]).default("polynomial"),
  maxAspiration: share.default(1),
});

/**
 * The share of its best utility that a negotiator still demands at a relative time:
 * `1 - time ** exponent` (Faratin, Sierra and Jennings 1998). An exponent above 1 holds out
 * until late; one below 1 concedes early.
 */
export function polynomialAspiration(exponent: number): (relativeTime: number) => number {
  return (relativeTime) => 1 - relativeTime ** exponent;
}

/** Any of the curves that fall from `maxAspiration` at the start to 0 at the limit. */
export function aspiration(options: AspirationOptions = {}): (relativeTime: number) => number {
  return curveOf(readOptions(aspirationSchema, options, "an aspiration"));
}

export function curveOf({
  shape,
  curve,
  maxAspiration,
}: Required<AspirationOptions>): (relativeTime: number) => number {
  const exponent = typeof shape === "number" ? shape : EXPONENTS[curve][shape];
  return curve === "polynomial"
    ? (time) => maxAspiration * (1 - power(time, exponent))
    : (time) => (maxAspiration * Math.expm1(power(1 - time, exponent))) / Math.expm1(1);
}

/** `**` costs as much as the rest of a turn, so the usual exponents go without it. */
function power(base: number, exponent: number): number {
  if (exponent === 4) return base * base * (base * base);
  if (exponent === 0.25) return Math.sqrt(Math.sqrt(base));
  return exponent === 1 ? base : base ** exponent;
}
