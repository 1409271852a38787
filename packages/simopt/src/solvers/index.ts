import { byId, lookUp } from "../catalogue.js";
import type { SolverDefinition } from "../solving/solver-definition.js";
import { adam } from "./adam.js";
import { aloe } from "./aloe.js";
import { astroDf } from "./astro-df.js";
import { dasso } from "./dasso.js";
import { fcsa } from "./fcsa.js";
import { nelderMead } from "./nelder-mead.js";
import { randomSearch } from "./random-search.js";
import { spsa } from "./spsa.js";
import { strong } from "./strong.js";

/** The built-in solvers, by id. */
export const solvers = byId([
  randomSearch,
  nelderMead,
  spsa,
  adam,
  aloe,
  strong,
  astroDf,
  fcsa,
  dasso,
]);

export const solverNamed = (id: string): SolverDefinition => lookUp("solver", solvers, id);
