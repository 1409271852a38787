/** The rule sets, by name. A name never changes its meaning. */
export const RULE_NAMES = ["official-0.7", "official-0.8", "corrected"] as const;

/** `official-*` is what that release of scml computes; `corrected` is what the game intends. */
export type RuleName = (typeof RULE_NAMES)[number];

export const DEFAULT_RULES: RuleName = "official-0.8";

/** Every difference between the rule sets. */
export interface Rules {
  /** Stock that goes into production stays in the inventory, to be used again. */
  readonly stockNeverFalls: boolean;
  /** The breach level counts exogenous units twice. */
  readonly breachesCountExogenousTwice: boolean;
  /** A bankrupt factory goes on receiving exogenous contracts, and losing on them. */
  readonly bankruptKeepExogenous: boolean;
  /** The cash limit on a purchase leaves out the cost of producing from cheaper ones. */
  readonly cashLimitForgetsProduction: boolean;
  /** A contract voided by a bankruptcy still counts in the partner's sales, supplies and needs. */
  readonly voidContractsStayInBooks: boolean;
  /** The generator cuts a single fractional margin, margin noise or share to a whole number. */
  readonly generatorTruncatesFractions: boolean;
  /** A fraction in an offer is cut to a whole number, rather than ending the negotiation. */
  readonly offersTruncateFractions: boolean;
  /** `passLimit` counts passes, those spent waiting too, rather than rounds. */
  readonly waitsUseUpPasses: boolean;
  /** The `passLimit` of the league's tournaments. */
  readonly leaguePassLimit: number | null;
}

const OFFICIAL_07: Rules = {
  stockNeverFalls: true,
  breachesCountExogenousTwice: true,
  bankruptKeepExogenous: true,
  cashLimitForgetsProduction: true,
  voidContractsStayInBooks: true,
  generatorTruncatesFractions: true,
  offersTruncateFractions: true,
  waitsUseUpPasses: true,
  leaguePassLimit: 21,
};

const OFFICIAL_08: Rules = {
  ...OFFICIAL_07,
  offersTruncateFractions: false,
  waitsUseUpPasses: false,
  leaguePassLimit: null,
};

const CORRECTED: Rules = {
  ...OFFICIAL_08,
  stockNeverFalls: false,
  breachesCountExogenousTwice: false,
  bankruptKeepExogenous: false,
  cashLimitForgetsProduction: false,
  voidContractsStayInBooks: false,
  generatorTruncatesFractions: false,
};

export const RULES: Readonly<Record<RuleName, Rules>> = Object.freeze({
  "official-0.7": Object.freeze(OFFICIAL_07),
  "official-0.8": Object.freeze(OFFICIAL_08),
  corrected: Object.freeze(CORRECTED),
});
