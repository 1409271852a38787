import { Mrg32k3a, Problem, Solution, type StreamIndex, type Tally } from "@haggle/simopt";
import { firstDifference, Judged, type Tolerance } from "../compare.js";
import type { Runner } from "../kind.js";

interface VariateInput {
  readonly index: StreamIndex;
  readonly distribution:
    | "exponential"
    | "normal"
    | "lognormal"
    | "poisson"
    | "gumbel"
    | "gamma"
    | "beta"
    | "triangular"
    | "binomial";
  readonly parameters: readonly [number, number, number];
}

interface ProblemInput {
  readonly problem: string;
  readonly x: readonly number[];
  readonly factors: Readonly<Record<string, unknown>>;
  readonly stream: number;
}

const times = <T>(length: number, make: (place: number) => T): T[] =>
  Array.from({ length }, (_, place) => make(place));

function solutionOf({ problem: id, x, factors, stream }: ProblemInput): Solution {
  const problem = new Problem(id, factors);
  const { generators } = problem.definition.model;
  return new Solution(
    problem,
    x,
    times(generators, (place) => new Mrg32k3a([stream, place, 0])),
  );
}

export const simoptKinds: Readonly<Record<string, Runner>> = {
  "simopt.stream"({ seed, index }: { seed: readonly number[]; index: StreamIndex }) {
    const generator = new Mrg32k3a(index, seed);
    return { state: generator.state, uniforms: times(6, () => generator.next()) };
  },

  "simopt.variate"({ index, distribution, parameters }: VariateInput) {
    const generator = new Mrg32k3a(index);
    const variate: (...values: VariateInput["parameters"]) => number = generator[distribution];
    return { draws: times(25, () => variate.call(generator, ...parameters)) };
  },

  "simopt.replication"(input: ProblemInput) {
    const solution = solutionOf(input);
    const latest = ({ values }: Tally): number => values[values.length - 1];
    const replications = times(2, () => ({
      responses: solution.replicate().responses,
      objective: latest(solution.objective),
      constraints: solution.constraints.map(latest),
      gradient: solution.gradient.map(latest),
    }));
    return { replications };
  },

  "simopt.objective"(input: ProblemInput, { sampleSize }) {
    const { objective, constraints } = solutionOf(input).simulateUpTo(sampleSize);
    const rareEvents = /^(CONTAM|FACSIZE)/.test(input.problem) ? 5 : 0;
    return new Judged((want: Recorded & { constraints: readonly Recorded[] }, tolerance) => {
      const { mean, standardError, n, constraints: sides, ...others } = want;
      return [
        disagreement("objective", objective, { mean, standardError, n }, tolerance, 0),
        firstDifference(
          { constraints: constraints.length },
          { ...others, constraints: sides.length },
          tolerance,
        ),
        ...constraints.map((side, place) =>
          disagreement(`constraints[${place}]`, side, sides[place] ?? side, tolerance, rareEvents),
        ),
      ].find(Boolean);
    });
  },
};

interface Recorded {
  readonly mean: number;
  readonly standardError: number;
  readonly n: number;
}

/** Means agree within four combined standard errors, and within `events` of those counted. */
function disagreement(
  name: string,
  got: Tally,
  want: Recorded,
  { abs, rel }: Tolerance,
  events: number,
): string | undefined {
  const noise = 4 * Math.hypot(got.standardError, want.standardError) + events / want.n;
  const allowed = noise + abs + rel * Math.abs(want.mean);
  if (got.n >= want.n && Math.abs(got.mean - want.mean) <= allowed) return undefined;
  return `${name}: got a mean of ${got.mean} in ${got.n}, want ${want.mean} within ${allowed}`;
}
