import { HaggleError, printable } from "@haggle/core";
import { type Factors, Problem, simulate, simulateModel, type Tally } from "@haggle/simopt";
import { writeTextFile } from "../../terminal/files.js";
import { counted, printJson } from "../../terminal/output.js";
import { parseValue } from "../../terminal/settings.js";
import { seedOf } from "../world-flags.js";
import { guarded, type Reference, resolveReference } from "./references.js";
import { type FactorFlags, parseDesign, pointsOf, sharedFactors } from "./settings.js";
import { figure, type Grid, type OutputFlags, point, printGrid, writeCsv } from "./tables.js";

interface SimulateFlags extends FactorFlags, OutputFlags {
  readonly x?: string;
  readonly replications?: number;
}

/** One point of the design. */
export interface Simulated {
  readonly levels: Factors;
  readonly x?: readonly number[];
  /** Which deterministic constraint x breaks. */
  readonly violation?: string;
  readonly estimates: Readonly<Record<string, Tally>>;
}

/** Every replication is kept, for the histograms. */
const MAX_REPLICATIONS_IN_ALL = 2_000_000;

export async function simulateCommand(text: string, flags: SimulateFlags): Promise<void> {
  const { replications = 100 } = flags;
  const seed = seedOf({ seed: flags.seed });
  const design = pointsOf(parseDesign(flags.vary));
  if (design.length * replications > MAX_REPLICATIONS_IN_ALL) {
    throw new HaggleError(
      "command/flags",
      `The limit is ${counted(MAX_REPLICATIONS_IN_ALL, "replication")} in all, got ${design.length} times ${replications}.`,
    );
  }
  const { id, points } = await guarded(async () => {
    const target = await resolveReference(text, ["problem", "model"]);
    const shared = { ...(await sharedFactors(flags)), ...target.factors };
    const plans = design.map((levels) => plan(target, { ...shared, ...levels }, flags.x, seed));
    // One replication of each first, so that a bad point is refused before the long work.
    for (const run of plans) run(1);
    return {
      id: target.definition.id,
      points: plans.map((run, place) => ({ levels: design[place], ...run(replications) })),
    };
  });

  const [{ x }] = points;
  const subject = `${id}${x ? ` at x = ${point(x)}` : ""}`;
  const method = `${counted(replications, "replication")}, seed ${seed}`;
  const shown = gridOf(points, (tally) => [figure(tally.mean), figure(tally.standardError, 2)]);
  writeCsv(
    flags,
    gridOf(points, (tally) => [tally.mean, tally.standardError]),
  );
  if (flags.report !== undefined) {
    const { simulationPage } = await import("./simulation-page.js");
    writeTextFile(flags.report, "report", simulationPage(subject, method, points, shown));
  }
  for (const violation of new Set(points.map((each) => each.violation)))
    if (violation) console.error(printable(`warning: x is not feasible: ${violation}.`));
  if (flags.json) return printJson({ id, seed, replications, points });
  console.log(`${printable(subject)}: ${method}\n`);
  printGrid(shown);
}

function plan(
  { sort, definition }: Reference<"problem" | "model">,
  factors: Factors,
  typedX: string | undefined,
  seed: number,
): (replications: number) => Omit<Simulated, "levels"> {
  if (sort === "model") {
    if (typedX !== undefined)
      throw new HaggleError(
        "command/flags",
        `${definition.id} is a model, which has no x. Use --set, or name a problem.`,
      );
    return (replications) => {
      const { responses, gradients } = simulateModel(definition, { factors, replications, seed });
      const slopes = Object.entries(gradients).flatMap(([response, byFactor]) =>
        Object.entries(byFactor).map(([factor, tally]) => [`d ${response} / d ${factor}`, tally]),
      );
      return { estimates: { ...responses, ...Object.fromEntries(slopes) } };
    };
  }
  const problem = new Problem(definition, factors);
  const x = typedX === undefined ? problem.initial : ([parseValue(typedX)].flat() as number[]);
  return (replications) => {
    const { solution, responses } = simulate(problem, { x, replications, seed });
    const indexed = (name: string, tallies: readonly Tally[]): Record<string, Tally> =>
      Object.fromEntries(tallies.map((tally, place) => [`${name}[${place}]`, tally]));
    const estimates = {
      objective: solution.objective,
      ...indexed("constraint", solution.constraints),
      ...responses,
      ...indexed("gradient", solution.gradient),
    };
    return { x, violation: problem.violation(x), estimates };
  };
}

function gridOf<Cell>(
  points: readonly Simulated[],
  cells: (tally: Tally) => Cell[],
): Grid<string | Cell> {
  return {
    columns: [...Object.keys(points[0].levels), "Quantity", "Mean", "Standard error"],
    rows: points.flatMap(({ levels, estimates }) =>
      Object.entries(estimates).map(([name, tally]) => [
        ...Object.values(levels).map(String),
        name,
        ...cells(tally),
      ]),
    ),
  };
}
