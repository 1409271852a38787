import { printable, show } from "@haggle/core";
import {
  type Factors,
  type Model,
  models,
  Problem,
  problems,
  Solver,
  solvers,
} from "@haggle/simopt";
import { printJson } from "../../terminal/output.js";
import { guarded, type Reference, resolveReference } from "./references.js";
import { point, printGrid } from "./tables.js";

const CRN = "whether all points share their random numbers";

type Facts = Readonly<Record<string, string | number | boolean | readonly (string | number)[]>>;

export async function list(
  id: string | undefined,
  { json }: { readonly json?: boolean },
): Promise<void> {
  if (id === undefined) return listAll(json);
  const { facts, factors } = await guarded(async () =>
    describe(await resolveReference(id, ["problem", "model", "solver"])),
  );
  if (json) return printJson({ ...facts, factors });
  const { id: name, title, ...others } = facts;
  console.log(printable(`${name}: ${title}`));
  for (const [label, value] of Object.entries(others))
    console.log(printable(`  ${label}: ${spelled(value)}`));
  console.log();
  printGrid({
    columns: ["Factor", "Value", "Meaning"],
    rows: factors.map(({ name, value, description }) => [name, brief(value), description]),
  });
}

function listAll(json: boolean | undefined): void {
  const all = {
    problems: Object.values(problems).map((definition) => problemFacts(new Problem(definition))),
    models: Object.values(models).map(({ id, title }): Facts => ({ id, title })),
    solvers: Object.values(solvers).map(
      ({ id, title, variables, constraints }): Facts => ({ id, title, variables, constraints }),
    ),
  };
  if (json) {
    printJson(all);
    return;
  }
  const print = (heading: string, entries: readonly Facts[], keys: readonly string[]): void => {
    const titles = keys.map((key) => key[0].toUpperCase() + key.slice(1));
    const rows = entries.map((entry) => ["id", ...keys].map((key) => spelled(entry[key])));
    printGrid({ columns: [heading, ...titles], rows });
    console.log();
  };
  print("Problem", all.problems, ["dimension", "variables", "constraints", "title"]);
  print("Model", all.models, ["title"]);
  print("Solver", all.solvers, ["variables", "constraints", "title"]);
  console.log('"haggle simopt list ID" shows the factors of any of them.');
}

function problemFacts(problem: Problem): Facts {
  const { definition, goal, dimension, decisions, budget, initial } = problem;
  return {
    id: definition.id,
    title: definition.title,
    model: definition.model.id,
    ...{ goal, dimension, decisions, budget, initial },
    bounds: `${point(problem.lower)} to ${point(problem.upper)}`,
    variables: problem.variableType,
    constraints: problem.constraintType,
    gradient: problem.hasGradient,
    solvers: Object.keys(solvers).filter((solver) => new Solver(solver).suits(problem)),
  };
}

interface Description {
  readonly facts: Facts;
  readonly factors: readonly { name: string; value: unknown; description: string }[];
}

function describe({ sort, definition, factors: given }: Reference): Description {
  const explained = (values: Factors, schemas: Model["factors"]): Description["factors"] =>
    Object.entries(values).map(([name, value]) => ({
      name,
      value,
      description: name === "crnAcrossSolns" ? CRN : (schemas[name].description ?? ""),
    }));
  const { id, title } = definition;
  if (sort === "problem") {
    const problem = new Problem(definition, given);
    const schemas = { ...definition.model.factors, ...definition.factors };
    return { facts: problemFacts(problem), factors: explained(problem.factors, schemas) };
  }
  if (sort === "solver") {
    const { variables, constraints } = definition;
    const solver = new Solver(definition, given);
    return {
      facts: { id, title, variables, constraints },
      factors: explained(solver.factors, definition.factors),
    };
  }
  const values = Object.entries(definition.factors).map(([name, schema]) => [
    name,
    schema.safeParse(given[name]).data,
  ]);
  return {
    facts: { id, title, generators: definition.generators },
    factors: explained(Object.fromEntries(values), definition.factors),
  };
}

const spelled = (value: Facts[string]): string =>
  Array.isArray(value) ? value.join(", ") : String(value);

const brief = (value: unknown): string => show(value, { length: 40, items: 13, depth: 2 });
