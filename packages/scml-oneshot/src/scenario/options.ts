import { HaggleError, validate } from "@haggle/core";
import { z } from "zod";
import type { Range } from "../agenda.js";
import { DEFAULT_RULES, RULE_NAMES, RULES } from "../rules.js";
import type { Variant } from "../variant.js";
import { LIMITS } from "./limits.js";
import { settingsSchema } from "./settings.js";

/** One value, or a range to draw from uniformly. */
export type Draw = number | Range;

function rangeOf(value: z.ZodNumber): z.ZodType<Range, Range> {
  return z
    .strictObject({ min: value, max: value })
    .refine(({ min, max }) => min <= max, "must not have its min above its max");
}

export function drawOf(value: z.ZodNumber): z.ZodType<Draw, Draw> {
  const one = value.format === "safeint" ? "a whole number" : "a number";
  return z.union([value, rangeOf(value)], `must be ${one} or a range`);
}

function draw(value: z.ZodNumber, fallback: Draw): z.ZodDefault<z.ZodType<Draw, Draw>> {
  return drawOf(value).default(fallback);
}

const count = (min: number, max: number): z.ZodNumber => z.int().min(min).max(max);
const real = (max: number): z.ZodNumber => z.number().min(0).max(max);
const levelSize = count(1, LIMITS.factoriesPerLevel);
const balance = z.int().min(0).max(1e15);

const optionsSchema = settingsSchema.extend({
  preset: z.string().optional(),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
  nDays: draw(count(1, LIMITS.days), { min: 50, max: 200 }),
  /** Not needed when `agentsPerLevel` is a list. */
  nLevels: draw(count(2, LIMITS.levels), 2),
  agentsPerLevel: z
    .union(
      [levelSize, rangeOf(levelSize), z.array(levelSize).min(2).max(LIMITS.levels).readonly()],
      "must be a whole number, a range, or a list with a whole number for each level",
    )
    .default({ min: 4, max: 8 }),
  nLines: draw(count(1, LIMITS.lines), 10),
  productionCost: draw(count(0, 1000), { min: 1, max: 4 }),
  /** Whether level k's costs are multiplied by k + 1. */
  costIncreasesWithLevel: z.boolean().default(true),
  /** Each level's margin over its costs, from which prices follow. */
  margin: draw(real(1), { min: 0.1, max: 0.2 }),
  marginNoise: draw(real(1), 0.05),
  /** Which of a level's costs, and of a product's daily prices, the catalog is based on. */
  priceBasis: z.enum(["max", "min", "mean", "median"]).default("max"),
  /** Each day's raw supply, as a share of the first level's lines. */
  supplyShare: draw(real(1), { min: 0.8, max: 1 }),
  /** The share of each level's lines that each day's final demand allows for. */
  productivity: draw(real(1), { min: 0.8, max: 1 }),
  /** How closely a factory's part of the supply follows its usual part, from 0 to 1. */
  supplyPredictability: draw(real(1), { min: 0.6, max: 0.9 }),
  salesPredictability: draw(real(1), { min: 0.6, max: 0.9 }),
  equalExogenousSupply: z.boolean().default(false),
  equalExogenousSales: z.boolean().default(false),
  /** Whether a factory's exogenous quantity is held to its lines. */
  capExogenousQuantities: z.boolean().default(true),
  /** The deviation of exogenous prices, as a share of their mean. */
  exogenousPriceDev: draw(real(1), { min: 0.1, max: 0.2 }),
  /** Starting balances, as a multiple of what a factory of the level spends in the whole game. */
  cashFactor: draw(real(100), { min: 1.5, max: 2.5 }),
  /** Replaces the balance that `cashFactor` would give. */
  initialBalance: drawOf(balance).optional(),
  /** Each factory's mean rate. Its deviation is that mean times the `Dev` option. */
  shortfallPenalty: draw(real(100), { min: 0.2, max: 1 }),
  shortfallPenaltyDev: draw(real(10), { min: 0, max: 0.1 }),
  /** Only where goods perish. */
  disposalCost: draw(real(100), { min: 0, max: 0.2 }),
  disposalCostDev: draw(real(10), { min: 0, max: 0.02 }),
  /** Only where they do not. */
  storageCost: draw(real(100), { min: 0, max: 0.02 }),
  storageCostDev: draw(real(10), 0),
  priceMultiplier: draw(real(100), 0),
});

/** The generator's options, and any setting. Each has the league's default. */
export type GeneratorOptions<Preset extends string = string> = Omit<
  z.input<typeof optionsSchema>,
  "preset"
> & { preset?: Preset };
export type Recipe = z.output<typeof optionsSchema>;

const presetSchemas = new WeakMap<Variant, z.ZodType>();

function schemaFor(variant: Variant): z.ZodType {
  const schema =
    presetSchemas.get(variant) ??
    optionsSchema.extend({ preset: z.enum(Object.keys(variant.presets)).optional() });
  presetSchemas.set(variant, schema);
  return schema;
}

/** Checks options, and fills in the preset's values and the defaults. */
export function resolveOptions(variant: Variant, options: GeneratorOptions): Recipe {
  const error = { code: "options/invalid", subject: `${variant.title} options` };
  const refuse = (problem: string): never => {
    throw new HaggleError(error.code, `Invalid ${error.subject}: ${problem}.`);
  };
  validate(schemaFor(variant), options, error);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const recipe = optionsSchema.parse({
    ...variant.settings,
    ...variant.presets[options.preset ?? variant.defaultPreset],
    ...Object.fromEntries(given),
  });

  if (isList(recipe.agentsPerLevel)) {
    const nLevels = recipe.agentsPerLevel.length;
    if ((options.nLevels ?? nLevels) !== nLevels) {
      refuse(`agentsPerLevel lists ${nLevels} levels, so leave nLevels out`);
    }
    recipe.nLevels = nLevels;
  }
  const factoryDays = countFactories(recipe, "max") * bound(recipe.nDays, "max");
  if (factoryDays > LIMITS.factoryDays) {
    refuse(
      `factories times days must be at most ${LIMITS.factoryDays}, and can reach ${factoryDays}`,
    );
  }
  if (RULES[recipe.rules].generatorTruncatesFractions) truncateFractions(recipe, options, refuse);
  for (const name of ["supplyShare", "productivity"] as const) {
    if (bound(recipe[name], "max") === 0) refuse(`${name} must be above 0`);
  }
  return recipe;
}

export function isList(value: Draw | readonly number[]): value is readonly number[] {
  return Array.isArray(value);
}

export function bound(value: Draw, end: keyof Range): number {
  return typeof value === "number" ? value : value[end];
}

/** The fewest or the most factories that a recipe can give. */
export function countFactories({ agentsPerLevel, nLevels }: Recipe, end: keyof Range): number {
  if (isList(agentsPerLevel)) return agentsPerLevel.reduce((sum, size) => sum + size, 0);
  return bound(agentsPerLevel, end) * bound(nLevels, end);
}

/** The default noise is cut as it is in scml. A value that the user chose is not lost in silence. */
function truncateFractions(
  recipe: Recipe,
  given: GeneratorOptions,
  refuse: (problem: string) => never,
): void {
  for (const name of ["margin", "marginNoise", "supplyShare", "productivity"] as const) {
    const value = recipe[name];
    if (typeof value !== "number" || Number.isInteger(value)) continue;
    if (given[name] !== undefined) {
      refuse(
        `${recipe.rules} cuts a single fraction to 0, so give ${name} as a range from ${value} to ${value}, or use corrected rules`,
      );
    }
    recipe[name] = 0;
  }
}
