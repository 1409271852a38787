import { clamp } from "@haggle/core";
import {
  hybridTarget,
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
import { drawFrom } from "./listed.js";
import { readOptions } from "./options.js";
import type { OfferingPolicy } from "./parts.js";
import { highest, type Selection, selectionSchema, selector } from "./selection.js";

const timeBasedSchema = thresholdSchema.extend({ select: selectionSchema });

/** Concedes with time. By default it offers the least that reaches its threshold. */
export function timeBased<Outcome extends object>(
  options: ThresholdOptions & { readonly select?: Selection } = {},
): OfferingPolicy<Outcome> {
  const given = readOptions(timeBasedSchema, options, "time-based offering");
  return (self) => {
    const { ladder } = self;
    const threshold = timeThreshold(ladder, given);
    const choose = selector(self, given.select);
    return (state) => {
      const count = ladder.countFrom(threshold(state));
      return count === 0 ? null : ladder.at(choose(count));
    };
  };
}

/** Always its best outcome. */
export function best<Outcome extends object>(): OfferingPolicy<Outcome> {
  return ({ ladder }) =>
    () =>
      ladder.at(0);
}

/** Its best outcome first, and then any of the top ones. */
export function top<Outcome extends object>(options: TopOptions = {}): OfferingPolicy<Outcome> {
  const given = readOptions(topSchema, options, "top offering");
  return ({ ladder, negotiation }) => {
    const last = Math.max(0, topCount(ladder, given) - 1);
    return () => ladder.at(negotiation.lastOffer ? negotiation.random.integer(0, last) : 0);
  };
}

/** Any of `outcomes` with equal chances, or of the whole space. */
export function random<Outcome extends object>(
  outcomes?: readonly Outcome[],
): OfferingPolicy<Outcome> {
  return ({ negotiation }) => drawFrom(negotiation, outcomes);
}

/** Each rational outcome once, best first, and then the last one again and again. */
export function inOrder<Outcome extends object>(): OfferingPolicy<Outcome> {
  return ({ ladder, listen }) => {
    let made = 0;
    listen({ onOwnProposal: () => void made++ });
    return () => (ladder.nRational === 0 ? null : ladder.at(Math.min(made, ladder.nRational - 1)));
  };
}

/** One new outcome for each new one of the partner's; otherwise an earlier offer. */
export function micro<Outcome extends object>(): OfferingPolicy<Outcome> {
  return (self) => {
    const { ladder, negotiation } = self;
    const tally = microTally(self);
    return () => {
      const { made, ready } = tally();
      if (ready && made < ladder.nRational) return ladder.at(made);
      return made === 0 ? null : ladder.at(negotiation.random.integer(0, made - 1));
    };
  };
}

/** Concedes as much as the partner has, taking the game to be zero-sum. */
export function titForTat<Outcome extends object>(
  options: TitForTatOptions = {},
): OfferingPolicy<Outcome> {
  const given = readOptions(titForTatSchema, options, "tit-for-tat offering");
  return (self) => {
    const level = titForTatLevel(self, given);
    return (state) => self.ladder.at(Math.max(0, self.ladder.countFrom(level(state)) - 1));
  };
}

/** The rational outcome nearest to a target that blends time with the partner's behaviour. */
export function hybrid<Outcome extends object>(): OfferingPolicy<Outcome> {
  return (self) => {
    const { ladder } = self;
    const target = hybridTarget(self);
    return (state) => {
      if (ladder.nRational === 0) return null;
      const wanted = target(state);
      const below = Math.min(ladder.countFrom(wanted), ladder.nRational - 1);
      const above = Math.max(0, below - 1);
      const gap = (rank: number): number => Math.abs(ladder.utilityAt(rank) - wanted);
      return ladder.at(gap(below) < gap(above) ? below : above);
    };
  };
}

/** Goes as far towards the estimated Nash point as the partner has, by what the model likes most. */
export function towardsNash<Outcome extends object>(): OfferingPolicy<Outcome> {
  return (self) => {
    const { ladder, ufun } = self;
    const liking = (rank: number): number => self.partnerUtility(ladder.at(rank));
    const shareAt = (rank: number): number => ladder.shareOf(ladder.utilityAt(rank));
    let first: number | undefined;
    let most = 0;
    self.listen({
      onPartnerProposal({ currentOffer }) {
        const share = Math.max(0, ladder.shareOf(ufun.evaluate(currentOffer)));
        first ??= share;
        most = Math.max(most, share);
      },
    });
    return () => {
      if (ladder.nRational === 0) return null;
      if (first === undefined) return ladder.at(0);
      const nash = shareAt(highest(ladder.nRational, (rank) => shareAt(rank) * liking(rank)));
      const progress = nash > first ? clamp((most - first) / (nash - first), 0, 1) : 1;
      const count = ladder.countFrom(ladder.utilityOf(1 - progress * (1 - nash)));
      return ladder.at(highest(count, liking));
    };
  };
}
