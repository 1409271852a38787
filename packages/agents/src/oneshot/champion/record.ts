import { clamp } from "@haggle/core";
import {
  count,
  frequency,
  predict,
  type Regression,
  regression,
  type Tally,
  update,
} from "./estimates.js";
import type { ChampionParams } from "./params.js";
import type { Stakes } from "./stakes.js";

/**
 * The stages of a negotiation, named for the champion's own offers: the opening, its first
 * counter-offer (1), the siege of all the rounds after that, and the last call before the deadline.
 */
export const OPENING = 0;
export const SIEGE = 2;
export const LAST_CALL = 3;

/** An offer of the champion's, at its best price or, if it concedes, at its worst. */
export interface Ask {
  readonly quantity: number;
  readonly concedes: boolean;
}

/** What a partner did with an offer: took it, or refused it and stayed or left. */
export type Answer = "took" | "stayed" | "left";

/** How a partner has met the champion's offers. It is plain JSON, for checkpoints. */
export interface History {
  /** Whether it took the offer, in each of the two early stages. */
  readonly early: Regression[];
  /** The same in the two late ones, where results are few: by stage, size and price. */
  readonly late: Tally[];
  /** By stage, whether it stayed after refusing. */
  readonly stays: Tally[];
  /** The log-odds that it is patient: that it never walks out, and gives in at last. */
  patience: number;
  /** A moving mean of the quantities that it counters with. */
  usualQuantity: number;
}

/** Even a patient partner is allowed to leave this often. */
const LAPSE = 0.03;
/** How many results a guess about it counts for: few, since it plays alike every day. */
const PATIENT_WEIGHT = 0.4;
/** No record is so long that a change of ways goes unnoticed. */
const SUREST = 6;
/** How far one counter-offer moves the mean of their quantities. */
const RECENCY = 0.2;

/** The chances that one partner takes an offer, or refuses it and stays. */
export class PartnerRecord {
  #history: History;
  #trust = 0;
  readonly #params: ChampionParams;

  constructor(params: ChampionParams) {
    const { openingOdds, counterOdds, sizeEffect, stretchEffect, priceEffect } = params;
    const { scarcityEffect, doubt, sizeDoubt, priceDoubt } = params;
    const variances = [doubt, sizeDoubt, sizeDoubt, priceDoubt, doubt];
    const tallies = (length: number): Tally[] =>
      Array.from({ length }, () => ({ hits: 0, trials: 0 }));
    this.#params = params;
    this.history = this.#history = {
      early: [openingOdds, counterOdds].map((odds) =>
        regression([odds, -sizeEffect, -stretchEffect, priceEffect, scarcityEffect], variances),
      ),
      late: tallies(8),
      stays: tallies(4),
      patience: params.patientOdds,
      usualQuantity: 1,
    };
  }

  get history(): History {
    return this.#history;
  }

  set history(history: History) {
    this.#history = history;
    this.#trust = 1 / (1 + Math.exp(-history.patience));
  }

  /** The chance that it is patient. Where its record is short, that decides what to expect. */
  get trust(): number {
    return this.#trust;
  }

  /** `theirs` is the quantity of the offer that `ask` answers. */
  takes(stage: number, ask: Ask, theirs: number, stakes: Stakes): number {
    const { early, late } = this.#history;
    if (stage < SIEGE) return predict(early[stage], features(stage, ask, theirs, stakes));
    const { lateChance, lateStretchChance } = this.#params;
    const chance = ask.quantity > theirs ? lateStretchChance : lateChance;
    return this.#estimate(late[cell(stage, ask, theirs)], chance);
  }

  stays(stage: number): number {
    const { staying, lateStaying } = this.#params;
    return this.#estimate(this.#history.stays[stage], stage < SIEGE ? staying : lateStaying);
  }

  noteAnswer(stage: number, ask: Ask, theirs: number, stakes: Stakes, answer: Answer): void {
    const history = this.#history;
    const took = answer === "took";
    if (stage < SIEGE) update(history.early[stage], features(stage, ask, theirs, stakes), took);
    else count(history.late[cell(stage, ask, theirs)], took);
    if (took) return;

    const stayed = answer === "stayed";
    const { staying } = this.#params;
    const evidence = Math.log(stayed ? (1 - LAPSE) / staying : LAPSE / (1 - staying));
    count(history.stays[stage], stayed);
    history.patience = clamp(history.patience + evidence, -SUREST, SUREST);
    this.history = history;
  }

  noteCounterOffer(quantity: number): void {
    this.#history.usualQuantity += RECENCY * (quantity - this.#history.usualQuantity);
  }

  /** `ordinary` is the chance with a partner that is not patient. */
  #estimate(tally: Tally, ordinary: number): number {
    const guess = this.#trust + (1 - this.#trust) * ordinary;
    const weight = this.#trust * PATIENT_WEIGHT + (1 - this.#trust) * this.#params.guessWeight;
    return frequency(tally, guess, weight);
  }
}

/** Filled anew by each call, as a list for every offer weighed would be most of the garbage. */
const FEATURES = new Float64Array([1, 0, 0, 0, 0]);

function features(stage: number, ask: Ask, theirs: number, stakes: Stakes): Float64Array {
  const { quantity, concedes } = ask;
  const { evenShare, scarcity } = stakes;
  FEATURES[1] = quantity / evenShare - 1;
  FEATURES[2] = stage === OPENING ? 0 : Math.max(0, quantity - theirs) / evenShare;
  FEATURES[3] = concedes ? 1 : 0;
  FEATURES[4] = scarcity;
  return FEATURES;
}

function cell(stage: number, { quantity, concedes }: Ask, theirs: number): number {
  return 4 * (stage - SIEGE) + (quantity > theirs ? 2 : 0) + (concedes ? 1 : 0);
}
