import { HaggleError } from "@haggle/core";
import highsModule, { type Highs, type ModelData } from "highs";

/** `min` ≤ Σ coefficient · variable ≤ `max`. A bound that is left out does not apply. */
export interface Constraint {
  readonly coefficients: ArrayLike<number>;
  /** The variable of each coefficient. Default: 0, 1, 2 and so on. */
  readonly columns?: ArrayLike<number>;
  readonly min?: number;
  readonly max?: number;
}

/** A linear cost to minimise under linear constraints. */
export interface LinearProgram {
  readonly cost: readonly number[];
  readonly constraints: readonly Constraint[];
  /** One bound for all variables, or one for each. Default 0. */
  readonly lower?: number | readonly number[];
  /** Default: none. */
  readonly upper?: number | readonly number[];
  /** The variables that must be whole. */
  readonly integers?: readonly number[];
}

/** An optimum, or why there is none. */
export type Solution =
  | {
      readonly status: "optimal";
      readonly value: number;
      readonly x: number[];
      /** How fast the value changes with each constraint's bound, if no variable must be whole. */
      readonly duals: number[];
    }
  | { readonly status: "infeasible" | "unbounded" };

// The package's types describe its CommonJS build, where the loader is one level further down.
const highs = await (highsModule as unknown as () => Promise<Highs>)();

// One instance serves every program, since making one costs more than solving a small program.
// Without presolve, HiGHS always tells an infeasible program from an unbounded one.
const model = highs.createModel();
model.options.set({ output_flag: false, presolve: "off", mip_rel_gap: 0 });
// This heuristic alone takes several times as long as a small program does.
model.options.set({ mip_heuristic_run_feasibility_jump: false });

/** Solves a linear or mixed-integer program with HiGHS. Earlier programs do not affect it. */
export function minimize(program: LinearProgram): Solution {
  model.passModel(modelData(program));
  model.run();
  const { optimal, infeasible, unbounded, unboundedOrInfeasible } = highs.constants.modelStatus;
  const status = model.getModelStatus();
  if (status === infeasible) return { status: "infeasible" };
  if (status === unbounded || status === unboundedOrInfeasible) return { status: "unbounded" };
  if (status !== optimal) {
    throw new HaggleError(
      "lp/failed",
      `HiGHS could not solve a linear program (status ${status}). Its numbers may be too far apart in size.`,
    );
  }
  const { colValue, rowDual } = model.getSolution();
  const value = model.getObjectiveValue();
  return { status: "optimal", value, x: Array.from(colValue), duals: Array.from(rowDual) };
}

function modelData(program: LinearProgram): ModelData {
  const { cost, constraints, lower = 0, upper = Infinity, integers = [] } = program;
  const [numCols, numRows] = [cost.length, constraints.length];
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (const { coefficients, columns } of constraints) {
    for (let place = 0; place < coefficients.length; place++) {
      if (coefficients[place] === 0) continue;
      indices.push(columns ? columns[place] : place);
      values.push(coefficients[place]);
    }
    starts.push(indices.length);
  }
  const each = (bound: number | readonly number[]): readonly number[] =>
    typeof bound === "number" ? cost.map(() => bound) : bound;
  const data: ModelData = {
    numCols,
    numRows,
    colCost: cost,
    colLower: each(lower),
    colUpper: each(upper),
    rowLower: constraints.map(({ min = -Infinity }) => min),
    rowUpper: constraints.map(({ max = Infinity }) => max),
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
  };
  if (integers.length === 0) return data;
  const integrality = new Int32Array(numCols);
  for (const column of integers) integrality[column] = highs.constants.variableType.integer;
  return { ...data, integrality };
}
