import { clamp, HaggleError, show } from "@haggle/core";
import type { Problem } from "../modelling/problem.js";
import { Solution } from "../modelling/solution.js";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import { FIRST_MACROREPLICATION_STREAM, generatorsAt } from "../random/streams.js";
import { samePoint, type Vector } from "../vectors.js";

/** The solver's answer, had it been stopped after `used` replications. */
export interface Recommendation {
  readonly used: number;
  readonly x: Vector;
}

interface Run {
  readonly seed: number;
  readonly macroreplication: number;
  /** Whether every solution starts from the same random numbers. */
  readonly common: boolean;
}

class BudgetSpent extends Error {}

/** A solver's whole view of one run: it meters the budget and keeps the recommendations. */
export class Search {
  readonly problem: Problem;
  /** Three generators for the solver's own choices. */
  readonly random: readonly Mrg32k3a[];
  readonly #generators: readonly Mrg32k3a[];
  readonly #common: boolean;
  readonly #recommendations: Recommendation[];
  #used = 0;
  #best: Solution | undefined;

  /** @internal */
  constructor(problem: Problem, run: Run, recommendations: Recommendation[]) {
    const stream = FIRST_MACROREPLICATION_STREAM + run.macroreplication;
    const count = problem.definition.model.generators;
    this.problem = problem;
    this.random = generatorsAt(run.seed, stream, count, 3);
    this.#generators = generatorsAt(run.seed, stream, 0, count);
    this.#common = run.common;
    this.#recommendations = recommendations;
  }

  /** The replications still to spend. */
  get remaining(): number {
    return this.problem.budget - this.#used;
  }

  /** A new solution with `n` replications. If the budget has too few, the run ends here. */
  sample(x: Vector, n: number): Solution {
    const solution = new Solution(this.problem, x, this.#generators);
    if (!this.#common) {
      for (const generator of this.#generators)
        for (const _ of this.#generators) generator.advance("substream");
    }
    this.simulateUpTo([solution], n);
    return solution;
  }

  /** Tops each up to `n` replications. If the budget has too few, the run ends here. */
  simulateUpTo(solutions: readonly Solution[], n: number): void {
    if (!(Number.isInteger(n) && n >= 1))
      throw new HaggleError(
        "simopt/options",
        `Ask for 1 or more whole replications, not ${show(n)}.`,
      );
    for (const solution of solutions) {
      const more = Math.max(0, n - solution.n);
      if (more > this.remaining) throw new BudgetSpent();
      this.#used += more;
      solution.simulateUpTo(n);
    }
  }

  /** The mean objective, negated for maximisation, so that less is always better. */
  cost(solution: Solution): number {
    return signOf(this.problem) * solution.objective.mean;
  }

  /** The nearest point within the bounds. */
  clip(x: Vector): Vector {
    const { lower, upper } = this.problem;
    return x.map((value, place) => clamp(value, lower[place], upper[place]));
  }

  recommend(x: Vector): void {
    const violation = this.problem.violation(x);
    if (violation)
      throw new HaggleError(
        "simopt/x",
        `The solver recommended an infeasible point: ${violation}.`,
      );
    const last = this.#recommendations[this.#recommendations.length - 1];
    if (samePoint(last.x, x)) return;
    if (last.used === this.#used && last.used > 0) this.#recommendations.pop();
    this.#recommendations.push({ used: this.#used, x: [...x] });
  }

  /** Recommends it if it is feasible on average, and the best such that was offered. */
  offer(solution: Solution): Solution {
    if (solution.feasible && !(this.#best && this.cost(this.#best) <= this.cost(solution))) {
      this.#best = solution;
      this.recommend(solution.x);
    }
    return solution;
  }
}

export function signOf({ goal }: { readonly goal: "min" | "max" }): number {
  return goal === "min" ? 1 : -1;
}

export function runSearch(
  problem: Problem,
  run: Run,
  solve: (search: Search) => unknown,
): Recommendation[] {
  const recommendations: Recommendation[] = [{ used: 0, x: [...problem.initial] }];
  try {
    const returned = solve(new Search(problem, run, recommendations));
    if (returned instanceof Promise) {
      returned.catch(() => {});
      throw new HaggleError("simopt/definition", "A solver's solve must not be async.");
    }
  } catch (error) {
    if (!(error instanceof BudgetSpent)) throw error;
  }
  const { used, x } = recommendations[recommendations.length - 1];
  return used < problem.budget
    ? [...recommendations, { used: problem.budget, x }]
    : recommendations;
}
