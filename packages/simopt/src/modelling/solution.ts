import { HaggleError, show } from "@haggle/core";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import type { Vector } from "../vectors.js";
import type { Factors } from "./factors.js";
import { type Output, runReplication } from "./model.js";
import { outsideDomain, type Problem } from "./problem.js";
import { Tally, tallyEach } from "./tally.js";

/** A point, and all that its replications have shown. */
export class Solution {
  readonly problem: Problem;
  readonly x: Vector;
  /** As the problem states it: not negated for maximisation. */
  readonly objective = new Tally();
  /** The left side of each stochastic constraint. */
  readonly constraints: Tally[] = [];
  /** By coordinate. Empty unless the problem supplies it. */
  readonly gradient: Tally[] = [];
  /** By constraint, and then by coordinate. */
  readonly constraintGradients: Tally[][] = [];
  readonly #factors: Factors;
  readonly #generators: readonly Mrg32k3a[];

  /** It draws from copies, so solutions given the same generators share their random numbers. */
  constructor(problem: Problem, x: Vector, generators: readonly Mrg32k3a[]) {
    const fault = outsideDomain(problem, x);
    if (fault) throw new HaggleError("simopt/x", `Cannot simulate ${problem.name}: ${fault}.`);
    const { model } = problem.definition;
    if (generators?.length !== model.generators) {
      throw new HaggleError(
        "simopt/stream",
        `${model.id} needs ${model.generators} generators, got ${generators?.length ?? 0}.`,
      );
    }
    this.problem = problem;
    this.x = Object.freeze([...x]);
    this.#factors = problem.factorsAt([...x]);
    this.#generators = generators.map((generator) => generator.copy());
  }

  /** The replications so far. */
  get n(): number {
    return this.objective.n;
  }

  /** Whether it meets the deterministic constraints, and the stochastic ones on average. */
  get feasible(): boolean {
    // A mean that is exactly 0 may be off by rounding.
    const met = this.constraints.every(({ mean }) => mean <= ROUNDING);
    return met && this.problem.violation(this.x) === undefined;
  }

  /** Adds one replication, and returns what the model gave. */
  replicate(): Output {
    const { definition } = this.problem;
    const { x } = this;
    const factors = this.#factors;
    const output = runReplication(definition.model, factors, this.#generators);
    const objective = definition.objective(output, x, factors);
    if (!Number.isFinite(objective)) this.#refuse("objective", "a finite number", objective);
    this.objective.add(objective);
    if (definition.gradient)
      this.#record("gradient", this.gradient, definition.gradient(output, x, factors), x.length);
    if (definition.constraints) {
      const sides = definition.constraints(output, x, factors);
      this.#record(
        "constraints",
        this.constraints,
        sides,
        this.constraints.length || sides?.length,
      );
    }
    definition.constraintGradients?.(output, x, factors).forEach((gradient, place) => {
      this.constraintGradients[place] ??= [];
      this.#record("constraintGradients", this.constraintGradients[place], gradient, x.length);
    });
    return output;
  }

  /** Replicates until there are at least `n`. */
  simulateUpTo(n: number): this {
    if (!Number.isSafeInteger(n))
      throw new HaggleError(
        "simopt/options",
        `Give a whole number of replications, not ${show(n)}.`,
      );
    while (this.n < n) this.replicate();
    return this;
  }

  #record(name: string, tallies: Tally[], values: Vector, length: number): void {
    if (!(Array.isArray(values) && values.length === length && values.every(Number.isFinite)))
      this.#refuse(name, `a list of ${length ?? "some"} finite numbers`, values);
    tallyEach(tallies, values);
  }

  #refuse(name: string, wanted: string, got: unknown): never {
    throw new HaggleError(
      "simopt/definition",
      `The ${name} of ${this.problem.name} must be ${wanted}, but at x = ${show(this.x)} it was ${show(got)}.`,
    );
  }
}

export const ROUNDING = 1e-12;
