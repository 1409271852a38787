import { isHaggleError } from "@haggle/core";
import type {
  NegotiationResult,
  NegotiationView,
  Reply,
  SAONegotiator,
  SAOOfferState,
  SAOParty,
  SAOState,
} from "@haggle/mechanisms";
import type { FaultGuard } from "./fault-guard.js";
import type { Seat } from "./seat.js";

type Owner = Pick<Seat, "guard" | "random">;

/**
 * Stands in for a negotiator that an agent made, so that every call into it is the agent's. A throw
 * in a decision ends the negotiation (see `chargeResult`); in a callback it is charged at once.
 */
export function guarded<Outcome extends object>(
  negotiator: SAOParty<Outcome>,
  owner: Owner,
): SAOParty<Outcome> {
  return new GuardedNegotiator(negotiator as SAONegotiator<Outcome>, owner);
}

/** If the move that ended a negotiation was a fault, charges it to the guard of its maker. */
export function chargeResult(
  guard: FaultGuard,
  during: string,
  { reason, error }: NegotiationResult<unknown>,
): void {
  if (reason === "invalid-offer") guard.charge(reason, during, error);
  else if (reason === "invalid-reply") guard.charge("invalid-return", during, error);
  else if (reason !== "exception") return;
  else if (isHaggleError(error) && error.code === "controller/return")
    guard.charge("invalid-return", during, error.message);
  else guard.charge(reason, during, error);
}

const CALLBACKS = [
  "onNegotiationStart",
  "onRoundStart",
  "onPartnerResponse",
  "onPartnerProposal",
  "onRoundEnd",
  "onNegotiationEnd",
  "onNotification",
] as const;

type Callbacks = Record<(typeof CALLBACKS)[number], ((...args: never[]) => unknown) | undefined>;

class GuardedNegotiator<Outcome extends object> implements SAOParty<Outcome> {
  // A mechanism does more work for a party that has these, so they are set only where needed.
  declare onJoin?: (negotiation: NegotiationView<Outcome>) => void;
  declare open?: (state: SAOState<Outcome>) => Reply<Outcome>;
  readonly #inner: SAONegotiator<Outcome>;
  readonly #guard: FaultGuard;

  constructor(inner: SAONegotiator<Outcome>, { guard, random }: Owner) {
    this.#inner = inner;
    this.#guard = guard;
    if (inner.open) this.open = this.#open;
    if (inner.onJoin) {
      // The mechanism's own streams would let one party work out the other's draws.
      this.onJoin = (view) => guard.call("onJoin", () => inner.onJoin?.(new OwnView(view, random)));
    }
    for (const name of CALLBACKS) {
      if (!inner[name]) continue;
      (this as unknown as Callbacks)[name] = (...args) =>
        guard.call(name, () => (inner as Callbacks)[name]?.(...args));
    }
  }

  propose(state: SAOState<Outcome>): Outcome | null {
    const outer = this.#guard.enter();
    try {
      return this.#inner.propose ? this.#inner.propose(state) : null;
    } finally {
      this.#guard.leave(outer);
    }
  }

  respond(state: SAOOfferState<Outcome>): Reply<Outcome> {
    const outer = this.#guard.enter();
    try {
      return this.#inner.respond(state);
    } finally {
      this.#guard.leave(outer);
    }
  }

  prefers(...args: unknown[]): unknown {
    return this.#answerMediator("prefers", args);
  }

  isRational(...args: unknown[]): unknown {
    return this.#answerMediator("isRational", args);
  }

  #answerMediator(question: string, args: readonly unknown[]): unknown {
    const outer = this.#guard.enter();
    try {
      return Reflect.apply(Reflect.get(this.#inner, question), this.#inner, args);
    } finally {
      this.#guard.leave(outer);
    }
  }

  #open(state: SAOState<Outcome>): Reply<Outcome> {
    const outer = this.#guard.enter();
    try {
      return this.#inner.open?.(state) as Reply<Outcome>;
    } finally {
      this.#guard.leave(outer);
    }
  }
}

type View<Outcome extends object> = NegotiationView<Outcome>;

/** A negotiation as the mechanism shows it, but with the seat's stream. */
class OwnView<Outcome extends object> implements View<Outcome> {
  readonly name: string;
  readonly outcomeSpace: View<Outcome>["outcomeSpace"];
  readonly nSteps: number;
  readonly timeLimit: number;
  readonly notify: View<Outcome>["notify"];
  readonly #view: View<Outcome>;

  constructor(
    view: View<Outcome>,
    readonly random: Owner["random"],
  ) {
    this.name = view.name;
    this.outcomeSpace = view.outcomeSpace;
    this.nSteps = view.nSteps;
    this.timeLimit = view.timeLimit;
    this.notify = view.notify;
    this.#view = view;
  }

  get parties(): readonly string[] {
    return this.#view.parties;
  }

  get lastOffer(): Outcome | null {
    return this.#view.lastOffer;
  }
}
