/** The rule sets, by name. A name never changes its meaning. */
export const RULE_NAMES = ["official-0.7", "official-0.8", "corrected"] as const;

/** `official-*` is what that release of scml computes; `corrected` is what the game intends. */
export type RuleName = (typeof RULE_NAMES)[number];

export const DEFAULT_RULES: RuleName = "corrected";

/** Every difference between the rule sets. */
export interface Rules {
  /** Deferred compensation is announced, but nothing is set aside for it or delivered. */
  readonly compensationNeverArrives: boolean;
  /** Only today's spot purchases raise the spot price, from a discounted base. */
  readonly spotPriceForgetsThePast: boolean;
  /** A reported breach level is averaged with the breach probability, not with the last level. */
  readonly breachLevelMixesInProb: boolean;
  /** `latest` finds one slot too few, or all of them when asked for one. */
  readonly latestIsOneShort: boolean;
  /** `partialOk` schedules nothing when there are fewer slots than asked for. */
  readonly partialOkNeedsAllSlots: boolean;
  /** A buyer short of money pays what it lacks as a fine, on top of the loan's surcharge. */
  readonly shortBuyerIsFined: boolean;
  /** A bankrupt's stock is valued but not sold, so it still counts in the score. */
  readonly bankruptKeepsStock: boolean;
  /** A bankrupt's exogenous contracts stand, and so do all if nothing is left to compensate with. */
  readonly bankruptContractsStand: boolean;
  /** The generator cuts a single fractional margin, deviation or productivity to a whole number. */
  readonly generatorTruncatesFractions: boolean;
  /** The generator plans more sales than the later levels have lines for. */
  readonly generatorIgnoresCapacity: boolean;
}

function withQuirks(on: boolean): Rules {
  return Object.freeze({
    compensationNeverArrives: on,
    spotPriceForgetsThePast: on,
    breachLevelMixesInProb: on,
    latestIsOneShort: on,
    partialOkNeedsAllSlots: on,
    shortBuyerIsFined: on,
    bankruptKeepsStock: on,
    bankruptContractsStand: on,
    generatorTruncatesFractions: on,
    generatorIgnoresCapacity: on,
  });
}

/** scml 0.8 left this game as it was. */
export const RULES: Readonly<Record<RuleName, Rules>> = Object.freeze({
  "official-0.7": withQuirks(true),
  "official-0.8": withQuirks(true),
  corrected: withQuirks(false),
});
