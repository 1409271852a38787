import { Mrg32k3a, Problem, Solution, type StreamIndex, type Tally } from "@haggle/simopt";
import type { Runner } from "../kind.js";

interface VariateInput {
  readonly index: StreamIndex;
  readonly distribution: "exponential" | "normal" | "lognormal" | "poisson" | "gumbel" | "gamma" | "beta" | "triangular" | "binomial";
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
  return new Solution(problem, x, times(generators, (place) => new Mrg32k3a([stream, place, 0])));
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

  // On the recorded streams the figures must match exactly, which is stricter than agreeing in law.
  "simopt.objective"(input: ProblemInput, { sampleSize }) {
    const { objective, constraints } = solutionOf(input).simulateUpTo(sampleSize);
    return { ...objective.toJSON(), constraints: constraints.map((side) => side.toJSON()) };
  },
};
