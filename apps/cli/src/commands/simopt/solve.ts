import { didYouMean, HaggleError, parseJson, show } from "@haggle/core";
import {
  Analysis,
  type Experiment,
  type Factors,
  type PairSummary,
  Problem,
  parseExperiment,
  runExperiment,
  Solver,
  solvers,
  summarize,
} from "@haggle/simopt";
import { readTextFile, writeJsonFile, writeTextFile } from "../../terminal/files.js";
import { counted, printJson } from "../../terminal/output.js";
import { withProgress } from "../../terminal/progress.js";
import { seedOf } from "../world-flags.js";
import { guarded, type Reference, resolveReference } from "./references.js";
import { type Design, type FactorFlags, parseDesign, pointsOf, sharedFactors } from "./settings.js";
import { figure, type Grid, type OutputFlags, point, printGrid, writeCsv } from "./tables.js";

interface AnalysisFlags extends OutputFlags {
  readonly alpha?: number;
}

interface SolveFlags extends FactorFlags, AnalysisFlags {
  readonly solvers?: readonly string[];
  readonly budget?: number;
  readonly macroreplications?: number;
  readonly postreplications?: number;
  readonly out?: string;
}

/** About the longest text that Node can hold. */
const MAX_STORED_MEGABYTES = 500;

export async function solve(texts: readonly string[], flags: SolveFlags): Promise<void> {
  const experiment = await guarded(async () => {
    const plan = await planOf(texts, flags);
    const options = {
      ...plan,
      macroreplications: flags.macroreplications,
      postreplications: flags.postreplications,
      seed: seedOf({ seed: flags.seed }),
    };
    return withProgress(async (onProgress) => runExperiment({ ...options, onProgress }), "runs");
  });
  try {
    if (flags.out !== undefined) store(experiment, flags.out);
  } finally {
    await present(experiment, flags);
  }
}

function store(experiment: Experiment, path: string): void {
  try {
    writeJsonFile(path, "experiment", `${JSON.stringify(experiment)}\n`, MAX_STORED_MEGABYTES);
  } catch (cause) {
    // No string can be much longer than the limit.
    if (!(cause instanceof RangeError)) throw cause;
    const message = `Cannot write the experiment ${path}. It is over the limit of ${MAX_STORED_MEGABYTES} MB.`;
    throw new HaggleError("file/write", message, { cause });
  }
}

export async function reportStored(path: string, flags: AnalysisFlags): Promise<void> {
  const stored = parseJson(await readTextFile(path, "experiment", MAX_STORED_MEGABYTES), path);
  await present(parseExperiment(stored, { source: `experiment ${path}` }), flags);
}

async function planOf(
  texts: readonly string[],
  flags: SolveFlags,
): Promise<{ problems: Problem[]; solvers: Solver[] }> {
  const design = parseDesign(flags.vary);
  const shared = { ...(await sharedFactors(flags)), ...(flags.budget && { budget: flags.budget }) };
  const given = await Promise.all(texts.map((text) => resolveReference(text, ["problem"])));
  const problems = given.flatMap((reference) =>
    variantsOf(reference, design).map(
      ({ factors, name }) => new Problem(reference.definition, { ...shared, ...factors }, name),
    ),
  );
  const suited = Object.keys(solvers).filter((id) =>
    problems.every((problem) => new Solver(id).suits(problem)),
  );
  const chosen = await Promise.all(
    (flags.solvers ?? suited).map((text) => resolveReference(text, ["solver"])),
  );

  const known = [...given, ...chosen].flatMap(factorNames);
  const unknown = [...design.keys()].find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new HaggleError(
      "command/flags",
      `--vary names ${show(unknown)}, which is no factor of these problems or solvers.${didYouMean(unknown, known)}`,
    );
  }
  return {
    problems,
    solvers: chosen.flatMap((reference) =>
      variantsOf(reference, design).map(
        ({ factors, name }) => new Solver(reference.definition, factors, name),
      ),
    ),
  };
}

function factorNames({ sort, definition }: Reference<"problem" | "solver">): string[] {
  const others =
    sort === "problem"
      ? [...Object.keys(definition.model.factors), "budget", "initial"]
      : ["crnAcrossSolns"];
  return [...Object.keys(definition.factors ?? {}), ...others];
}

/** One for each point of the design in its own factors, named by what sets it apart. */
function variantsOf(
  reference: Reference<"problem" | "solver">,
  design: Design,
): { factors: Factors; name: string }[] {
  const names = factorNames(reference);
  return pointsOf(design, (name) => names.includes(name)).map((levels) => {
    const factors = { ...reference.factors, ...levels };
    const settings = Object.entries(factors).map(
      ([name, value]) => `${name}=${JSON.stringify(value)}`,
    );
    return {
      factors,
      name: [reference.definition.id, settings.join(",")].filter(Boolean).join(":"),
    };
  });
}

async function present(experiment: Experiment, flags: AnalysisFlags): Promise<void> {
  const analysis = new Analysis(experiment, { alpha: flags.alpha });
  const results = summarize(analysis);
  const { seed, macroreplications, postreplications } = experiment;
  const method = `${counted(macroreplications, "run")} of each solver, ${counted(postreplications, "post-replication")}, seed ${seed}`;
  const grid = gridOf(
    results,
    experiment.problems.some(({ initial }) => initial.constraints.length > 0),
  );
  if (flags.json)
    printJson({
      seed,
      macroreplications,
      postreplications,
      alpha: analysis.options.alpha,
      results,
    });
  else {
    console.log(`${method}\n`);
    printGrid(grid);
  }
  writeCsv(flags, {
    columns: "problem,solver,initial,final,gain,gainError,progress,area,solved,feasible,x".split(
      ",",
    ),
    rows: results.map((row) => [
      ...[row.problem, row.solver, row.initial, row.final, row.gain, row.gainError],
      ...[
        row.progress.estimate,
        row.area.estimate,
        row.solved,
        row.feasible,
        JSON.stringify(row.x),
      ],
    ]),
  });
  if (flags.report === undefined) return;
  const { experimentPage } = await import("./experiment-page.js");
  writeTextFile(flags.report, "report", experimentPage(analysis, method, grid));
}

function gridOf(results: readonly PairSummary[], constrained: boolean): Grid {
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const ifConstrained = (cell: string): string[] => (constrained ? [cell] : []);
  return {
    columns: [
      "Problem",
      "Solver",
      "Start",
      "End",
      "Gain",
      "Error",
      "Area",
      "Solved",
      ...ifConstrained("Feasible"),
      "Best x",
    ],
    rows: results.map((row) => [
      ...[row.problem, row.solver, figure(row.initial), figure(row.final), figure(row.gain, 4)],
      ...[figure(row.gainError, 2), row.area.estimate.toFixed(3), percent(row.solved)],
      ...[...ifConstrained(percent(row.feasible)), point(row.x, 4)],
    ]),
  };
}
