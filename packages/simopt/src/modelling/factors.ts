import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";

/** A zod schema for each factor, with its default and description. */
export type FactorSchemas = Readonly<Record<string, z.ZodType>>;

/** The values of a model's, a problem's or a solver's factors, by name. */
export type Factors = Readonly<Record<string, unknown>>;

export type FactorsOf<Schemas extends FactorSchemas> = {
  readonly [Name in keyof Schemas]: z.output<Schemas[Name]>;
};

/** `true`, or what is wrong: write it as `f.s < f.S || "s must be below S"`. */
export type Rule = true | string;

/** Fills in the defaults, and refuses a factor that is unknown or out of range. */
export function parseFactors(owner: string, schemas: FactorSchemas, given: unknown): Factors {
  return validate(z.strictObject(schemas), given, {
    code: "simopt/factor",
    subject: `factors of ${owner}`,
  });
}

export function firstBroken(rules: readonly Rule[] = []): string | undefined {
  return rules.find((rule) => rule !== true);
}

export function enforce(owner: string, rules: readonly Rule[] | undefined): void {
  const broken = firstBroken(rules);
  if (broken !== undefined)
    throw new HaggleError("simopt/factor", `Invalid factors of ${owner}: ${broken}.`);
}

/** An id with the factors that were set, as in `MM1-1:lambda=2`. */
export function labelOf(id: string, given: Factors): string {
  const settings = Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  return settings.length > 0 ? `${id}:${settings.join(",")}` : id;
}
