import { clamp } from "@haggle/core";
import type { NMI } from "@haggle/scml-oneshot";
import { refuse, requireKnown } from "./arguments.js";

const EXPONENTS = { boulware: 4, linear: 1, conceder: 0.25 } as const;

/** A name, or an exponent: above 1 holds out until late, and below 1 gives way early. */
export type ConcessionShape = keyof typeof EXPONENTS | number;

/** Where a concession curve starts and ends, and when. */
export interface ConcessionOptions {
  /** The value at first. Default 0. */
  readonly from?: number;
  /** The value at the deadline and after it. Default 1. */
  readonly to?: number;
  /** The relative time by which all is conceded. Default 1. */
  readonly deadline?: number;
}

/** A value that moves as `time ** exponent` does (Faratin, Sierra and Jennings 1998). */
export function concessionCurve(
  shape: ConcessionShape,
  options: ConcessionOptions = {},
): (relativeTime: number) => number {
  requireKnown("concessionCurve", options, ["from", "to", "deadline"]);
  const { from = 0, to = 1, deadline = 1 } = options;
  const exponent = typeof shape === "number" ? shape : EXPONENTS[shape];
  if (!(Number.isFinite(exponent) && exponent > 0))
    refuse("A curve's shape", `${Object.keys(EXPONENTS).join(", ")} or a number above 0`, shape);
  if (!Number.isFinite(from)) refuse("from", "a finite number", from);
  if (!Number.isFinite(to)) refuse("to", "a finite number", to);
  if (!(deadline > 0 && deadline <= 1)) refuse("deadline", "above 0 and at most 1", deadline);
  return (relativeTime) => from + (to - from) * clamp(relativeTime / deadline, 0, 1) ** exponent;
}

/** The agenda's price once a share of its range is conceded: 0 is this agent's best, 1 its worst. */
export function priceAfter(
  { isSelling, issues }: Pick<NMI, "isSelling" | "issues">,
  conceded: number,
): number {
  if (!Number.isFinite(conceded)) refuse("The share conceded", "a number from 0 to 1", conceded);
  const { min, max } = issues.unitPrice;
  const given = Math.round((max - min) * clamp(conceded, 0, 1));
  return isSelling ? max - given : min + given;
}
