import type { MechanismOptions } from "../base/options.js";

/** The rules of an alternating-offers negotiation. */
export interface SAOOptions<Outcome extends object> extends MechanismOptions<Outcome> {
  /** More `wait()` replies in a row than this is a timeout. Default: no limit. */
  readonly maxWait?: number;
  /** Default true. If false, a proposer must accept its own offer on a later turn. */
  readonly offeringIsAccepting?: boolean;
  /** Default false. If true, a step is one turn rather than a round. */
  readonly oneOfferPerStep?: boolean;
  /** Default true. If false, a rejection with no offer clears the table and play goes on. */
  readonly endOnNoResponse?: boolean;
  /** Default true: an outcome outside the space counts as no offer. */
  readonly checkOffers?: boolean;
}

export type Rules = Required<
  Pick<
    SAOOptions<object>,
    "offeringIsAccepting" | "oneOfferPerStep" | "endOnNoResponse" | "checkOffers"
  >
>;

const USUAL: Rules = {
  offeringIsAccepting: true,
  oneOfferPerStep: false,
  endOnNoResponse: true,
  checkOffers: true,
};

export const OPTIONS = ["maxWait", ...Object.keys(USUAL)];

/** The mechanisms that play by the usual rules share one object. */
export function rulesOf(options: Partial<Rules>): Rules {
  const {
    offeringIsAccepting = true,
    oneOfferPerStep = false,
    endOnNoResponse = true,
    checkOffers = true,
  } = options;
  return offeringIsAccepting && !oneOfferPerStep && endOnNoResponse && checkOffers
    ? USUAL
    : { offeringIsAccepting, oneOfferPerStep, endOnNoResponse, checkOffers };
}
