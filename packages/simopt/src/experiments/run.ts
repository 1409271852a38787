import { didYouMean, HaggleError, show, validate } from "@haggle/core";
import { mean } from "@haggle/stats";
import { z } from "zod";
import { type Problem, toProblem } from "../modelling/problem.js";
import type { Optimum, ProblemDefinition } from "../modelling/problem-definition.js";
import { ROUNDING, Solution } from "../modelling/solution.js";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import {
  generatorsAt,
  MAX_MACROREPLICATIONS,
  POSTREPLICATION_STREAM,
  seedSchema,
} from "../random/streams.js";
import { signOf } from "../solving/search.js";
import { requireSuited, type Solver, toSolver } from "../solving/solver.js";
import type { SolverDefinition } from "../solving/solver-definition.js";
import { leastBy, samePoint, tabulate, type Vector } from "../vectors.js";
import { type Estimate, type Experiment, FORMAT_VERSION, type ProblemResults } from "./format.js";

/** The solvers and problems of an experiment, and its sample sizes. */
export interface ExperimentOptions {
  readonly problems: readonly (string | ProblemDefinition | Problem)[];
  readonly solvers: readonly (string | SolverDefinition | Solver)[];
  /** Runs of each solver on each problem. Default 10. */
  readonly macroreplications?: number;
  /** Fresh replications of each recommended point. Default 100. */
  readonly postreplications?: number;
  /** Of the initial solution and the optimum, on which all progress rests. Default: twice as many. */
  readonly referenceReplications?: number;
  /** Whether the points of one run share their post-replications' numbers. Default true. */
  readonly crnAcrossBudget?: boolean;
  /** Whether the runs do. Default false. */
  readonly crnAcrossMacroreps?: boolean;
  /** By problem name. They take the place of known optima, and of the best points found. */
  readonly optima?: Readonly<Record<string, Optimum>>;
  /** Default 0. */
  readonly seed?: number;
  /** Told how many runs are done. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

/** Post-replications of one point in every run. All are kept, for the bootstrap. */
const MAX_STORED = 5_000_000;

const optionsSchema = z.strictObject({
  problems: z.array(z.unknown()).min(1),
  solvers: z.array(z.unknown()).min(1),
  macroreplications: z.int().min(1).max(MAX_MACROREPLICATIONS).default(10),
  postreplications: z.int().min(1).max(100_000).default(100),
  referenceReplications: z.int().min(1).max(1_000_000).optional(),
  crnAcrossBudget: z.boolean().default(true),
  crnAcrossMacroreps: z.boolean().default(false),
  optima: z
    .record(
      z.string(),
      z.strictObject({ value: z.number().optional(), x: z.array(z.number()).optional() }),
    )
    .default({}),
  seed: seedSchema,
  onProgress: z.function().optional(),
});

type Settings = z.output<typeof optionsSchema>;

/** Runs every solver on every problem, and estimates afresh each point that they recommend. */
export function runExperiment(options: ExperimentOptions): Experiment {
  const settings = validate(optionsSchema, options, {
    code: "simopt/options",
    subject: "experiment",
  });
  const { seed, macroreplications, postreplications, crnAcrossBudget, crnAcrossMacroreps } =
    settings;
  const problems = options.problems.map(toProblem);
  const solvers = options.solvers.map(toSolver);
  const total = problems.length * solvers.length * macroreplications;
  checkPlan(problems, solvers, settings, total);

  let done = 0;
  options.onProgress?.({ done, total });
  const results = problems.map((problem): ProblemResults => {
    const runs = solvers.map((solver) =>
      tabulate(macroreplications, (macroreplication) => {
        const run = postReplicatedRun(problem, solver, macroreplication, settings);
        done++;
        options.onProgress?.({ done, total });
        return run;
      }),
    );
    const { name, definition, factors, goal, budget } = problem;
    return {
      id: definition.id,
      name,
      factors,
      goal,
      budget,
      ...references(problem, runs.flat(2), settings),
      runs,
    };
  });
  return {
    formatVersion: FORMAT_VERSION,
    ...{ seed, macroreplications, postreplications, crnAcrossBudget, crnAcrossMacroreps },
    solvers: solvers.map(({ definition, name, factors }) => ({ id: definition.id, name, factors })),
    problems: results,
  };
}

function checkPlan(problems: Problem[], solvers: Solver[], settings: Settings, runs: number): void {
  const refuse = (message: string): never => {
    throw new HaggleError("simopt/options", message);
  };
  if (runs * settings.postreplications > MAX_STORED)
    refuse(
      `Runs times post-replications must be at most ${MAX_STORED}, got ${runs} times ${settings.postreplications}.`,
    );
  for (const entrants of [problems, solvers]) {
    const names = new Set<string>();
    for (const { name } of entrants) {
      if (names.has(name))
        refuse(`${name} is given twice. Leave one out, or give it another name.`);
      names.add(name);
    }
  }
  for (const problem of problems) for (const solver of solvers) requireSuited(solver, problem);
  for (const [name, { x, value }] of Object.entries(settings.optima)) {
    const problem = problems.find((each) => each.name === name);
    const hint = didYouMean(
      name,
      problems.map((each) => each.name),
    );
    if (!problem) refuse(`optima names ${show(name)}, which is not among the problems.${hint}`);
    if (!x && value === undefined) refuse(`The optimum of ${name} needs a value or an x.`);
    const violation = x && problem?.violation(x);
    if (violation) refuse(`The optimum of ${name} is not feasible: ${violation}.`);
  }
}

function postReplicatedRun(
  problem: Problem,
  solver: Solver,
  macroreplication: number,
  { seed, postreplications, crnAcrossBudget, crnAcrossMacroreps }: Settings,
): (Estimate & { used: number })[] {
  const count = problem.definition.model.generators;
  const first = count * (crnAcrossMacroreps ? 1 : macroreplication + 1);
  const generators = generatorsAt(seed, POSTREPLICATION_STREAM, first, count);
  let last: Estimate | undefined;
  return solver.solve(problem, { seed, macroreplication }).map(({ used, x }) => {
    if (last && samePoint(last.x, x)) return { used, ...last };
    last = estimateAt(problem, x, generators, postreplications);
    for (const generator of crnAcrossBudget ? [] : generators) {
      const [stream, substream, subsubstream] = generator.index;
      generator.start([stream, substream, subsubstream + postreplications]);
    }
    return { used, ...last };
  });
}

/** The two ends of the scale of progress, estimated on common numbers that no run has seen. */
function references(
  problem: Problem,
  recommended: readonly Estimate[],
  { seed, optima, postreplications, referenceReplications = 2 * postreplications }: Settings,
): Pick<ProblemResults, "initial" | "optimum"> {
  const generators = generatorsAt(
    seed,
    POSTREPLICATION_STREAM,
    0,
    problem.definition.model.generators,
  );
  const estimate = (x: Vector): Estimate =>
    estimateAt(problem, x, generators, referenceReplications);
  const initial = estimate(problem.initial);

  const given = Object.hasOwn(optima, problem.name);
  const { value, x } = (given ? optima[problem.name] : problem.optimum) ?? {};
  const source = given ? "given" : "known";
  if (value !== undefined) return { initial, optimum: { source, value } };
  if (x) return { initial, optimum: { source, point: estimate(x) } };

  const cost = ({ objectives }: Estimate): number => signOf(problem) * mean(objectives);
  const feasible = recommended.filter(
    (point) => isFeasible(point) && !samePoint(point.x, initial.x),
  );
  const found = feasible.length > 0 ? estimate(leastBy(feasible, cost).x) : undefined;
  return found && (cost(found) < cost(initial) || !isFeasible(initial))
    ? { initial, optimum: { source: "found", point: found } }
    : { initial, optimum: { source: "initial", point: initial } };
}

function estimateAt(
  problem: Problem,
  x: Vector,
  generators: readonly Mrg32k3a[],
  n: number,
): Estimate {
  const { objective, constraints } = new Solution(problem, x, generators).simulateUpTo(n);
  return { x, objectives: objective.values, constraints: constraints.map(({ values }) => values) };
}

export function isFeasible({ constraints }: Estimate): boolean {
  return constraints.every((sides) => mean(sides) <= ROUNDING);
}
