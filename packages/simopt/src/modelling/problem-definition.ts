import { validate } from "@haggle/core";
import { z } from "zod";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import type { Vector } from "../vectors.js";
import type { FactorSchemas, Factors, FactorsOf, Rule } from "./factors.js";
import { callable, factorSchemas, type Model, modelSchema, type Output } from "./model.js";

export const MAX_BUDGET = 10_000_000;

/** One bound for every coordinate, or a bound for each. */
type Bound = number | Vector;

/** The least expected objective, or the greatest, and where it is reached. Either may be unknown. */
export interface Optimum {
  readonly value?: number;
  readonly x?: Vector;
}

/** What to optimise in a model. `F` holds the model's factors and the problem's own. */
export interface ProblemDefinition<F = Factors, Out extends Output = Output> {
  readonly id: string;
  readonly title: string;
  readonly model: Model;
  /** The problem's own factors. One with the name of a model's factor takes its place. */
  readonly factors?: FactorSchemas;
  rules?(factors: F): readonly Rule[];
  readonly goal: "min" | "max";
  /** Whether x is whole: in every coordinate, or in each. By default it is continuous. */
  readonly discrete?: boolean | readonly boolean[];
  /** In replications. */
  readonly budget: number;
  initial(factors: F): Vector;
  /** Inclusive. By default there are none. */
  bounds?(factors: F): readonly [lower: Bound, upper: Bound];
  /** The model's factors that x stands for. */
  decide(x: Vector, factors: F): Partial<F>;
  /** Of one replication: its simulated part plus its deterministic part. */
  objective(output: Out, x: Vector, factors: F): number;
  gradient?(output: Out, x: Vector, factors: F): Vector;
  /** The deterministic constraints, beyond the bounds. */
  feasible?(x: Vector, factors: F): readonly Rule[];
  /** The stochastic constraints: left sides whose means must be at most 0. */
  constraints?(output: Out, x: Vector, factors: F): Vector;
  constraintGradients?(output: Out, x: Vector, factors: F): readonly Vector[];
  /** By default uniform between the bounds, which must then be finite. */
  randomPoint?(random: Mrg32k3a, factors: F): Vector;
  optimum?(factors: F): Optimum;
}

const optional = callable.optional();

export const problemSchema = z.strictObject({
  id: z.string().min(1),
  title: z.string(),
  model: modelSchema,
  factors: factorSchemas.optional(),
  rules: optional,
  goal: z.enum(["min", "max"]),
  discrete: z.union([z.boolean(), z.array(z.boolean())]).optional(),
  budget: z.int().min(1).max(MAX_BUDGET),
  initial: callable,
  bounds: optional,
  decide: callable,
  objective: callable,
  gradient: optional,
  feasible: optional,
  constraints: optional,
  constraintGradients: optional,
  randomPoint: optional,
  optimum: optional,
});

/** Checks a problem, and infers the types of its factors and of its model's responses. */
export function defineProblem<
  F,
  Inputs,
  Out extends Output,
  Schemas extends FactorSchemas = Record<never, never>,
>(
  problem: { readonly model: Model<F, Inputs, Out>; readonly factors?: Schemas } & Omit<
    ProblemDefinition<NoInfer<F & FactorsOf<Schemas>>, NoInfer<Out>>,
    "model" | "factors"
  >,
): ProblemDefinition {
  validate(problemSchema, problem, { code: "simopt/definition", subject: "problem" });
  return problem as unknown as ProblemDefinition;
}
