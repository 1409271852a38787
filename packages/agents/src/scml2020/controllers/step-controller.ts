import type { Random } from "@haggle/core";
import { end } from "@haggle/mechanisms";
import type { Controller, Negotiator, RequestResult, SCML2020AWI } from "@haggle/scml-2020";
import type {
  AgendaRanges,
  NegotiationState,
  NMI,
  Offer,
  OfferState,
  Reply,
} from "@haggle/scml-oneshot";
import { LinearAspirationNegotiator } from "./linear-negotiator.js";

export interface StepControllerOptions {
  readonly isBuy: boolean;
  /** The units to secure. */
  readonly target: number;
  /** Makes the negotiator of each negotiation. Default: a `LinearAspirationNegotiator`. */
  readonly negotiator?: (nmi: NMI) => Negotiator;
  /** How often it may go back to each partner. Default 3. */
  readonly maxRetries?: number;
}

/** What a controller needs of its agent. An agent has both, and so has a `Plan`. */
export interface Owner {
  readonly awi: SCML2020AWI;
  readonly random: Random;
}

/**
 * Secures a quantity through several negotiations, and ends the rest once it has it. If they all
 * finish short, it asks one partner after another for the remainder.
 */
export class StepController implements Controller {
  /** It may be changed as needs change. */
  target: number;
  readonly #owner: Owner;
  readonly #isBuy: boolean;
  readonly #makeNegotiator: (nmi: NMI) => Negotiator;
  readonly #maxRetries: number;
  #secured = 0;
  #open = 0;
  #agenda: AgendaRanges | undefined;
  /** Each partner, as often as it may still be asked again. */
  #retries: string[] = [];

  constructor(owner: Owner, { isBuy, target, negotiator, maxRetries = 3 }: StepControllerOptions) {
    this.target = target;
    this.#owner = owner;
    this.#isBuy = isBuy;
    this.#makeNegotiator = negotiator ?? ((nmi) => new LinearAspirationNegotiator(nmi));
    this.#maxRetries = maxRetries;
  }

  /** The units agreed so far, whether or not they were then signed. */
  get secured(): number {
    return this.#secured;
  }

  /** Asks these partners, by default all on its side, to negotiate. */
  request(agenda: AgendaRanges, partners?: readonly string[]): RequestResult {
    const result = this.#ask(agenda, partners);
    const accepted = result.negotiations.map(({ partner }) => partner);
    this.#agenda = agenda;
    this.#retries = accepted.flatMap((partner) =>
      new Array<string>(this.#maxRetries).fill(partner),
    );
    return result;
  }

  /** A negotiator under its control, also for a negotiation that a partner has asked for. */
  negotiator(_partner: string, nmi: NMI): Negotiator {
    const inner = this.#makeNegotiator(nmi);
    this.#open++;
    return controlled(inner, this, (agreement) => this.#finish(agreement));
  }

  #finish(agreement: Offer | null): void {
    this.#secured += agreement?.quantity ?? 0;
    if (--this.#open === 0) this.#retry();
  }

  #retry(): void {
    const { awi, random } = this.#owner;
    const missing = this.target - this.#secured;
    if (!this.#agenda || missing <= 0) return;
    const { quantity, time, unitPrice } = this.#agenda;
    const most = Math.min(quantity.max, missing);
    const agenda = {
      quantity: { min: Math.min(quantity.min, most), max: most },
      time: { min: Math.max(time.min, awi.currentStep + 1), max: time.max },
      unitPrice,
    };
    while (agenda.time.min <= agenda.time.max && this.#retries.length > 0) {
      const partners = this.#retries.splice(random.integer(0, this.#retries.length - 1), 1);
      if (this.#ask(agenda, partners).ok) return;
    }
  }

  #ask({ quantity, time, unitPrice }: AgendaRanges, partners?: readonly string[]): RequestResult {
    const request = { isBuy: this.#isBuy, quantity, time, unitPrice, partners, controller: this };
    return this.#owner.awi.requestNegotiations(request);
  }
}

const RELAYED = [
  "onJoin",
  "onNegotiationStart",
  "onRoundStart",
  "onPartnerResponse",
  "onPartnerProposal",
  "onRoundEnd",
  "onNotification",
] as const;

function controlled(
  inner: Negotiator,
  controller: StepController,
  finish: (agreement: Offer | null) => void,
): Negotiator {
  const negotiator = new Controlled(inner, controller, finish);
  if (inner instanceof LinearAspirationNegotiator) return negotiator;
  const relayed = RELAYED.flatMap((name) => (inner[name] ? [[name, inner[name].bind(inner)]] : []));
  return Object.assign(negotiator, Object.fromEntries(relayed));
}

class Controlled implements Negotiator {
  constructor(
    private readonly inner: Negotiator,
    private readonly controller: StepController,
    private readonly finish: (agreement: Offer | null) => void,
  ) {}

  propose(state: NegotiationState): Offer | null {
    return this.controller.secured >= this.controller.target ? null : this.inner.propose(state);
  }

  respond(state: OfferState): Reply {
    return this.controller.secured >= this.controller.target ? end() : this.inner.respond(state);
  }

  onNegotiationEnd(state: NegotiationState): void {
    this.finish(state.agreement);
    this.inner.onNegotiationEnd?.(state);
  }
}
