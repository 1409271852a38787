/** The rule sets, by name. A name never changes its meaning. */
export const RULE_NAMES = ["official-0.7", "corrected"] as const;

/** `official-0.7` is what scml 0.7 computes where it runs; `corrected` is what the game intends. */
export type RuleName = (typeof RULE_NAMES)[number];

export const DEFAULT_RULES: RuleName = "corrected";

/** Every difference between the rule sets. */
export interface Rules {
  /** A delivery that fails part of the way is not undone: the buyer keeps goods it cannot pay for. */
  readonly movesStopHalfway: boolean;
  /** A wallet that is short of a penalty by a rounding error cannot pay it. */
  readonly roundingFailsPenalties: boolean;
  /** Stopping or replacing a run does not cost its cancellation cost. */
  readonly stoppingIsFree: boolean;
  /** A tick with no cost whose stock changes sum to 0 is skipped, and a last input is not checked. */
  readonly ticksGoUnchecked: boolean;
  /** A bad credit rating lowers the interest rate. */
  readonly badRatingLowersRate: boolean;
  /** A bankrupt's stock fetches one catalog price for each product, whatever the quantity. */
  readonly liquidationIgnoresQuantities: boolean;
  /** A partner's breaches do not raise the premium for insuring against it. */
  readonly premiumsIgnoreBreaches: boolean;
}

function all(on: boolean): Rules {
  return Object.freeze({
    movesStopHalfway: on,
    roundingFailsPenalties: on,
    stoppingIsFree: on,
    ticksGoUnchecked: on,
    badRatingLowersRate: on,
    liquidationIgnoresQuantities: on,
    premiumsIgnoreBreaches: on,
  });
}

export const RULES: Readonly<Record<RuleName, Rules>> = Object.freeze({
  "official-0.7": all(true),
  corrected: all(false),
});
