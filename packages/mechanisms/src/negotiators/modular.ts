import { HaggleError, show } from "@haggle/core";
import type { UFun } from "@haggle/preferences";
import { Numbered } from "../base/numbered.js";
import type { MechanismState, NegotiationView } from "../base/participant.js";
import type { Ladder } from "../components/ladder.js";
import { zeroSum } from "../components/opponent-models.js";
import {
  type AcceptancePolicy,
  CALLBACKS,
  type Callbacks,
  type OfferingPolicy,
  type OpponentModel,
  type Standpoint,
} from "../components/parts.js";
import { accept, counter, end, type Reply, reject } from "../reply.js";
import type { SAOListener, SAOOfferState, SAOState } from "../sao/negotiator.js";
import { Negotiator } from "./negotiator.js";

/** What a `ModularNegotiator` is made of. */
export interface Parts<Outcome extends object> {
  readonly offering: OfferingPolicy<Outcome>;
  readonly acceptance: AcceptancePolicy<Outcome>;
  /** Default: zero sum. */
  readonly model?: OpponentModel<Outcome>;
  /** Default true: whatever its parts say, it neither offers nor accepts below its reserved value. */
  readonly rational?: boolean;
}

type Callback = (...args: readonly unknown[]) => void;

/** What a part may read of its negotiator. The outcomes are sorted only if some part asks. */
class Belongings<Outcome extends object> {
  readonly ufun: UFun<Outcome>;
  readonly negotiation: NegotiationView<Outcome>;
  readonly #owner: Negotiator<Outcome>;

  constructor(owner: Negotiator<Outcome>) {
    this.ufun = owner.ufun;
    this.negotiation = owner.negotiation;
    this.#owner = owner;
  }

  get ladder(): Ladder<Outcome> {
    return this.#owner.ladder;
  }
}

/** A negotiator put together from an offering policy, an acceptance policy and an opponent model. */
export class ModularNegotiator<Outcome extends object> extends Negotiator<Outcome> {
  readonly #parts: Parts<Outcome>;
  readonly #rational: boolean;
  readonly #stationary: boolean;
  /** The callbacks that reach the parts. One that no part hears stays undefined, and costs nothing. */
  readonly #relayed = new Set<string>();
  #listeners: Callbacks<Outcome>[] = [];
  #choose: ReturnType<OfferingPolicy<Outcome>> = () => null;
  #judge: ReturnType<AcceptancePolicy<Outcome>> = () => false;
  #plannedStep = -1;
  #offeredStep = -1;
  #planned: Outcome | null = null;
  /** The last offer found rational for good. Most offers repeat it. */
  #vetted: Outcome | null = null;

  constructor(ufun: UFun<Outcome>, parts: Parts<Outcome>) {
    super(ufun);
    if (typeof parts?.offering !== "function" || typeof parts.acceptance !== "function") {
      const message = `A modular negotiator needs { offering, acceptance }, got ${show(parts)}.`;
      throw new HaggleError("negotiator/options", message);
    }
    this.#parts = parts;
    this.#stationary = ufun.isStationary;
    this.#rational = parts.rational ?? true;
  }

  override onJoin(negotiation: NegotiationView<Outcome>): void {
    super.onJoin(negotiation);
    this.#listeners = [];
    this.#plannedStep = -1;
    this.#offeredStep = -1;
    this.#planned = null;
    const self: Standpoint<Outcome> = Object.assign(new Belongings(this), {
      nextOffer: (state: SAOState<Outcome>) => this.#plan(state),
      partnerUtility: (outcome: Outcome) => guess(outcome),
      isRational: this.isRational.bind(this),
      listen: (callbacks: Callbacks<Outcome>) => this.#listen(callbacks),
    });
    const { offering, acceptance, model = zeroSum() } = this.#parts;
    const guess = model(self);
    this.#choose = offering(self);
    this.#judge = acceptance(self);
  }

  propose(state: SAOState<Outcome>): Outcome | null {
    const offer = this.#plan(state);
    if (offer !== null && this.#listeners.length > 0 && this.#offeredStep !== state.step) {
      this.#offeredStep = state.step;
      for (const listener of this.#listeners) listener.onOwnProposal?.(offer, state);
    }
    return offer;
  }

  override respond(state: SAOOfferState<Outcome>): Reply<Outcome> {
    const verdict = this.#judge(state);
    if (verdict === "end") return end();
    const good = verdict && (!this.#rational || this.isRational(state.currentOffer, state));
    if (good) return accept();
    const offer = this.propose(state);
    if (offer !== null) return counter(offer);
    return this.#rational && this.ladder.nRational === 0 ? end() : reject();
  }

  override isRational(outcome: Outcome, state: MechanismState<unknown>): boolean {
    if (!(this.#rational && this.#stationary)) return super.isRational(outcome, state);
    const utility = this.ladder.evaluate(outcome);
    return utility > -Infinity && utility >= this.ufun.reservedValue;
  }

  #plan(state: SAOState<Outcome>): Outcome | null {
    if (this.#plannedStep !== state.step) {
      const offer = this.#choose(state);
      this.#planned = offer === this.#vetted ? offer : this.#vet(offer, state);
      this.#plannedStep = state.step;
    }
    return this.#planned;
  }

  #vet(offer: Outcome | null, state: SAOState<Outcome>): Outcome | null {
    if (offer === null || !this.#rational) return offer;
    if (!this.isRational(offer, state)) return this.#leastRational(state);
    if (this.#stationary && Numbered.indexIn(this.negotiation.outcomeSpace, offer) >= 0)
      this.#vetted = offer;
    return offer;
  }

  /** A discount can lift the reserved value above outcomes that were rational at the start. */
  #leastRational(state: SAOState<Outcome>): Outcome | null {
    const { ladder } = this;
    const count = ladder.countWhile((rank) => this.isRational(ladder.at(rank), state));
    return count === 0 ? null : ladder.at(count - 1);
  }

  #listen(callbacks: Callbacks<Outcome>): void {
    this.#listeners.push(callbacks);
    for (const name of CALLBACKS) {
      if (!callbacks[name] || this.#relayed.has(name)) continue;
      this.#relayed.add(name);
      const own = (this as SAOListener<Outcome>)[name] as Callback | undefined;
      const relay: Callback = (...args) => {
        for (const listener of this.#listeners) (listener[name] as Callback | undefined)?.(...args);
        own?.apply(this, [...args]);
      };
      Object.assign(this, { [name]: relay });
    }
  }
}
