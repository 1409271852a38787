import type { OutcomeSpace } from "@haggle/preferences";

/** A text that two outcomes share only if they are equal. It works in spaces of any size. */
export function keyOf<Outcome extends object>(
  space: OutcomeSpace<Outcome>,
  outcome: Outcome,
): string {
  return JSON.stringify(space.toValues(outcome));
}

export function valueIn(outcome: object, issue: string): unknown {
  return (outcome as Readonly<Record<string, unknown>>)[issue];
}

/** The outcomes without repeats, in order of first appearance. */
export function distinct<Outcome extends object>(
  space: OutcomeSpace<Outcome>,
  outcomes: readonly Outcome[],
): Outcome[] {
  return [...new Map(outcomes.map((outcome) => [keyOf(space, outcome), outcome])).values()];
}
