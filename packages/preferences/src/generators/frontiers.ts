import { type Random, show } from "@haggle/core";
import { OutcomeSpace, requireListable } from "../outcomes/outcome-space.js";
import { requireRandom } from "../require-random.js";
import { LinearAdditiveUFun } from "../ufuns/linear.js";
import { MappingUFun } from "../ufuns/mapping.js";
import { refuse, requireKnown } from "../ufuns/options.js";
import { named, type ValuesFor } from "../values/issue-values.js";
import { randomWeights, tableOver } from "./random-ufuns.js";

/** The Pareto frontier that a generated pair of utility functions has. */
export interface FrontierOptions {
  /** `line` is zero-sum, `segments` has 2 to 5 falling stretches, and `curve` is a power curve. Default `segments`. */
  readonly shape?: "line" | "segments" | "curve";
  /** The exact number of points on the frontier. Default: all. */
  readonly nPareto?: number;
}

type Pair = [first: number, second: number];

/** Two functions from 0 to 1 whose Pareto frontier has a given shape and size. */
export function randomPairWithFrontier<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  options: FrontierOptions,
  random: Random,
): [MappingUFun<Outcome>, MappingUFun<Outcome>] {
  requireListable(outcomeSpace);
  const points = pointsUnder(outcomeSpace.cardinality, options, random);
  const side = (party: number): MappingUFun<Outcome> =>
    new MappingUFun({ outcomeSpace, utilities: points.map((point) => point[party]) });
  return [side(0), side(1)];
}

/** Two additive functions with the same weights, in which each issue's values have such a frontier. */
export function randomAdditivePair<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  options: FrontierOptions,
  random: Random,
): [LinearAdditiveUFun<Outcome>, LinearAdditiveUFun<Outcome>] {
  const weights = randomWeights(outcomeSpace, random);
  const points = outcomeSpace.issues.map((issue) => {
    requireListable(new OutcomeSpace([issue]));
    return pointsUnder(
      issue.cardinality,
      { ...options, nPareto: Math.min(options.nPareto ?? Infinity, issue.cardinality) },
      random,
    );
  });
  const side = (party: number): LinearAdditiveUFun<Outcome> => {
    const tables = outcomeSpace.issues.map((issue, place) =>
      tableOver(issue, (value) => points[place][value][party]),
    );
    return new LinearAdditiveUFun({
      outcomeSpace,
      weights,
      values: named(outcomeSpace, tables) as ValuesFor<Outcome>,
    });
  };
  return [side(0), side(1)];
}

function pointsUnder(count: number, options: FrontierOptions, random: Random): Pair[] {
  requireRandom(random);
  requireKnown(options, ["shape", "nPareto"], []);
  const { shape = "segments", nPareto = count } = options;
  if (!(Number.isInteger(nPareto) && nPareto >= 1 && nPareto <= count))
    refuse(`nPareto must be a whole number from 1 to ${count}, got ${show(nPareto)}.`);
  const height = outline(shape, random);
  // Even spacing and a bounded slope keep the points apart for both parties, so the count is exact.
  const frontier = Array.from(
    { length: nPareto },
    (_, k): Pair => (nPareto === 1 ? [1, 1] : [k / (nPareto - 1), height(k / (nPareto - 1))]),
  );
  const lowered = Array.from(
    { length: count - nPareto },
    () => random.pick(frontier).map((utility) => utility * random.uniform(0, 0.99)) as Pair,
  );
  return random.shuffled([...frontier, ...lowered]);
}

/** A strictly falling function from (0, 1) to (1, 0). */
function outline(shape: FrontierOptions["shape"], random: Random): (x: number) => number {
  if (shape === "line") return (x) => 1 - x;
  if (shape === "curve") {
    const power = 4 ** random.uniform(-1, 1);
    return (x) => 1 - (0.95 * x ** power + 0.05 * x);
  }
  if (shape !== "segments")
    refuse(`shape must be "line", "segments" or "curve", got ${show(shape)}.`);
  const count = random.integer(2, 5);
  const [xs, ys] = [cuts(count, random), cuts(count, random)];
  return (x) => {
    const end = Math.max(
      1,
      xs.findIndex((cut) => cut >= x),
    );
    return (
      1 - (ys[end - 1] + ((x - xs[end - 1]) / (xs[end] - xs[end - 1])) * (ys[end] - ys[end - 1]))
    );
  };
}

/** The ends of `count` stretches from 0 to 1, none very short. */
function cuts(count: number, random: Random): number[] {
  const ends = [0];
  for (let stretch = 0; stretch < count; stretch++)
    ends.push(ends[stretch] + random.uniform(0.2, 1));
  return ends.map((end) => end / ends[count]);
}
