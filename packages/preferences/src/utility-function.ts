/** What outcomes are worth to one party. */
export interface UtilityFunction<Outcome> {
  /** The worth of walking away. */
  readonly reservedValue: number;
  /** The worth of an outcome. `null`, no agreement, is worth the reserved value. */
  evaluate(outcome: Outcome | null): number;
  /** The worst outcome and the best. */
  extremeOutcomes(): readonly [worst: Outcome, best: Outcome];
  /** The utilities of the worst outcome and the best. The reserved value plays no part. */
  minmax(): readonly [min: number, max: number];
}
