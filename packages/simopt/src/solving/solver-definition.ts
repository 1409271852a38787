import { validate } from "@haggle/core";
import { z } from "zod";
import type { FactorSchemas, Factors, FactorsOf, Rule } from "../modelling/factors.js";
import { callable, factorSchemas } from "../modelling/model.js";
import type { ConstraintType, VariableType } from "../modelling/problem.js";
import type { Search } from "./search.js";

/** A search method, with its factors and the problems that it suits. */
export interface SolverDefinition<F = Factors> {
  readonly id: string;
  readonly title: string;
  /** The sorts of problem that it handles. */
  readonly variables: readonly VariableType[];
  readonly constraints: readonly ConstraintType[];
  readonly factors: FactorSchemas;
  rules?(factors: F): readonly Rule[];
  /** It may loop for ever: `search` ends it when the budget refuses a request. */
  solve(search: Search, factors: F): void;
}

export const solverSchema = z.strictObject({
  id: z.string().min(1),
  title: z.string(),
  variables: z.array(z.enum(["continuous", "discrete", "mixed"])).min(1),
  constraints: z.array(z.enum(["none", "box", "deterministic", "stochastic"])).min(1),
  factors: factorSchemas,
  rules: callable.optional(),
  solve: callable,
});

/** Checks a solver, and infers the types of its factors. */
export function defineSolver<Schemas extends FactorSchemas>(
  solver: { readonly factors: Schemas } & Omit<SolverDefinition<FactorsOf<Schemas>>, "factors">,
): SolverDefinition {
  validate(solverSchema, solver, { code: "simopt/definition", subject: "solver" });
  return solver as SolverDefinition;
}
