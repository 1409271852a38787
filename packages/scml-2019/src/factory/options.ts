import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";
import { DEFAULT_RULES, RULE_NAMES, RULES, type Rules } from "../rules.js";
import { LIMITS } from "../scenario/limits.js";
import { plantProblem, plantShape, processSchema } from "../scenario/production.js";
import { Holdings } from "./holdings.js";
import { type Recipe, recipesOf } from "./recipe.js";

export const factoryOptionsSchema = z.strictObject({
  ...plantShape,
  processes: z.array(processSchema).max(LIMITS.processes),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
});

/** A factory outside any world: its holdings at the start, and what it can run. */
export type FactoryOptions = z.input<typeof factoryOptionsSchema>;

/** What a factory is built from, or a forecast of one. */
export interface Equipment {
  readonly holdings: Holdings;
  readonly recipes: readonly Recipe[];
  readonly rules: Rules;
}

/** Checks a factory's options against `schema`, which may add to the common ones. */
export function equip<Schema extends z.ZodType<z.output<typeof factoryOptionsSchema>>>(
  schema: Schema,
  given: unknown,
): Equipment & { readonly options: z.output<Schema> } {
  const options = validate(schema, given, { code: "factory/invalid", subject: "factory" });
  const { wallet, storage, maxStorage, profiles, processes } = options;
  const products = processes.flatMap(({ inputs, outputs }) => [...inputs, ...outputs]);
  const nProducts = products.reduce((n, { product }) => Math.max(n, product + 1), storage.length);
  const problem =
    nProducts > LIMITS.products
      ? `its processes name product ${nProducts - 1}, and the limit is ${LIMITS.products} products`
      : plantProblem(options, processes.length);
  if (problem) throw new HaggleError("factory/invalid", `Invalid factory: ${problem}.`);
  const rules = RULES[options.rules];
  return {
    options,
    holdings: new Holdings(nProducts, wallet, storage, maxStorage ?? Infinity),
    recipes: recipesOf(profiles, processes, rules),
    rules,
  };
}
