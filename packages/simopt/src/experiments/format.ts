import { refuseNewerFormat, validate } from "@haggle/core";
import { z } from "zod";

export const FORMAT_VERSION = 1;

// One check for a whole list: a schema for each of millions of numbers is slow.
const numbers = z.custom<readonly number[]>(
  (value) => Array.isArray(value) && value.length > 0 && value.every(Number.isFinite),
  "must be a list of numbers",
);

/** A point and its post-replications. */
const estimate = z.strictObject({ x: numbers, objectives: numbers, constraints: z.array(numbers) });

const entrant = { id: z.string(), name: z.string(), factors: z.record(z.string(), z.unknown()) };

const problemResults = z.strictObject({
  ...entrant,
  goal: z.enum(["min", "max"]),
  budget: z.int().min(1),
  initial: estimate,
  /** What progress is measured towards: a value, or a point whose value was estimated. */
  optimum: z.strictObject({
    source: z.enum(["given", "known", "found", "initial"]),
    value: z.number().optional(),
    point: estimate.optional(),
  }),
  /** By solver, then by macroreplication, then by recommendation. */
  runs: z.array(z.array(z.array(estimate.extend({ used: z.int().min(0) })).min(1))),
});

const fields = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1),
  macroreplications: z.int().min(1),
  postreplications: z.int().min(1),
  crnAcrossBudget: z.boolean(),
  crnAcrossMacroreps: z.boolean(),
  solvers: z.array(z.strictObject(entrant)).min(1),
  problems: z.array(problemResults).min(1),
});

/** All that an experiment measured, as plain JSON. */
export type Experiment = z.output<typeof fields>;
export type ProblemResults = z.output<typeof problemResults>;
export type Estimate = z.output<typeof estimate>;

const experimentSchema = fields.superRefine((experiment, context) => {
  for (const [place, problem] of experiment.problems.entries()) {
    const message = inconsistency(experiment, problem);
    if (message) context.addIssue({ code: "custom", path: ["problems", place], message });
  }
});

function inconsistency(experiment: Experiment, problem: ProblemResults): string | undefined {
  const { solvers, macroreplications, postreplications } = experiment;
  const { runs, initial, optimum, budget } = problem;
  if (runs.length !== solvers.length || runs.some(({ length }) => length !== macroreplications))
    return `must have ${macroreplications} runs for each of ${solvers.length} solvers`;
  const inOrder = runs
    .flat()
    .every((run) =>
      run.every(
        ({ used }, place) =>
          used <= budget && (place > 0 ? used >= run[place - 1].used : used === 0),
      ),
    );
  if (!inOrder) return "must have runs whose used budgets rise from 0 to at most the budget";
  const whole = ({ objectives, constraints }: Estimate, n: number): boolean =>
    constraints.length === initial.constraints.length &&
    [objectives, ...constraints].every(({ length }) => length === n);
  if (!runs.flat(2).every((point) => whole(point, postreplications)))
    return `must have ${postreplications} post-replications of every objective and constraint`;
  if (optimum.value === undefined && !optimum.point)
    return "must have an optimum with a value or a point";
  if (
    ![initial, optimum.point ?? initial].every((point) => whole(point, initial.objectives.length))
  )
    return "must have as many post-replications of its optimum as of its initial solution";
  return undefined;
}

/** Checks an experiment that was stored with `JSON.stringify`. `source` names it in errors. */
export function parseExperiment(
  stored: unknown,
  { source = "experiment" }: { readonly source?: string } = {},
): Experiment {
  refuseNewerFormat(stored, FORMAT_VERSION, source);
  return validate(experimentSchema, stored, { code: "simopt/format", subject: source });
}
