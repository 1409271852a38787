import { HaggleError, validate } from "@haggle/core";
import type { Draw } from "@haggle/scml-oneshot";
import { drawOf, isList, LIMITS } from "@haggle/scml-oneshot/family";
import { z } from "zod";
import { DEFAULT_RULES, RULE_NAMES, RULES } from "../rules.js";
import { MAX_SLOTS } from "./consistency.js";
import { settingsSchema } from "./settings.js";

/** One value, a range to draw from, or a list: with a value for each item, or else to choose from. */
export type Draws = Draw | readonly number[];

const SINCE_2021 = { negotiationQuotaPerPair: 5, inventoryValuationTrading: { min: 0, max: 0.5 } };

/** What each year changed in its worlds. The years differ in their tracks too. */
const PRESETS = { scml2020: {}, scml2021: SINCE_2021, scml2022: SINCE_2021, scml2023: SINCE_2021 };

export type Preset = keyof typeof PRESETS;

const count = (min: number, max: number): z.ZodNumber => z.int().min(min).max(max);
const real = (max: number): z.ZodNumber => z.number().min(0).max(max);
const between = (min: number, max: number): Draw => ({ min, max });

function drawsOf(value: z.ZodNumber, shortest = 1, longest = 2000): z.ZodType<Draws, Draws> {
  const range = (drawOf(value) as z.ZodUnion).options[1];
  const list = z.array(value).min(shortest).max(longest).readonly();
  const one = value.format === "safeint" ? "a whole number" : "a number";
  return z.union([value, range, list], `must be ${one}, a range or a list`) as z.ZodType<
    Draws,
    Draws
  >;
}

const optionsSchema = settingsSchema.omit({ exogenousHorizon: true }).extend({
  preset: z.enum(Object.keys(PRESETS) as Preset[]).default("scml2023"),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
  nDays: drawOf(count(1, LIMITS.days)).default(between(50, 200)),
  /** Not needed when `agentsPerLevel` is a list. */
  nLevels: drawOf(count(2, LIMITS.levels)).default(between(2, 4)),
  agentsPerLevel: drawsOf(count(1, LIMITS.factoriesPerLevel), 2, LIMITS.levels).default(
    between(2, 4),
  ),
  nLines: drawOf(count(1, LIMITS.lines)).default(10),
  /** By level: the units that a run takes, and gives. */
  processInputs: drawsOf(count(1, 10)).default(1),
  processOutputs: drawsOf(count(1, 10)).default(1),
  /** By factory. */
  productionCost: drawsOf(count(0, 1000)).default(between(1, 4)),
  /** Whether level k's costs are multiplied by k + 1. */
  costIncreasesWithLevel: z.boolean().default(true),
  /** `guaranteed-profit` plans a run in which every factory earns something. */
  exogenousGenerationMethod: z.enum(["profitable", "guaranteed-profit"]).default("profitable"),
  /** The margin over costs from which prices follow: by level, or by factory in a planned run. */
  margin: drawsOf(real(1)).default(between(0.15, 0.2)),
  marginNoise: drawsOf(real(1)).default(0.001),
  /** Which of a level's costs, and of a product's daily prices, the catalog is based on. */
  priceBasis: z.enum(["max", "min", "mean", "median"]).default("max"),
  /** In a planned run, the power of its cost by which a buyer's share is weighted. */
  costRelativity: real(10).default(1),
  /** By level and day, the share of the lines that supply and demand allow for. */
  productivity: drawsOf(real(1)).default(1),
  /** How closely a factory's part of the supply follows its usual part, from 0 to 1. */
  supplyPredictability: drawOf(real(1)).default(between(0.6, 0.9)),
  salesPredictability: drawOf(real(1)).default(between(0.6, 0.9)),
  equalExogenousSupply: z.boolean().default(false),
  equalExogenousSales: z.boolean().default(false),
  /** Further units on offer, as a share of each factory's own. */
  exogenousSupplySurplus: drawOf(real(10)).default(0),
  exogenousSalesSurplus: drawOf(real(10)).default(0),
  /** From 0, a day's units come as one contract, to 1, as nearly one each. */
  exogenousControl: drawOf(real(1)).default(between(0.2, 0.8)),
  /** How far ahead they are revealed, as a share of the game. */
  horizon: drawOf(real(1)).default(between(0.2, 0.5)),
  /** Starting balances, as a multiple of what a factory of the level spends in the whole game. */
  cashFactor: drawOf(real(100)).default(between(1.5, 2.5)),
  /** By factory. It replaces the balance that `cashFactor` would give. */
  initialBalance: drawsOf(count(0, 1e15)).optional(),
  inventoryValuationTrading: drawOf(real(100)).default(0.5),
  inventoryValuationCatalog: drawOf(real(100)).default(0),
});

