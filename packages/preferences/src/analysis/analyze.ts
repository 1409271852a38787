import { show } from "@haggle/core";
import { MAX_OUTCOMES, requireListable } from "../outcomes/outcome-space.js";
import { refuse, requireKnown, requireList, sharedSpace } from "../ufuns/options.js";
import type { UFun } from "../ufuns/ufun.js";
import { Analysis } from "./analysis.js";

/** Which outcomes `analyze` looks at. */
export interface AnalyzeOptions<Outcome> {
  /** The values of each continuous issue. Default 10. */
  readonly levels?: number;
  /** Analyse only these, such as a sample of a vast space. */
  readonly outcomes?: readonly Outcome[];
}

/** Parties times outcomes. */
const MAX_UTILITIES = 5 * MAX_OUTCOMES;

/** Analyses the undiscounted utilities of two or more parties over their outcome space. */
export function analyze<Outcome extends object>(
  ufuns: readonly UFun<Outcome>[],
  options: AnalyzeOptions<NoInfer<Outcome>> = {},
): Analysis<Outcome> {
  const whole = sharedSpace(requireList("ufuns", ufuns, 2));
  requireKnown(options, ["levels", "outcomes"], []);
  const reservedValues = ufuns.map((ufun) => ufun.reservedValue);
  if (options.outcomes) {
    const outcomes = requireList("outcomes", options.outcomes, 1);
    requireRoom(ufuns.length * outcomes.length);
    const columns = ufuns.map((ufun) =>
      Float64Array.from(outcomes, (outcome) => ufun.evaluate(outcome)),
    );
    return new Analysis(columns, reservedValues, (index) => outcomes[index]);
  }
  const space = whole.discretize({ levels: options.levels });
  requireListable(space);
  requireRoom(ufuns.length * space.cardinality);
  return new Analysis(
    ufuns.map((ufun) => ufun.utilities(space)),
    reservedValues,
    (index) => space.at(index),
  );
}

/** Analyses plain vectors of utilities, one for each outcome. A point's `outcome` is its place. */
export function analyzePoints(
  points: readonly (readonly number[])[],
  reservedValues?: readonly number[],
): Analysis<number> {
  const [first] = requireList("points", points, 1);
  const reserved = reservedValues ?? requireList("A point", first, 2).map(() => -Infinity);
  const odd = points.find((point) => point?.length !== reserved.length || reserved.length < 2);
  if (odd !== undefined)
    refuse(
      `Every point, and the reserved values, need one number for each of two or more parties, got ${show(odd)}.`,
    );
  const columns = reserved.map((_, party) => Float64Array.from(points, (point) => point[party]));
  return new Analysis(columns, [...reserved], (index) => index);
}

function requireRoom(utilities: number): void {
  if (utilities > MAX_UTILITIES)
    refuse(
      `Parties times outcomes must be at most ${MAX_UTILITIES}, got ${utilities}. Work on a sample.`,
    );
}
