import type { AnyOutcome, OutcomeSpace } from "./outcomes/outcome-space.js";
import type { UFun } from "./ufuns/ufun.js";

/** What is to be negotiated, and what each party wants. */
export interface NegotiationScenario<Outcome extends object = AnyOutcome> {
  readonly name?: string;
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  readonly parties: readonly { readonly name: string; readonly ufun: UFun<Outcome> }[];
}
