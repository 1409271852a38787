import { HaggleError, show, validate } from "@haggle/core";
import { z } from "zod";
import { problemNamed } from "../models/index.js";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import { filled, type Vector } from "../vectors.js";
import { enforce, type Factors, firstBroken, labelOf, parseFactors } from "./factors.js";
import {
  MAX_BUDGET,
  type Optimum,
  type ProblemDefinition,
  problemSchema,
} from "./problem-definition.js";
import { redraw } from "./redraw.js";

/** Whether none, all or some of a problem's coordinates are whole numbers. */
export type VariableType = "continuous" | "discrete" | "mixed";

/** The hardest sort of constraint that a problem has. */
export type ConstraintType = "none" | "box" | "deterministic" | "stochastic";

/** A problem with all its factors settled. */
export class Problem {
  readonly definition: ProblemDefinition;
  readonly name: string;
  /** The model's and the problem's own, less those that x decides. */
  readonly factors: Factors;
  /** The names of the model's factors that x stands for. */
  readonly decisions: readonly string[];
  readonly budget: number;
  readonly initial: Vector;
  readonly lower: Vector;
  readonly upper: Vector;
  readonly discrete: readonly boolean[];
  readonly optimum: Optimum | undefined;

  /** `factors` may also set the `budget` and the `initial` solution. */
  constructor(problem: string | ProblemDefinition, factors: Factors = {}, name?: string) {
    const definition = typeof problem === "string" ? problemNamed(problem) : problem;
    validate(problemSchema, definition, { code: "simopt/definition", subject: "problem" });
    const { id, model, discrete = false } = definition;
    const schemas = {
      ...model.factors,
      ...definition.factors,
      budget: z.int().min(1).max(MAX_BUDGET).default(definition.budget),
      initial: z.preprocess(
        (x) => (typeof x === "number" ? [x] : x),
        z.array(z.number()).optional(),
      ),
    };
    const settled = parseFactors(id, schemas, factors);
    const usualStart = definition.initial(settled);
    const decided = definition.decide(usualStart, settled);
    this.definition = definition;
    this.name = name ?? labelOf(id, factors);
    this.decisions = Object.keys(decided);
    this.budget = settled.budget as number;
    this.initial = Object.freeze([...((settled.initial as Vector | undefined) ?? usualStart)]);
    const hidden = [...this.decisions, "budget", "initial"];
    this.factors = Object.fromEntries(
      Object.entries(settled).filter(([key]) => !hidden.includes(key)),
    );

    const [lower, upper] = definition.bounds?.(settled) ?? [-Infinity, Infinity];
    const each = (bound: number | Vector): Vector =>
      typeof bound === "number" ? filled(usualStart.length, bound) : bound;
    this.lower = each(lower);
    this.upper = each(upper);
    this.discrete = typeof discrete === "boolean" ? usualStart.map(() => discrete) : discrete;

    enforce(id, [
      ...["budget", "initial"].map(
        (key) =>
          !(key in model.factors || key in Object(definition.factors)) ||
          `every problem has a factor named ${key}, so give yours another name`,
      ),
      ...this.decisions.flatMap((key) => [
        key in model.factors || `decide sets ${key}, which is no factor of ${model.id}`,
        factors[key] === undefined || `${key} is decided by x, so set x or initial instead`,
      ]),
      [this.lower, this.upper, this.discrete].every(({ length }) => length === usualStart.length) ||
        "bounds and discrete must be as long as the initial solution",
    ]);
    enforce(id, definition.rules?.(settled));
    const violation = this.violation(this.initial);
    enforce(id, [violation === undefined || `initial is not feasible: ${violation}`]);
    enforce(id, model.rules?.(this.factorsAt(this.initial)));
    this.optimum = definition.optimum?.(settled);
  }

  get dimension(): number {
    return this.lower.length;
  }

  get goal(): "min" | "max" {
    return this.definition.goal;
  }

  get variableType(): VariableType {
    if (this.discrete.every(Boolean)) return "discrete";
    return this.discrete.some(Boolean) ? "mixed" : "continuous";
  }

  get constraintType(): ConstraintType {
    if (this.definition.constraints) return "stochastic";
    if (this.definition.feasible) return "deterministic";
    return [...this.lower, ...this.upper].some(Number.isFinite) ? "box" : "none";
  }

  get hasGradient(): boolean {
    return this.definition.gradient !== undefined;
  }

  /** All the factors, with those that x decides. */
  factorsAt(x: Vector): Factors {
    // A spread would give each result a hidden class of its own, which slows the model down.
    return Object.assign({}, this.factors, this.definition.decide(x, this.factors));
  }

  /** How x breaks its bounds, its type or a deterministic constraint, if it does. */
  violation(x: Vector): string | undefined {
    return outsideDomain(this, x) ?? firstBroken(this.definition.feasible?.(x, this.factors));
  }

  /** A point that meets all but the stochastic constraints. */
  randomPoint(random: Mrg32k3a): Vector {
    const { definition, factors, lower, upper } = this;
    if (!definition.randomPoint && ![...lower, ...upper].every(Number.isFinite)) {
      throw new HaggleError(
        "simopt/definition",
        `${this.name} is unbounded, so it needs a randomPoint to say where to look.`,
      );
    }
    const uniform = (whole: boolean, place: number): number =>
      whole
        ? random.integer(Math.ceil(lower[place]), Math.floor(upper[place]))
        : random.uniform(lower[place], upper[place]);
    return redraw(
      `a feasible point of ${this.name}`,
      () => definition.randomPoint?.(random, factors) ?? this.discrete.map(uniform),
      (x) => this.violation(x) === undefined,
    );
  }
}

/** Why the model cannot even be run at x, if it cannot. */
export function outsideDomain(problem: Problem, x: Vector): string | undefined {
  const { dimension, lower, upper, discrete } = problem;
  if (!Array.isArray(x) || x.length !== dimension)
    return `x must be a list of ${dimension} number${dimension === 1 ? "" : "s"}, got ${show(x)}`;
  for (let place = 0; place < dimension; place++) {
    const value = x[place];
    const must = (be: string): string => `x[${place}] must be ${be}, got ${show(value)}`;
    if (!Number.isFinite(value)) return must("a finite number");
    if (value < lower[place]) return must(`at least ${lower[place]}`);
    if (value > upper[place]) return must(`at most ${upper[place]}`);
    if (discrete[place] && !Number.isInteger(value)) return must("a whole number");
  }
  return undefined;
}

export function toProblem(problem: string | ProblemDefinition | Problem): Problem {
  return problem instanceof Problem ? problem : new Problem(problem);
}
