// The names AC… are from Baarslag, Hindriks and Jonker 2013.
import { z } from "zod";
import type { SAOOfferState } from "../sao/negotiator.js";
import {
  microTally,
  type ThresholdOptions,
  type TitForTatOptions,
  type TopOptions,
  thresholdSchema,
  timeThreshold,
  titForTatLevel,
  titForTatSchema,
  topCount,
  topSchema,
} from "./levels.js";
import { readOptions, share } from "./options.js";
import type { AcceptancePolicy, Standpoint } from "./parts.js";

/** Scales the offer's utility before it is compared: `alpha * utility + beta`. */
interface Gain {
  /** Default 1. */
  readonly alpha?: number;
  /** Default 0. */
  readonly beta?: number;
}

const gainSchema = z.strictObject({ alpha: z.number().default(1), beta: z.number().default(0) });

/** Accepts an offer whose utility reaches a level. */
function reaching<Outcome extends object>(
  levelFor: (self: Standpoint<Outcome>) => (state: SAOOfferState<Outcome>) => number,
): AcceptancePolicy<Outcome> {
  return (self) => {
    const level = levelFor(self);
    const { ladder } = self;
    return (state) => ladder.evaluate(state.currentOffer) >= level(state);
  };
}

/** ACconst: the utility reaches a constant. */
export function constant<Outcome extends object>(utility = 0.9): AcceptancePolicy<Outcome> {
  readOptions(z.number(), utility, "constant acceptance");
  return reaching(() => () => utility);
}

/** The normalised utility reaches a constant: 0 is the least rational utility, and 1 the best. */
export function above<Outcome extends object>(level: number): AcceptancePolicy<Outcome> {
  readOptions(z.number(), level, "acceptance above a level");
  return reaching((self) => () => self.ladder.utilityOf(level));
}

/** Only its best. */
export function best<Outcome extends object>(): AcceptancePolicy<Outcome> {
  return reaching((self) => () => self.ladder.max - 1e-10);
}

/** One of the top outcomes. */
export function top<Outcome extends object>(options: TopOptions = {}): AcceptancePolicy<Outcome> {
  const given = readOptions(topSchema, options, "top acceptance");
  return reaching(({ ladder }) => {
    const count = topCount(ladder, given);
    return () => (count === 0 ? Infinity : ladder.utilityAt(count - 1));
  });
}

/** The utility reaches a threshold that falls with time. */
export function timeBased<Outcome extends object>(
  options: ThresholdOptions = {},
): AcceptancePolicy<Outcome> {
  const given = readOptions(thresholdSchema, options, "time-based acceptance");
  return reaching(({ ladder }) => timeThreshold(ladder, given));
}

/** ACnext: at least as good as the offer that it is about to make. */
export function next<Outcome extends object>(gain: Gain = {}): AcceptancePolicy<Outcome> {
  const { alpha, beta } = readOptions(gainSchema, gain, "ACnext");
  return ({ ufun, nextOffer }) =>
    (state) =>
      alpha * ufun.evaluate(state.currentOffer) + beta >= ufun.evaluate(nextOffer(state));
}

/** AClast: better than the last offer that it made. */
export function last<Outcome extends object>(gain: Gain = {}): AcceptancePolicy<Outcome> {
  const { alpha, beta } = readOptions(gainSchema, gain, "AClast");
  return ({ ufun, negotiation }) =>
    ({ currentOffer }) => {
      const own = negotiation.lastOffer;
      return own !== null && alpha * ufun.evaluate(currentOffer) + beta > ufun.evaluate(own);
    };
}

/** ACtime: anything rational, from a relative time on. */
export function after<Outcome extends object>(time: number): AcceptancePolicy<Outcome> {
  readOptions(share, time, "ACtime");
  return (self) => (state) =>
    state.relativeTime >= time && self.isRational(state.currentOffer, state);
}

/** ACcombi: `next`, or `after` a time. */
export function combi<Outcome extends object>({
  time = 0.98,
  ...gain
}: Gain & { readonly time?: number } = {}): AcceptancePolicy<Outcome> {
  return any(next(gain), after(time));
}

/** Anything rational, in the last step. */
export function finalOffer<Outcome extends object>(): AcceptancePolicy<Outcome> {
  return (self) => (state) =>
    state.step >= self.negotiation.nSteps - 1 && self.isRational(state.currentOffer, state);
}

/** Anything rational. */
export function rational<Outcome extends object>(): AcceptancePolicy<Outcome> {
  return (self) => (state) => self.isRational(state.currentOffer, state);
}

/** Anything rational that beats the last offer it accepted from that partner, or ties with it. */
export function improving<Outcome extends object>({
  strictly = true,
}: {
  readonly strictly?: boolean;
} = {}): AcceptancePolicy<Outcome> {
  return (self) => {
    const accepted = new Map<string, number>();
    return (state) => {
      const utility = self.ufun.evaluate(state.currentOffer);
      const bar = accepted.get(state.currentProposer) ?? -Infinity;
      const good = strictly ? utility > bar : utility >= bar;
      if (!(good && self.isRational(state.currentOffer, state))) return false;
      accepted.set(state.currentProposer, utility);
      return true;
    };
  };
}

/** At least as good as the worst that MiCRO is now ready to offer. */
export function micro<Outcome extends object>(): AcceptancePolicy<Outcome> {
  return reaching((self) => {
    const tally = microTally(self);
    return () => {
      const { made, ready } = tally();
      const rank = ready ? made : made - 1;
      return rank < self.ladder.nRational ? self.ladder.utilityAt(rank) : self.ufun.reservedValue;
    };
  });
}

/** The partner has conceded as much as tit-for-tat asks. */
export function titForTat<Outcome extends object>(
  options: TitForTatOptions = {},
): AcceptancePolicy<Outcome> {
  const given = readOptions(titForTatSchema, options, "tit-for-tat acceptance");
  return reaching((self) => titForTatLevel(self, given));
}

/** Every part accepts. An `"end"` from any part wins, here and in `any` and `not`. */
export function all<Outcome extends object>(
  ...parts: readonly AcceptancePolicy<Outcome>[]
): AcceptancePolicy<Outcome> {
  return combined(parts, (verdicts) => !verdicts.includes(false));
}

/** Accepts if any part does. */
export function any<Outcome extends object>(
  ...parts: readonly AcceptancePolicy<Outcome>[]
): AcceptancePolicy<Outcome> {
  return combined(parts, (verdicts) => verdicts.includes(true));
}

/** Accepts what the part does not. */
export function not<Outcome extends object>(
  part: AcceptancePolicy<Outcome>,
): AcceptancePolicy<Outcome> {
  return combined([part], ([verdict]) => !verdict);
}

function combined<Outcome extends object>(
  parts: readonly AcceptancePolicy<Outcome>[],
  decide: (verdicts: readonly (boolean | "end")[]) => boolean,
): AcceptancePolicy<Outcome> {
  return (self) => {
    const judges = parts.map((part) => part(self));
    return (state) => {
      const verdicts = judges.map((judge) => judge(state));
      return verdicts.includes("end") ? "end" : decide(verdicts);
    };
  };
}
