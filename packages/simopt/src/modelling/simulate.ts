import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";
import { modelNamed } from "../models/index.js";
import { generatorsAt, POSTREPLICATION_STREAM, seedSchema } from "../random/streams.js";
import type { Vector } from "../vectors.js";
import { enforce, type Factors, parseFactors } from "./factors.js";
import { type Model, modelSchema, type Responses, runReplication } from "./model.js";
import { type Problem, toProblem } from "./problem.js";
import type { ProblemDefinition } from "./problem-definition.js";
import { Solution } from "./solution.js";
import { Tally } from "./tally.js";

/** How many replications to make, and from which seed. */
export interface SimulationOptions {
  /** Default 100. */
  readonly replications?: number;
  /** Calls with the same seed use common random numbers. Default 0. */
  readonly seed?: number;
}

/** By name. Entry i of a response that is a list is `name[i]`. */
export type ResponseTallies = Record<string, Tally>;

const MAX_REPLICATIONS = 1_000_000;

const optionsSchema = z.strictObject({
  replications: z.int().min(1).max(MAX_REPLICATIONS).default(100),
  seed: seedSchema,
});

const OPTIONS = { code: "simopt/options", subject: "simulation options" };

/** Estimates a problem at `x`, which is by default its initial solution. */
export function simulate(
  problem: string | ProblemDefinition | Problem,
  { x, ...options }: SimulationOptions & { readonly x?: Vector } = {},
): { solution: Solution; responses: ResponseTallies } {
  const { replications, seed } = validate(optionsSchema, options, OPTIONS);
  const settled = toProblem(problem);
  const count = settled.definition.model.generators;
  const generators = generatorsAt(seed, POSTREPLICATION_STREAM, 0, count);
  const solution = new Solution(settled, x ?? settled.initial, generators);
  const responses: ResponseTallies = {};
  while (solution.n < replications) tallyAll(responses, solution.replicate().responses);
  return { solution, responses };
}

/** Estimates a model's responses, and the gradients it knows, by response and then by factor. */
export function simulateModel(
  model: string | Model,
  { factors = {}, ...options }: SimulationOptions & { readonly factors?: Factors } = {},
): { factors: Factors; responses: ResponseTallies; gradients: Record<string, ResponseTallies> } {
  const { replications, seed } = validate(optionsSchema, options, OPTIONS);
  const chosen = typeof model === "string" ? modelNamed(model) : model;
  validate(modelSchema, chosen, { code: "simopt/definition", subject: "model" });
  const settled = parseFactors(chosen.id, chosen.factors, factors);
  enforce(chosen.id, chosen.rules?.(settled));
  const generators = generatorsAt(seed, POSTREPLICATION_STREAM, 0, chosen.generators);
  const responses: ResponseTallies = {};
  const gradients: Record<string, ResponseTallies> = {};
  for (let done = 0; done < replications; done++) {
    const output = runReplication(chosen, settled, generators);
    tallyAll(responses, output.responses);
    for (const name in output.gradients) {
      gradients[name] ??= {};
      tallyAll(gradients[name], output.gradients[name]);
    }
  }
  return { factors: settled, responses, gradients };
}

function tallyAll(tallies: ResponseTallies, responses: Responses): void {
  const add = (name: string, value: number): void => {
    if (typeof value !== "number")
      throw new HaggleError(
        "simopt/definition",
        `The response ${name} must be a number or a list of them.`,
      );
    tallies[name] ??= new Tally();
    tallies[name].add(value);
  };
  for (const name in responses) {
    const value = responses[name];
    if (Array.isArray(value))
      for (const [place, entry] of value.entries()) add(`${name}[${place}]`, entry);
    else add(name, value as number);
  }
}
