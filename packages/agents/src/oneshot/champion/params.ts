import { z } from "zod";

const between = (low: number, high: number, tuned: number) =>
  z.number().min(low).max(high).default(tuned);

/** What the champion believes of a stranger, how readily it learns, and how it weighs risks. */
export const championParams = z.object({
  /** The log-odds that an opening offer of an even share is taken. */
  openingOdds: between(-2, 3, 0.5),
  /** The same for a first counter-offer. */
  counterOdds: between(-3, 2, -0.7),
  /** What those log-odds lose for each even share more that it asks. */
  sizeEffect: between(0, 2, 0.6),
  /** What they lose besides, for each even share more than the partner offered. */
  stretchEffect: between(0, 2, 0.3),
  /** What they gain when it concedes the price. */
  priceEffect: between(0, 2, 0.3),
  /** What they gain for each doubling of the other side's volume over its own side's. */
  scarcityEffect: between(0, 6, 2),
  /** The variances of those beliefs: the larger, the sooner a partner's record outweighs them. */
  doubt: between(0.1, 4, 1.5),
  sizeDoubt: between(0.01, 1, 0.25),
  priceDoubt: between(0.1, 4, 1.5),
  /** The log-odds that a stranger is patient: that it never walks out, and gives in at last. */
  patientOdds: between(-3, 2, -0.7),
  /** The chance that any other partner stays after refusing an early offer, and a late one. */
  staying: between(0.2, 0.9, 0.6),
  lateStaying: between(0, 0.8, 0.2),
  /** The chance that it takes a late offer of no more than its own, and a larger one. */
  lateChance: between(0, 0.8, 0.3),
  lateStretchChance: between(0, 0.8, 0.15),
  /** How many results each of those four guesses counts for. */
  guessWeight: between(0.5, 10, 4),
  /** How much it marks down long shots at a later stage, which cannot all be tried in turn. */
  longShotDiscount: between(0, 1, 0.6),
  /** How far it counts on accepting the next offer of a partner that stays. */
  counterOfferHope: between(0, 1, 0.7),
  /** A partner that is likelier than this to stay gets an offer even when none pays by itself. */
  loyalty: between(0, 1, 0.5),
  /** The share of a partner's worth in later rounds that counts against accepting its offer now. */
  foresight: between(0, 0.5, 0.1),
  /** Multiplies the loss on a unit traded past the need. */
  excessAversion: between(0.5, 2, 1),
  /** Multiplies the cost of conceding the price. */
  thrift: between(0.5, 2.5, 1),
  /** How much it adds to that with a partner that may yet prove patient. */
  curiosity: between(0, 30, 8),
});

export type ChampionParams = z.output<typeof championParams>;
