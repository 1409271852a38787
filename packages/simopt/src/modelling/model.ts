import { didYouMean, HaggleError, show, validate } from "@haggle/core";
import { z } from "zod";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import type { Vector } from "../vectors.js";
import type { FactorSchemas, Factors, FactorsOf, Rule } from "./factors.js";

export type Responses = Readonly<Record<string, number | Vector>>;

/** What one replication of a model gives. */
export interface Output {
  readonly responses: Responses;
  /** By response, and then by factor. */
  readonly gradients?: Readonly<Record<string, Readonly<Record<string, number | Vector>>>>;
}

/** A stochastic simulation. Its logic sees no generator, only the `inputs` that draw from them. */
export interface Model<F = Factors, Inputs = object, Out extends Output = Output> {
  readonly id: string;
  readonly title: string;
  readonly factors: FactorSchemas;
  /** The checks that involve more than one factor. */
  rules?(factors: F): readonly Rule[];
  /** How many it draws from. */
  readonly generators: number;
  /** A function for each source of randomness, made anew for each replication. */
  inputs(factors: F, generators: readonly Mrg32k3a[]): Inputs;
  replicate(factors: F, draw: Inputs): Out;
}

export const callable = z.custom((value) => typeof value === "function", "must be a function");

export const factorSchemas = z.record(
  z.string(),
  z.custom(
    (value) => "_zod" in Object(value),
    "must be a zod schema, such as z.number().default(1)",
  ),
);

export const modelSchema = z.strictObject({
  id: z.string().min(1),
  title: z.string(),
  factors: factorSchemas,
  rules: callable.optional(),
  generators: z.int().min(1).max(1000),
  inputs: callable,
  replicate: callable,
});

/** Checks a model, and infers the types of its factors, inputs and responses. */
export function defineModel<
  Schemas extends FactorSchemas,
  Inputs extends object,
  Out extends Output,
>(
  model: { readonly factors: Schemas } & Omit<Model<FactorsOf<Schemas>, Inputs, Out>, "factors">,
): Model<FactorsOf<Schemas>, Inputs, Out> {
  validate(modelSchema, model, { code: "simopt/definition", subject: "model" });
  return model;
}

/** The same model, with some of its sources of randomness replaced. */
export function replaceInputs<F, Inputs extends object, Out extends Output>(
  model: Model<F, Inputs, Out>,
  replace: (factors: F, generators: readonly Mrg32k3a[]) => Partial<NoInfer<Inputs>>,
): Model<F, Inputs, Out> {
  return {
    ...model,
    inputs(factors, generators) {
      const usual = model.inputs(factors, generators);
      const replaced = replace(factors, generators);
      const unknown = Object.keys(replaced).find((name) => !(name in usual));
      if (unknown === undefined) return Object.assign({}, usual, replaced);
      const known = Object.keys(usual);
      throw new HaggleError(
        "simopt/definition",
        `${model.id} has no input ${show(unknown)}.${didYouMean(unknown, known)} It has: ${known.join(", ")}.`,
      );
    },
  };
}

/** Then moves each generator on, so that replication r sees the same numbers under any factors. */
export function runReplication(
  model: Model,
  factors: Factors,
  generators: readonly Mrg32k3a[],
): Output {
  const output = model.replicate(factors, model.inputs(factors, generators));
  if (typeof output?.responses !== "object") {
    throw new HaggleError(
      "simopt/definition",
      `replicate of ${model.id} must return { responses: { ... } }, got ${show(output)}.`,
    );
  }
  for (const generator of generators) generator.advance("subsubstream");
  return output;
}
