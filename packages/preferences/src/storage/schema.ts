import { z } from "zod";
import { FORMULAS } from "../values/value-function.js";

export const SCENARIO_VERSION = 1;
export const MAX_DEPTH = 64;
const MAX_ISSUES = 1_000;
const MAX_PARTIES = 1_000;

/** JSON has no infinities, so they are spelled out. */
const extended = z.union(
  [z.number(), z.enum(["Infinity", "-Infinity"]).transform(Number)],
  'must be a number, "Infinity" or "-Infinity"',
);
const label = z.union(
  [z.string(), z.number(), z.boolean()],
  "must be text, a number, true or false",
);
const value = label.nullable();

const issueFields = { name: z.string(), optional: z.boolean().default(false) };
const issue = z.discriminatedUnion("type", [
  z.strictObject({
    ...issueFields,
    type: z.enum(["integer", "continuous"]),
    min: extended,
    max: extended,
  }),
  z.strictObject({ ...issueFields, type: z.literal("ordinal"), values: z.array(z.number()) }),
  z.strictObject({ ...issueFields, type: z.literal("categorical"), values: z.array(label) }),
]);

/** Which parameters each formula takes is checked when it is compiled. */
const formula = z
  .object({ type: z.enum(Object.keys(FORMULAS) as (keyof typeof FORMULAS)[]) })
  .catchall(z.number());
const bias = z.number().optional();

const valueFunction: z.ZodType = z.lazy(() =>
  z.discriminatedUnion("type", [
    formula,
    z.strictObject({ type: z.literal("table"), entries: z.array(z.tuple([value, z.number()])) }),
    z.strictObject({
      type: z.literal("polynomial"),
      coefficients: z.array(z.number()).max(MAX_DEPTH),
      bias,
    }),
    z.strictObject({
      type: z.literal("sum"),
      terms: z.array(z.strictObject({ weight: z.number(), value: valueFunction })),
      bias,
    }),
    z.strictObject({
      type: z.literal("clamped"),
      value: valueFunction,
      min: z.number(),
      max: z.number(),
    }),
  ]),
);

const byIssue = (field: z.ZodType): z.ZodType => z.record(z.string(), field);
const values = byIssue(valueFunction);
const combine = z.enum(["product", "min", "max"]);
const weight = z.number().optional();
const distributionType = z.enum(["uniform", "normal"]);

/** A stored utility function. Its fields are its class's options. */
export interface StoredUFun {
  readonly type: string;
  readonly [option: string]: unknown;
}

function kind<const Type extends string>(
  type: Type,
  fields: z.ZodRawShape,
): z.ZodObject<{ type: z.ZodLiteral<Type> }> {
  return z.strictObject({ ...fields, type: z.literal(type) });
}

const ufun: z.ZodType<StoredUFun> = z.lazy(() => {
  const reservedValue = extended.optional();
  const ufuns = z.array(ufun).min(1);
  const discounting = {
    ufun,
    factor: z.enum(["step", "relativeTime", "time"]).optional(),
    dynamicReservation: z.boolean().optional(),
  };
  const range = z.strictObject({ min: extended.optional(), max: extended.optional() });
  return z.discriminatedUnion("type", [
    kind("linearAdditive", {
      values,
      weights: byIssue(z.number()).optional(),
      bias,
      reservedValue,
    }),
    kind("mapping", {
      utilities: z.array(extended).optional(),
      entries: z.array(z.tuple([byIssue(value), extended])).optional(),
      default: extended.optional(),
      reservedValue,
    }),
    kind("hyperRectangle", {
      rectangles: z.array(z.strictObject({ utility: z.number(), weight, ranges: byIssue(range) })),
      bias,
      reservedValue,
    }),
    kind("weighted", { ufuns, weights: z.array(z.number()).optional(), bias, reservedValue }),
    kind("combined", { ufuns, combine, reservedValue }),
    kind("nonlinearAggregation", { values, combine, reservedValue }),
    kind("polynomialAggregation", {
      values,
      terms: z.array(z.strictObject({ coefficient: z.number(), powers: byIssue(z.number()) })),
      bias,
      reservedValue,
    }),
    kind("generalizedAdditive", {
      factors: z.array(
        z.strictObject({ issues: z.array(z.string()), weight, utilities: z.array(extended) }),
      ),
      bias,
      reservedValue,
    }),
    kind("expDiscounted", { ...discounting, discount: z.number() }),
    kind("linDiscounted", { ...discounting, cost: z.number(), power: z.number().optional() }),
    kind("probabilisticMapping", {
      distributions: z.array(
        z.strictObject({ type: distributionType, loc: extended, scale: z.number() }),
      ),
      reservedValue,
    }),
    kind("locScale", {
      loc: ufun,
      scale: ufun.optional(),
      distribution: distributionType.optional(),
      reservedValue,
    }),
  ]);
});

export const scenarioSchema = z.strictObject({
  formatVersion: z.literal(SCENARIO_VERSION),
  name: z.string().optional(),
  issues: z.array(issue).min(1).max(MAX_ISSUES),
  parties: z.array(z.strictObject({ name: z.string(), ufun })).max(MAX_PARTIES),
});

export type StoredIssue = z.output<typeof issue>;
