import type { NegotiationResult } from "@haggle/mechanisms";

export const COLUMNS = [
  ...["utility", "advantage", "welfare", "partnerWelfare", "time"],
  ...["paretoOptimality", "nashOptimality", "kalaiOptimality", "kalaiSmorodinskyOptimality"],
  "maxWelfareOptimality",
] as const;

/**
 * How one seat fared in one negotiation. `advantage` is its gain over the reserved value, as a
 * share of the greatest possible. `welfare` is the mean utility of all seats, and `partnerWelfare`
 * of the others. A column that could not be measured is NaN.
 */
export interface NegotiationRow extends Readonly<Record<(typeof COLUMNS)[number], number>> {
  /** Its number in the schedule. */
  readonly negotiation: number;
  /** The scenario's place in the list. */
  readonly scenario: number;
  readonly seat: number;
  readonly negotiator: string;
  /** Whose utility function it played. */
  readonly party: string;
  readonly status: NegotiationResult<unknown>["status"];
  readonly steps: number;
}
