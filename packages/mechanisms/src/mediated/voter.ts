import type { UFun } from "@haggle/preferences";
import { requireUFun } from "../base/joining.js";
import type { MechanismState, Participant } from "../base/participant.js";

/** A party to `GAMechanism`. */
export interface GANegotiator<Outcome extends object>
  extends Participant<MechanismState<Outcome>, Outcome> {
  /** The same outcomes, best first. */
  sort(outcomes: readonly Outcome[]): readonly Outcome[];
}

/** A party to a single-text mechanism. */
export interface SingleTextNegotiator<Outcome extends object>
  extends Participant<MechanismState<Outcome>, Outcome> {
  /** Whether `candidate` is strictly better than `text`; `null` is no agreement. */
  prefers(candidate: Outcome, text: Outcome | null, state: MechanismState<Outcome>): boolean;
  /** Whether it would sign the final text. */
  isRational(text: Outcome, state: MechanismState<Outcome>): boolean;
}

/** Answers a mediator's questions truthfully, from its utility function. */
export class Voter<Outcome extends object>
  implements GANegotiator<Outcome>, SingleTextNegotiator<Outcome>
{
  readonly ufun: UFun<Outcome>;

  constructor(ufun: UFun<Outcome>) {
    this.ufun = requireUFun(ufun);
  }

  sort(outcomes: readonly Outcome[]): readonly Outcome[] {
    return outcomes
      .map((outcome) => ({ outcome, utility: this.ufun.evaluate(outcome) }))
      .sort((a, b) => b.utility - a.utility || 0)
      .map(({ outcome }) => outcome);
  }

  prefers(candidate: Outcome, text: Outcome | null, state: MechanismState<unknown>): boolean {
    return this.ufun.compare(candidate, text, state) > 0;
  }

  /** Whether an outcome is now worth at least the reserved value. */
  isRational(outcome: Outcome, state: MechanismState<unknown>): boolean {
    return this.ufun.isRational(outcome, state);
  }
}
