import { clamp } from "@haggle/core";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { redraw } from "../modelling/redraw.js";
import { count, factor, nonNegative, positive } from "../modelling/schemas.js";

const TOP_RATING = 2400;

/** Players arrive one by one, and wait for an opponent of similar rating. */
export const chess = defineModel({
  id: "CHESS",
  title: "Chess matchmaking",
  factors: {
    eloMean: factor(positive, 1200, "mean rating, before truncation to 0..2400"),
    eloSd: factor(positive, 515.8, "standard deviation of ratings"),
    poissonRate: factor(positive, 1, "arrival rate"),
    numPlayers: factor(count.max(100_000), 1000, "players"),
    allowableDiff: factor(nonNegative, 150, "greatest difference in rating within a pair"),
  },
  generators: 2,
  inputs: (f, [ratings, arrivals]) => ({
    rating: () =>
      redraw(
        `a rating from 0 to ${TOP_RATING}`,
        () => ratings.normal(f.eloMean, f.eloSd),
        (rating) => rating >= 0 && rating <= TOP_RATING,
      ),
    gap: () => arrivals.exponential(f.poissonRate),
  }),
  replicate({ numPlayers, allowableDiff }, draw) {
    const pool: number[] = [];
    const total = { waiting: 0, difference: 0, pairs: 0 };
    for (let player = 0; player < numPlayers; player++) {
      total.waiting += pool.length * draw.gap();
      const rating = draw.rating();
      const match = pool.findIndex((other) => Math.abs(other - rating) <= allowableDiff);
      if (match < 0) pool.push(rating);
      else {
        total.difference += Math.abs(pool.splice(match, 1)[0] - rating);
        total.pairs++;
      }
    }
    return {
      responses: {
        avgDiff: total.pairs && total.difference / total.pairs,
        avgWaitTime: total.waiting / numPlayers,
      },
    };
  },
});

export const closeMatches = defineProblem({
  id: "CHESS-1",
  title: "The closest matches within a mean wait",
  model: chess,
  factors: { upperTime: factor(positive, 5, "greatest mean wait") },
  goal: "min",
  budget: 1000,
  initial: () => [150],
  bounds: () => [0, TOP_RATING],
  decide: ([allowableDiff]) => ({ allowableDiff }),
  objective: ({ responses }) => responses.avgDiff,
  constraints: ({ responses }, _, f) => [responses.avgWaitTime - f.upperTime],
  randomPoint: (random) => [clamp(random.normal(150, 50), 0, TOP_RATING)],
});
