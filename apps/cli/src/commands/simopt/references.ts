// From what was typed, such as `MM1-1:lambda=2` or `my-problem.ts`, to a definition and its factors.
import { didYouMean, HaggleError, isHaggleError, show } from "@haggle/core";
import {
  type Factors,
  type Model,
  models,
  type ProblemDefinition,
  problems,
  type SolverDefinition,
  solvers,
} from "@haggle/simopt";
import { gameSource } from "../../games/registry.js";
import { parseReference } from "../../terminal/settings.js";

interface Definitions {
  problem: ProblemDefinition;
  model: Model;
  solver: SolverDefinition;
}

type Sort = keyof Definitions;

export type Reference<S extends Sort = Sort> = {
  [Each in S]: {
    readonly sort: Each;
    readonly definition: Definitions[Each];
    readonly factors: Factors;
  };
}[S];

const BUILT_IN: Record<Sort, Readonly<Record<string, unknown>>> = {
  problem: problems,
  model: models,
  solver: solvers,
};

/** The function that marks each sort out. */
const HALLMARKS: Record<Sort, string> = {
  problem: "objective",
  model: "replicate",
  solver: "solve",
};

export async function resolveReference<S extends Sort>(
  text: string,
  sorts: readonly S[],
): Promise<Reference<S>> {
  const { name: source, settings: factors } = parseReference(text);
  const definition = /[./\\]/.test(source) ? await fromFile(source, sorts) : builtIn(source, sorts);
  return { sort: sortOf(definition, sorts), definition, factors } as Reference<S>;
}

function sortOf<S extends Sort>(definition: unknown, sorts: readonly S[]): S | undefined {
  return sorts.find((sort) => typeof Object(definition)[HALLMARKS[sort]] === "function");
}

function builtIn(id: string, sorts: readonly Sort[]): unknown {
  const known = new Map(sorts.flatMap((sort) => Object.entries(BUILT_IN[sort])));
  if (known.has(id.toUpperCase())) return known.get(id.toUpperCase());
  throw new HaggleError(
    "simopt/unknown",
    `Unknown ${sorts.join(" or ")} ${show(id)}.${didYouMean(id, known.keys())} "haggle simopt list" shows them all.`,
  );
}

async function fromFile(path: string, sorts: readonly Sort[]): Promise<unknown> {
  const { loadFile } = await import("@haggle/tournament");
  const noun = sorts.join(" or ");
  const pick = (_: string, exports: unknown): unknown => {
    const definition: unknown = Object(exports).default;
    if (sortOf(definition, sorts)) return definition;
    const maker = `define${sorts[0][0].toUpperCase()}${sorts[0].slice(1)}`;
    throw new HaggleError(
      "agent/none",
      `${path} has no ${noun}. Write: export default ${maker}({ ... }).`,
    );
  };
  const shares = (specifier: string): boolean => specifier === "haggle/simopt";
  return loadFile(path, { noun, shares, pick }, gameSource("oneshot").modules);
}

/** Runs users' code: what it prints goes to standard error, and what it throws is placed in its file. */
export async function guarded<T>(work: () => Promise<T>): Promise<T> {
  const { log, info } = console;
  console.log = console.info = console.error;
  try {
    return await work();
  } catch (cause) {
    if (isHaggleError(cause)) throw cause;
    const [frame] = cause instanceof Error ? (await import("@haggle/world")).ownFrames(cause) : [];
    const message = cause instanceof Error ? cause.message : show(cause);
    throw new HaggleError(
      "simopt/threw",
      `The simulation stopped: ${message}${frame ? ` (${frame})` : ""}`,
      { cause },
    );
  } finally {
    Object.assign(console, { log, info });
  }
}
