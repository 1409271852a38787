import { z } from "zod";

const between = (low: number, high: number, tuned: number) =>
  z.number().min(low).max(high).default(tuned);

/**
 * What the champion believes of a stranger, how readily it learns, and how it weighs risks. The
 * defaults come from the `haggle tune` command in docs/champions.md.
 */
export const championParams = z.object({
  /** The log-odds that an opening offer of an even share is taken. */
  openingOdds: between(-2, 3, -0.796),
  /** The same for a first counter-offer. */
  counterOdds: between(-3, 2, -0.618),
  /** What those log-odds lose for each even share more that it asks. */
  sizeEffect: between(0, 2, 0.65),
  /** What they lose besides, for each even share more than the partner offered. */
  stretchEffect: between(0, 2, 0.134),
  /** What they gain when it concedes the price. */
  priceEffect: between(0, 2, 0.004),
  /** What they gain for each doubling of the other side's volume over its own side's. */
  scarcityEffect: between(0, 6, 0.689),
  /** The variances of those beliefs: the larger, the sooner a partner's record outweighs them. */
  doubt: between(0.1, 4, 1.411),
  sizeDoubt: between(0.01, 1, 0.1103),
  priceDoubt: between(0.1, 4, 2.363),
  /** The log-odds that a stranger is patient: that it never walks out, and gives in at last. */
  patientOdds: between(-3, 2, 0.075),
  /** The chance that any other partner stays after refusing an early offer, and a late one. */
  staying: between(0.2, 0.9, 0.5049),
  lateStaying: between(0, 0.8, 0.2812),
  /** The chance that it takes a late offer of no more than its own, and a larger one. */
  lateChance: between(0, 0.8, 0.5611),
  lateStretchChance: between(0, 0.8, 0.3175),
  /** How many results each of those four guesses counts for. */
  guessWeight: between(0.5, 10, 2.007),
  /** How much it marks down long shots at a later stage, which cannot all be tried in turn. */
  longShotDiscount: between(0, 1, 0.701),
  /** How far it counts on accepting the next offer of a partner that stays. */
  counterOfferHope: between(0, 1, 0.63),
  /** A partner that is likelier than this to stay gets an offer even when none pays by itself. */
  loyalty: between(0, 1, 0.512),
  /** The share of a partner's worth in later rounds that counts against accepting its offer now. */
  foresight: between(0, 0.5, 0.1855),
  /** Multiplies the loss on a unit traded past the need. */
  excessAversion: between(0.5, 2, 1.021),
  /** Multiplies the cost of conceding the price. */
  thrift: between(0.5, 2.5, 0.648),
  /** How much it adds to that with a partner that may yet prove patient. */
  curiosity: between(0, 30, 13.85),
});

export type ChampionParams = z.output<typeof championParams>;
