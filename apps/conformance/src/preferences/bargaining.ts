import { analyzePoints, type Point } from "@haggle/preferences";

interface Input {
  readonly points: readonly (readonly number[])[];
  readonly reservedValues: readonly number[];
}

/** The cases list points by the first party's utility, highest first, then by the second's, and so on. */
function listed(points: readonly Point<number>[]): (readonly number[])[] {
  const order = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((gap, utility, party) => gap || b[party] - utility, 0);
  return points.map((point) => point.utilities).sort(order);
}

export function runPareto({ points, reservedValues }: Input): unknown {
  return { frontier: listed(analyzePoints(points, reservedValues).frontier) };
}

export function runBargaining({
  points,
  reservedValues,
  probes,
}: Input & { readonly probes: Input["points"] }): unknown {
  const analysis = analyzePoints(points, reservedValues);
  return {
    nash: listed(analysis.nash),
    kalai: listed(analysis.kalai),
    modifiedKalai: listed(analysis.modifiedKalai),
    ks: listed(analysis.kalaiSmorodinsky),
    maxWelfare: listed(analysis.maxWelfare),
    maxRelativeWelfare: listed(analysis.maxRelativeWelfare),
    opposition: analysis.opposition,
    rationalFraction: analysis.rationalFraction,
    conflict: analysis.conflict(),
    optimality: probes
      .map((probe) => analysis.optimality(probe))
      .map((measures) => ({ ...measures, ks: measures.kalaiSmorodinsky })),
  };
}
