import { z } from "zod";
import type { Standpoint } from "./parts.js";

const SELECTIONS = ["lowest", "random", "nearFirst", "nearLast", "nearBest", "model"] as const;

/**
 * Which of the outcomes that are good enough to offer: the lowest, any, the nearest to the
 * partner's first, last or best offer, or the one that the opponent model likes most.
 */
export type Selection = (typeof SELECTIONS)[number];

export const selectionSchema = z.enum(SELECTIONS).default("lowest");

/** How many outcomes a search of the ladder looks at, so that a step's cost is bounded. */
const MAX_SEARCHED = 2_000;

/** The rank below `count` with the highest score. */
export function highest(count: number, score: (rank: number) => number): number {
  const stride = Math.ceil(count / MAX_SEARCHED);
  let winner = 0;
  let top = -Infinity;
  for (let rank = 0; rank < count; rank += stride) {
    const own = score(rank);
    if (own > top) [winner, top] = [rank, own];
  }
  return winner;
}

/** Picks a rank among the `count` best. */
export function selector<Outcome extends object>(
  self: Standpoint<Outcome>,
  select: Selection,
): (count: number) => number {
  const { ladder, ufun, negotiation } = self;
  if (select === "lowest") return (count) => count - 1;
  if (select === "random") return (count) => negotiation.random.integer(0, count - 1);
  if (select === "model")
    return (count) => highest(count, (rank) => self.partnerUtility(ladder.at(rank)));

  let pivot: Outcome | undefined;
  self.listen({
    onPartnerProposal({ currentOffer: offer }) {
      const better = pivot && select === "nearBest" && ufun.evaluate(offer) > ufun.evaluate(pivot);
      if (!pivot || select === "nearLast" || better) pivot = offer;
    },
  });
  return (count) => {
    const near = pivot;
    return near
      ? highest(count, (rank) => -negotiation.outcomeSpace.distance(ladder.at(rank), near))
      : count - 1;
  };
}
