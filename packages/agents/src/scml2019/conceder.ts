import {
  accept,
  aspiration,
  counter,
  end,
  type Reply,
  type SAOOfferState,
} from "@haggle/mechanisms";
import type { CFP, Offer, Term } from "@haggle/scml-2019";

export const SHAPES = ["boulware", "linear", "conceder"] as const;

/** How soon a negotiator gives way: late, evenly or early. */
export type Shape = (typeof SHAPES)[number];

/** A utility that is the sum of two parts: one for the day and quantity, and one for the price. */
export interface Valuation {
  /** If so, a higher price is never worse. If not, it is never better. */
  readonly selling: boolean;
  /** The least that a deal must be worth. Default `-Infinity`. */
  readonly reservedValue?: number;
  /** The first part, for each of some quantities in rising order. `-Infinity` rules one out. */
  ofLots(time: number, quantities: readonly number[]): readonly number[];
  ofPrice(unitPrice: number, quantity: number): number;
}

/** One day and quantity, and how far down its prices the negotiator has come. */
interface Row {
  readonly time: number;
  readonly quantity: number;
  readonly worth: number;
  /** The prices conceded so far, from the best. Then the utilities of the last and of the next. */
  conceded: number;
  last: number;
  next: number;
}

const CURVES = new Map(SHAPES.map((shape) => [shape, aspiration({ shape })]));
const EPS = 0.001;
/** Of a wider agenda, it offers only so many days and quantities, evenly spread. */
const MOST_DAYS = 16;
const MOST_QUANTITIES = 64;

/**
 * Plays as `AspirationNegotiator` does, without listing and sorting the outcomes: for each day and
 * quantity the prices are in order already. It values them when it first has to speak.
 */
export class PriceConceder {
  lastOffer: Offer | null = null;
  readonly #cfp: CFP;
  readonly #valuation: Valuation;
  readonly #curve: (relativeTime: number) => number;
  #rows: Row[] | undefined;
  #best = -Infinity;
  #floor = Infinity;

  constructor(cfp: CFP, valuation: Valuation, shape: Shape = "boulware") {
    this.#cfp = cfp;
    this.#valuation = valuation;
    this.#curve = CURVES.get(shape) ?? aspiration({ shape });
  }

  /** Offers the least that reaches its threshold. */
  propose({ relativeTime }: { readonly relativeTime: number }): Offer | null {
    return this.#offerAt(this.#threshold(relativeTime));
  }

  respond({ currentOffer, relativeTime }: SAOOfferState<Offer>): Reply<Offer> {
    const threshold = this.#threshold(relativeTime);
    if (this.#utility(currentOffer) >= threshold) return accept();
    const offer = this.#offerAt(threshold);
    return offer ? counter(offer) : end();
  }

  prefers(candidate: Offer, text: Offer | null): boolean {
    const { reservedValue = -Infinity } = this.#valuation;
    return this.#utility(candidate) > (text ? this.#utility(text) : reservedValue);
  }

  isRational(text: Offer): boolean {
    const utility = this.#utility(text);
    return utility > -Infinity && utility >= (this.#valuation.reservedValue ?? -Infinity);
  }

  #threshold(relativeTime: number): number {
    this.#rows ??= this.#valueRows();
    const floor = this.#floor;
    if (!(floor <= this.#best)) return Infinity;
    return Math.max(floor, floor + this.#curve(relativeTime) * (this.#best - floor) - EPS);
  }

  #utility({ time, quantity, unitPrice }: Offer): number {
    this.#rows ??= this.#valueRows();
    const ofPrice = this.#valuation.ofPrice(unitPrice, quantity);
    for (const row of this.#rows) {
      if (row.quantity === quantity && row.time === time) return row.worth + ofPrice;
    }
    return this.#valuation.ofLots(time, [quantity])[0] + ofPrice;
  }

  #offerAt(threshold: number): Offer | null {
    let chosen: Row | undefined;
    for (const row of this.#rows as Row[]) {
      if (row.next >= threshold) this.#concede(row, threshold);
      if (row.conceded > 0 && (!chosen || row.last < chosen.last)) chosen = row;
    }
    if (!chosen) return null;
    const { time, quantity, conceded } = chosen;
    const offer = { time, quantity, unitPrice: this.#priceAt(conceded - 1) };
    const { penalty, signingDelay } = this.#cfp;
    this.lastOffer = penalty || signingDelay ? this.#withOptionalTerms(offer) : offer;
    return this.lastOffer;
  }

  /** Moves on to the last price that reaches the threshold: in strides that double, then halve. */
  #concede(row: Row, threshold: number): void {
    row.last = row.next;
    row.conceded++;
    for (let stride = 1, growing = true; stride >= 1; stride = growing ? stride * 2 : stride / 2) {
      const utility = this.#utilityAt(row, row.conceded + stride - 1);
      if (utility >= threshold) {
        row.conceded += stride;
        row.last = utility;
        if (stride === 1 && !growing) row.next = this.#utilityAt(row, row.conceded);
      } else {
        growing = false;
        row.next = utility;
      }
    }
  }

  /** The price at a rank, from 0 for its best. */
  #priceAt(rank: number): number {
    const { unitPrice } = this.#cfp;
    return unitPrice.at(this.#valuation.selling ? unitPrice.cardinality - 1 - rank : rank);
  }

  #utilityAt({ worth, quantity }: Row, rank: number): number {
    if (rank >= this.#cfp.unitPrice.cardinality) return -Infinity;
    return worth + this.#valuation.ofPrice(this.#priceAt(rank), quantity);
  }

  #valueRows(): Row[] {
    const { time: days, quantity: sizes, unitPrice } = this.#cfp;
    const quantities = spread(sizes, MOST_QUANTITIES);
    const rows: Row[] = [];
    let least = Infinity;
    for (const time of spread(days, MOST_DAYS)) {
      const worths = this.#valuation.ofLots(time, quantities);
      for (let place = 0; place < quantities.length; place++) {
        const row = {
          time,
          quantity: quantities[place],
          worth: worths[place],
          conceded: 0,
          last: 0,
          next: 0,
        };
        row.next = this.#utilityAt(row, 0);
        rows.push(row);
        if (row.next === -Infinity) continue;
        // The very worst price may be out of the question, as giving goods away is.
        const worst = this.#utilityAt(row, unitPrice.cardinality - 1);
        least = Math.min(
          least,
          worst > -Infinity ? worst : this.#utilityAt(row, unitPrice.cardinality - 2),
        );
        this.#best = Math.max(this.#best, row.next);
      }
    }
    this.#floor = Math.max(least, this.#valuation.reservedValue ?? -Infinity);
    return rows;
  }

  /** It does not bargain over these: it asks for what suits its side, and takes whatever comes. */
  #withOptionalTerms(offer: Offer): Offer {
    const { penalty, signingDelay } = this.#cfp;
    return {
      ...offer,
      ...(penalty && { penalty: this.#valuation.selling ? penalty.min : penalty.max }),
      ...(signingDelay && { signingDelay: signingDelay.min }),
    };
  }
}

function spread(term: Term, most: number): number[] {
  const count = Math.min(most, term.cardinality);
  const stride = (term.cardinality - 1) / (count - 1 || 1);
  const values: number[] = [];
  for (let place = 0; place < count; place++) values.push(term.at(Math.round(place * stride)));
  return values;
}
