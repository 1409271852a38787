import type { ChampionParams } from "./params.js";

/** The lots that it offers, as shares of its lines. */
export const LOT_SIZES = [0.1, 0.2, 0.3, 0.5, 0.7, 1] as const;
/** The prices that it offers are this many even steps, from its best to its worst. */
export const N_PRICES = 5;

/** Delivery today, soon or later, in days ahead. It goes no further, whatever the agenda allows. */
export const TERMS = [
  { min: 0, max: 0 },
  { min: 1, max: 3 },
  { min: 4, max: 10 },
] as const;

/** An offer, as places on those three ladders. */
export interface Rungs {
  readonly term: number;
  readonly size: number;
  readonly price: number;
}

/** Discounted counts, as plain JSON. */
export interface Tallies {
  /** By kind of offer. */
  readonly offered: number[];
  readonly accepted: number[];
  /** By round: its offers that were not accepted, and those after which the partner left. */
  readonly refused: number[];
  readonly left: number[];
}

const N_KINDS = TERMS.length * LOT_SIZES.length * N_PRICES;
/** The chance that a stranger who refuses an offer also leaves. */
const STRANGER_LEAVES = 0.03;

function kindOf(term: number, size: number, price: number): number {
  return (term * LOT_SIZES.length + size) * N_PRICES + price;
}

const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/** For a partner who answers at most `nOffers` offers in a day. */
export function strangerTallies(nOffers: number): Tallies {
  const [offered, accepted, refused, left] = [N_KINDS, N_KINDS, nOffers, nOffers].map(zeros);
  return { offered, accepted, refused, left };
}

/** Partners change as their stock and cash do, so the past fades and old refusals are retried. */
export function fade({ offered, accepted, refused, left }: Tallies, memory: number): void {
  for (const counts of [offered, accepted, refused, left])
    for (let place = 0; place < counts.length; place++) counts[place] *= memory;
}

/** Which offers a partner takes today, and how long it stays. It adds its answers to the tallies. */
export class PartnerModel {
  readonly nOffers: number;
  readonly #tallies: Tallies;
  readonly #params: ChampionParams;
  readonly #triesFrom: number[];

  constructor(tallies: Tallies, params: ChampionParams) {
    this.nOffers = tallies.refused.length;
    this.#tallies = tallies;
    this.#params = params;
    this.#triesFrom = zeros(this.nOffers + 1);
    for (let round = this.nOffers - 1; round >= 0; round--)
      this.#triesFrom[round] = 1 + this.staysAfter(round) * this.#triesFrom[round + 1];
  }

  accepts(term: number, size: number, price: number): number {
    const kind = kindOf(term, size, price);
    const { accepted, offered } = this.#tallies;
    return (accepted[kind] + this.#params.optimism) / (offered[kind] + 1);
  }

  /** The chance that it counters an offer that it refuses. */
  staysAfter(round: number): number {
    const { left, refused } = this.#tallies;
    return 1 - (left[round] + STRANGER_LEAVES) / (refused[round] + 1);
  }

  /** The offers that it can be expected to hear, from this round on. */
  triesFrom(round: number): number {
    return this.#triesFrom[round];
  }

  /** It would likely have taken a smaller lot too, or a kinder price. */
  noteAcceptance(offer: Rungs): void {
    for (let size = 0; size <= offer.size; size++)
      for (let price = offer.price; price < N_PRICES; price++) this.#count(offer, size, price, 1);
  }

  /** It would likely have refused a larger lot too, or a harder price. */
  noteRefusal(offer: Rungs, round: number, left: boolean): void {
    for (let size = offer.size; size < LOT_SIZES.length; size++)
      for (let price = 0; price <= offer.price; price++) this.#count(offer, size, price, 0);
    this.#tallies.refused[round]++;
    if (left) this.#tallies.left[round]++;
  }

  #count(offer: Rungs, size: number, price: number, accepted: 0 | 1): void {
    const kind = kindOf(offer.term, size, price);
    const weight = size === offer.size && price === offer.price ? 1 : this.#params.inference;
    this.#tallies.offered[kind] += weight;
    this.#tallies.accepted[kind] += weight * accepted;
  }
}