/** The generator's options, and any setting. Each has the league's default. */
export type SCML2020Options = z.input<typeof optionsSchema>;
export type Recipe = z.output<typeof optionsSchema>;

/** The options that have another name here, which is mostly the one that they have in every game. */
const RENAMED = {
  nSteps: "nDays",
  nProcesses: "nLevels",
  nAgentsPerProcess: "agentsPerLevel",
  nConcurrentNegsBetweenPartners: "negotiationQuotaPerPair",
};

const ERROR = { code: "options/invalid", subject: "SCML 2020 options" };

export function refuseOptions(problem: string): never {
  throw new HaggleError(ERROR.code, `Invalid ${ERROR.subject}: ${problem}.`);
}

/** Checks options, and fills in the preset's values and the defaults. */
export function resolveOptions(options: SCML2020Options): Recipe {
  for (const [theirs, ours] of Object.entries(RENAMED))
    if (theirs in Object(options)) refuseOptions(`scml's ${theirs} is called ${ours} here`);
  const { preset } = validate(optionsSchema, options, ERROR);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const recipe = optionsSchema.parse({ ...PRESETS[preset], ...Object.fromEntries(given) });

  if (isList(recipe.agentsPerLevel)) {
    const { length } = recipe.agentsPerLevel;
    if ((options.nLevels ?? length) !== length)
      refuseOptions(`agentsPerLevel lists ${length} levels, so leave nLevels out`);
    recipe.nLevels = length;
  }
  checkSize(recipe);
  if (RULES[recipe.rules].generatorTruncatesFractions) truncateFractions(recipe);
  if (extreme(recipe.productivity, "max") === 0) refuseOptions("productivity must be above 0");
  return recipe;
}

function extreme(value: Draws, end: "min" | "max"): number {
  if (isList(value)) return Math[end](...value);
  return typeof value === "number" ? value : value[end];
}

/** The fewest or the most factories that a recipe can give. */
export function countFactories({ agentsPerLevel, nLevels }: Recipe, end: "min" | "max"): number {
  if (isList(agentsPerLevel)) return agentsPerLevel.reduce((total, size) => total + size);
  return extreme(agentsPerLevel, end) * extreme(nLevels, end);
}

function checkSize(recipe: Recipe): void {
  const nLevels = extreme(recipe.nLevels, "max");
  if (extreme(recipe.nDays, "min") <= nLevels) {
    refuseOptions(
      `nDays must be above ${nLevels}, as goods take a day in each of up to ${nLevels} levels`,
    );
  }
  const factoryDays = countFactories(recipe, "max") * extreme(recipe.nDays, "max");
  const sizes = [
    ["factories times days", factoryDays, LIMITS.factoryDays],
    ["lines times days", factoryDays * extreme(recipe.nLines, "max"), MAX_SLOTS],
  ] as const;
  for (const [name, size, limit] of sizes)
    if (size > limit) refuseOptions(`${name} must be at most ${limit}, and can reach ${size}`);
}

function truncateFractions(recipe: Recipe): void {
  const { productivity: share, rules } = recipe;
  if (typeof share === "number" && share > 0 && share < 1) {
    refuseOptions(
      `${rules} cuts a single fraction to 0, so give productivity as a range from ${share} to ${share}, or use corrected rules`,
    );
  }
  for (const name of ["margin", "marginNoise"] as const) {
    const value = recipe[name];
    if (typeof value === "number") recipe[name] = Math.trunc(value);
  }
}
