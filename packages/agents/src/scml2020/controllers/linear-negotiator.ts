import { HaggleError, show } from "@haggle/core";
import { accept, aspiration, counter } from "@haggle/mechanisms";
import type { Negotiator } from "@haggle/scml-2020";
import type {
  AgendaRanges,
  NegotiationState,
  NMI,
  Offer,
  OfferState,
  Reply,
} from "@haggle/scml-oneshot";

/** What one more unit, day or coin is worth. */
export type Weights = Readonly<Record<keyof Offer, number>>;

export interface LinearOptions {
  /** Default: (1, 1, 10) when selling and (1, -1, -10) when buying, as in the league. */
  readonly weights?: Weights;
  /** The share of its utility range that it still demands at a relative time. Default: Boulware. */
  readonly aspiration?: (relativeTime: number) => number;
}

const SELLING: Weights = { quantity: 1, time: 1, unitPrice: 10 };
const BUYING: Weights = { quantity: 1, time: -1, unitPrice: -10 };
const BOULWARE = aspiration();

/** One issue, counted in steps from its best end. */
class Scale {
  readonly best: number;
  readonly direction: number;
  readonly steps: number;
  /** Of a step. */
  readonly cost: number;

  constructor({ min, max }: AgendaRanges[keyof Offer], weight: number) {
    this.best = weight >= 0 ? max : min;
    this.direction = weight >= 0 ? -1 : 1;
    this.steps = max - min;
    this.cost = Math.abs(weight);
  }

  /** The furthest value whose loss is within a budget. */
  within(budget: number): number {
    const steps = this.cost > 0 ? Math.floor(budget / this.cost) : 0;
    return this.best + this.direction * Math.max(0, Math.min(this.steps, steps));
  }

  loss(value: number): number {
    return Math.abs(value - this.best) * this.cost;
  }
}

/**
 * An `AspirationNegotiator` for a utility that is linear in the three issues. It works out its
 * offers, and sorts no outcomes, so a wide agenda costs no more than a narrow one. It concedes on
 * price first, then on time, and on quantity last.
 */
export class LinearAspirationNegotiator implements Negotiator {
  readonly #quantity: Scale;
  readonly #time: Scale;
  readonly #price: Scale;
  readonly #range: number;
  readonly #aspiration: (relativeTime: number) => number;

  constructor(
    { isSelling, issues }: Pick<NMI, "isSelling"> & { readonly issues: AgendaRanges },
    { weights = isSelling ? SELLING : BUYING, aspiration = BOULWARE }: LinearOptions = {},
  ) {
    this.#quantity = new Scale(issues.quantity, weights.quantity);
    this.#time = new Scale(issues.time, weights.time);
    this.#price = new Scale(issues.unitPrice, weights.unitPrice);
    this.#aspiration = aspiration;
    const span = ({ steps, cost }: Scale): number => steps * cost;
    this.#range = span(this.#quantity) + span(this.#time) + span(this.#price);
    if (!Number.isFinite(this.#range)) {
      const message = `weights must have numbers for quantity, time and unitPrice, got ${show(weights)}.`;
      throw new HaggleError("negotiator/options", message);
    }
  }

  propose(state: NegotiationState): Offer {
    return this.#offerWithin(this.#budget(state));
  }

  respond(state: OfferState): Reply {
    const { quantity, time, unitPrice } = state.currentOffer;
    const budget = this.#budget(state);
    const loss =
      this.#quantity.loss(quantity) + this.#time.loss(time) + this.#price.loss(unitPrice);
    return loss <= budget ? accept() : counter(this.#offerWithin(budget));
  }

  #budget({ relativeTime }: NegotiationState): number {
    return (1 - this.#aspiration(relativeTime)) * this.#range;
  }

  #offerWithin(budget: number): Offer {
    const unitPrice = this.#price.within(budget);
    const rest = budget - this.#price.loss(unitPrice);
    const time = this.#time.within(rest);
    return { quantity: this.#quantity.within(rest - this.#time.loss(time)), time, unitPrice };
  }
}
