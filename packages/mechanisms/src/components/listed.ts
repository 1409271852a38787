import { HaggleError } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import type { NegotiationView } from "../base/participant.js";

/** Refuses a list with an entry outside the space, which could never be offered or matched. */
export function checkListed<Outcome extends object>(
  space: OutcomeSpace<Outcome>,
  outcomes: readonly Outcome[],
): void {
  const stray = outcomes.findIndex((outcome) => !space.contains(outcome));
  if (stray < 0) return;
  const objection = space.objection(outcomes[stray]);
  throw new HaggleError("negotiator/options", `Listed outcome ${stray} is invalid: ${objection}.`);
}

/** Draws uniformly from a list, or from the whole space. */
export function drawFrom<Outcome extends object>(
  negotiation: NegotiationView<Outcome>,
  outcomes: readonly Outcome[] | undefined,
): () => Outcome | null {
  if (outcomes === undefined) return () => negotiation.outcomeSpace.sample(negotiation.random);
  checkListed(negotiation.outcomeSpace, outcomes);
  return () => (outcomes.length === 0 ? null : negotiation.random.pick(outcomes));
}
