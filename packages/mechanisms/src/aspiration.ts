/**
 * The share of its best utility that a negotiator still demands at a relative time:
 * `1 - time ** exponent` (Faratin, Sierra and Jennings 1998). An exponent above 1 holds out
 * until late; one below 1 concedes early.
 */
export function polynomialAspiration(exponent: number): (relativeTime: number) => number {
  return (relativeTime) => 1 - relativeTime ** exponent;
}
