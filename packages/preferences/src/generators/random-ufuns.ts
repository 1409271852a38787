import type { Random } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { required } from "../outcomes/optional-issue.js";
import { type OutcomeSpace, requireListable } from "../outcomes/outcome-space.js";
import { boundedWidth, RangeIssue } from "../outcomes/range-issues.js";
import { requireRandom } from "../require-random.js";
import { LinearAdditiveUFun, type WeightsFor } from "../ufuns/linear.js";
import { MappingUFun } from "../ufuns/mapping.js";
import { refuse } from "../ufuns/options.js";
import type { UFun } from "../ufuns/ufun.js";
import { named, type ValuesFor } from "../values/issue-values.js";
import type { ValueFunction } from "../values/value-function.js";

/** Random weights that sum to 1, a random table or ramp for each issue, and a reserved value from 0 to 1. */
export function randomLinearAdditive<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  random: Random,
): LinearAdditiveUFun<Outcome> {
  return new LinearAdditiveUFun({
    outcomeSpace,
    weights: randomWeights(outcomeSpace, random),
    values: named(
      outcomeSpace,
      outcomeSpace.issues.map((issue) => randomValues(issue, random)),
    ) as ValuesFor<Outcome>,
    reservedValue: random.next(),
  });
}

export function randomWeights<Outcome extends object>(
  space: OutcomeSpace<Outcome>,
  random: Random,
): WeightsFor<Outcome> {
  requireRandom(random);
  const weights = space.issues.map(() => 1 - random.next());
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return named(
    space,
    weights.map((weight) => weight / total),
  ) as WeightsFor<Outcome>;
}

function randomValues(issue: Issue, random: Random): ValueFunction {
  const inner = required(issue);
  if (inner.kind === "categorical") return tableOver(issue, () => random.next());
  const { values = [] } = inner as { values?: readonly number[] };
  const low = inner instanceof RangeIssue ? inner.min : values.reduce((a, b) => Math.min(a, b));
  const width =
    inner instanceof RangeIssue
      ? boundedWidth(inner, "given a ramp")
      : values.reduce((a, b) => Math.max(a, b)) - low;
  const slope = width === 0 ? 0 : random.next() / width;
  return { type: "affine", slope, bias: 0 - slope * low };
}

export function tableOver(issue: Issue, worth: (place: number) => number): ValueFunction {
  return {
    type: "table",
    entries: Array.from({ length: issue.cardinality }, (_, place) => [
      issue.at(place),
      worth(place),
    ]),
  };
}

/** An independent utility for each outcome, stretched to span 0 to 1. */
export function randomMapping<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  random: Random,
): MappingUFun<Outcome> {
  return stretchedMapping(outcomeSpace, uniforms(outcomeSpace, random));
}

/** Two functions spanning 0 to 1: nearly the same at a `conflict` of 0, unrelated at 0.5, opposed at 1. */
export function randomPair<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  conflict: number,
  random: Random,
): [MappingUFun<Outcome>, MappingUFun<Outcome>] {
  requireShare("conflict", conflict);
  const first = uniforms(outcomeSpace, random);
  const kinship = conflict === 0.5 ? 0 : Math.max(conflict, 1 - conflict);
  const second = first.map((utility) => {
    const echo = (conflict > 0.5 ? 1 - utility : utility) + JITTER * random.next();
    return kinship * echo + (1 - kinship) * random.next();
  });
  return [stretchedMapping(outcomeSpace, first), stretchedMapping(outcomeSpace, second)];
}

const JITTER = 0.005;

/** The reserved value that leaves this share of the outcomes rational, or as near above it as ties allow. */
export function reservedValueFor<Outcome extends object>(
  ufun: UFun<Outcome>,
  rationalFraction: number,
): number {
  requireShare("rationalFraction", rationalFraction);
  const all = ufun.utilities(ufun.outcomeSpace.discretize());
  const best = all.filter(Number.isFinite).sort().reverse();
  // 0.07 * 100 is a hair above 7, which must not round up to 8.
  const count = Math.min(best.length, Math.ceil(rationalFraction * all.length - 1e-9));
  const step = (best[0] - best[best.length - 1]) / best.length || 1;
  const [above, below] = [best[count - 1] ?? best[0] + step, best[count] ?? best[count - 1] - step];
  return (above + below) / 2;
}

function uniforms(space: OutcomeSpace<object>, random: Random): Float64Array {
  requireRandom(random);
  requireListable(space);
  return new Float64Array(space.cardinality).map(() => random.next());
}

function stretchedMapping<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  raw: Float64Array,
): MappingUFun<Outcome> {
  const min = raw.reduce((a, b) => Math.min(a, b));
  const range = raw.reduce((a, b) => Math.max(a, b)) - min;
  return new MappingUFun({
    outcomeSpace,
    utilities: raw.map((utility) => (range ? (utility - min) / range : 1)),
  });
}

function requireShare(name: string, value: number): void {
  if (!(value >= 0 && value <= 1)) refuse(`${name} must be from 0 to 1, got ${value}.`);
}
