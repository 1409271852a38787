import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";
import { enforce, type Factors, labelOf, parseFactors } from "../modelling/factors.js";
import { type Problem, toProblem } from "../modelling/problem.js";
import type { ProblemDefinition } from "../modelling/problem-definition.js";
import { MAX_MACROREPLICATIONS, seedSchema } from "../random/streams.js";
import { solverNamed, solvers } from "../solvers/index.js";
import { type Recommendation, runSearch } from "./search.js";
import { type SolverDefinition, solverSchema } from "./solver-definition.js";

/** Which random numbers one run of a solver uses. */
export interface SolveOptions {
  /** Default 0. */
  readonly seed?: number;
  /** Which of the independent runs under that seed, from 0. */
  readonly macroreplication?: number;
}

const optionsSchema = z.strictObject({
  seed: seedSchema,
  macroreplication: z.int().min(0).max(MAX_MACROREPLICATIONS).default(0),
});

const crnAcrossSolns = z.boolean().default(true);

/** A solver with all its factors settled. */
export class Solver {
  readonly definition: SolverDefinition;
  readonly name: string;
  readonly factors: Factors;

  constructor(solver: string | SolverDefinition, factors: Factors = {}, name?: string) {
    const definition = typeof solver === "string" ? solverNamed(solver) : solver;
    validate(solverSchema, definition, { code: "simopt/definition", subject: "solver" });
    this.definition = definition;
    this.factors = parseFactors(definition.id, { ...definition.factors, crnAcrossSolns }, factors);
    this.name = name ?? labelOf(definition.id, factors);
    enforce(definition.id, definition.rules?.(this.factors));
  }

  /** Whether it handles the problem's variables and constraints. */
  suits(problem: Problem): boolean {
    return objection(this.definition, problem) === undefined;
  }

  /** One run. The first recommendation is the initial solution, and the last is at the full budget. */
  solve(
    problem: string | ProblemDefinition | Problem,
    options: SolveOptions = {},
  ): Recommendation[] {
    const run = validate(optionsSchema, options, {
      code: "simopt/options",
      subject: "solve options",
    });
    const settled = toProblem(problem);
    requireSuited(this, settled);
    const common = this.factors.crnAcrossSolns === true;
    return runSearch(settled, { ...run, common }, (search) =>
      this.definition.solve(search, this.factors),
    );
  }
}

export function toSolver(solver: string | SolverDefinition | Solver): Solver {
  return solver instanceof Solver ? solver : new Solver(solver);
}

export function requireSuited(solver: Solver, problem: Problem): void {
  const reason = objection(solver.definition, problem);
  if (reason === undefined) return;
  const suited = Object.values(solvers).filter((other) => !objection(other, problem));
  throw new HaggleError(
    "simopt/unsuited",
    `${solver.name} does not suit ${problem.name}: it does not handle ${reason}. Use ${suited.map(({ id }) => id).join(" or ")}.`,
  );
}

function objection(
  solver: SolverDefinition,
  { variableType, constraintType }: Problem,
): string | undefined {
  if (!solver.variables.includes(variableType)) return `${variableType} variables`;
  if (solver.constraints.includes(constraintType)) return undefined;
  return constraintType === "none" ? "unbounded problems" : `${constraintType} constraints`;
}
