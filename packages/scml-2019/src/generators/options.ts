import { didYouMean, HaggleError, show, validate } from "@haggle/core";
import { drawOf as drawSchema } from "@haggle/scml-oneshot/family";
import { z } from "zod";
import type { Range } from "../market/term.js";
import { DEFAULT_RULES, RULE_NAMES } from "../rules.js";
import { LIMITS } from "../scenario/limits.js";
import { type Settings, settingsSchema } from "../scenario/settings.js";

/** One value, or a range to draw from uniformly. */
type Draw = number | Range;

const drawOf: (value: z.ZodNumber) => z.ZodType<Draw, Draw> = drawSchema;
const count = (min: number, max: number): z.ZodNumber => z.int().min(min).max(max);
const real = (max: number): z.ZodNumber => z.number().min(0).max(max);
const parties = count(1, LIMITS.parties);
const lines = count(1, LIMITS.lines);
const duration = count(1, 1000);
const cost = real(1e9);
const units = count(0, 1e6);

const commonSchema = settingsSchema.extend({
  preset: z.string().optional(),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
  nDays: drawOf(count(1, LIMITS.days)).default(100),
  /** The factories in each level: one size for all, or a list. */
  agentsPerLevel: z
    .union(
      [drawOf(parties), z.array(parties).min(1).max(LIMITS.levels).readonly()],
      "must be a whole number, a range, or a list with a whole number for each level",
    )
    .optional(),
  nMiners: drawOf(parties).default(5),
  nConsumers: drawOf(parties).default(5),
  minerRetrials: count(0, 1000).default(0),
  initialWalletBalances: real(LIMITS.money).default(1000),
  maxStorage: count(0, LIMITS.quantity).nullable().default(null),
  /** A consumer's demand on each day, and how many days ahead it calls for it. */
  consumption: drawOf(units).default({ min: 0, max: 4 }),
  consumptionHorizon: drawOf(count(0, LIMITS.days)).default(20),
});

export const chainSchema = commonSchema.extend({
  /** There is one level of factories more than this. Not needed when `agentsPerLevel` is a list. */
  nIntermediateLevels: drawOf(count(0, LIMITS.levels - 1)).default(0),
  nDefaultPerLevel: count(0, LIMITS.parties).default(0),
  nLinesPerFactory: drawOf(lines).default(10),
  processTime: drawOf(duration).default(1),
  processCost: drawOf(cost).default({ min: 1, max: 5 }),
  sharedProfilePerFactory: z.boolean().default(false),
});

export const leagueSchema = chainSchema.omit({ nDefaultPerLevel: true }).extend({
  /** The seats that are not for default managers. A tournament sets it. */
  nCompetitorSeats: count(0, 100).default(4),
  nDefaultManagers: drawOf(count(0, 100)).default({ min: 1, max: 4 }),
});

export const randomSchema = commonSchema.extend({
  /** If `null`, long enough for a final product to be made from raw materials. */
  consumptionHorizon: drawOf(count(0, LIMITS.days)).nullable().default(null),
  nRawMaterials: drawOf(count(1, 100)).default({ min: 5, max: 10 }),
  rawMaterialPrice: drawOf(cost).default({ min: 1, max: 30 }),
  nIntermediateLevels: drawOf(count(0, LIMITS.levels - 1)).default({ min: 3, max: 5 }),
  nFinalProducts: drawOf(count(1, 40)).default({ min: 3, max: 5 }),
  nProductsPerLevel: drawOf(count(1, 40)).default({ min: 3, max: 5 }),
  nProcessesPerLevel: drawOf(count(1, 50)).default({ min: 6, max: 10 }),
  nInputsPerProcess: drawOf(count(1, LIMITS.flows)).default({ min: 2, max: 5 }),
  quantityPerInput: drawOf(units.min(1)).default({ min: 1, max: 10 }),
  nOutputsPerProcess: drawOf(count(1, LIMITS.flows)).default(1),
  quantityPerOutput: drawOf(units.min(1)).default(1),
  /** 0 draws inputs from all earlier levels alike, and 1 from the previous level alone. */
  biasToPreviousLevel: real(1).default(0),
  relativeCost: drawOf(real(100)).default({ min: 0.05, max: 0.4 }),
  nLinesPerFactory: drawOf(lines).default({ min: 3, max: 5 }),
  linesAreAlike: z.boolean().default(false),
  processCost: drawOf(cost).default({ min: 5, max: 50 }),
  processTime: drawOf(duration).default({ min: 2, max: 10 }),
  /** Whether each level has a light process, and prices cover production. Without them little sells. */
  ensureTrade: z.boolean().default(true),
});

/** Generator options for a chain of equal levels. */
export type ChainOptions = z.input<typeof chainSchema>;
/** Generator options for a world as the 2019 league drew it. */
export type LeagueOptions = z.input<typeof leagueSchema>;
/** Generator options for a random graph of products and processes. */
export type RandomOptions = z.input<typeof randomSchema>;
export type CommonRecipe = Omit<z.output<typeof commonSchema>, "consumptionHorizon">;

/** A generator's options, and any setting. */
export type GeneratorOptions =
  | (ChainOptions & { readonly preset?: "chain" })
  | (LeagueOptions & { readonly preset: "league" })
  | (RandomOptions & { readonly preset: "random" | "random-small" });

const RANDOM = { maxStorage: 2000, consumption: { min: 0, max: 5 }, minerRetrials: 2 };

/** Where each preset differs from the defaults of its generator. */
const PRESETS = {
  chain: { interestRate: null },
  league: {
    nDays: { min: 50, max: 100 },
    nIntermediateLevels: { min: 1, max: 4 },
    minerRetrials: 2,
    consumptionHorizon: { min: 10, max: 15 },
    processCost: { min: 1, max: 4 },
    sharedProfilePerFactory: true,
    noBank: true,
    defaultSigningDelay: 1,
    breachPenaltySociety: 0.02,
    premiumTimeIncrement: 0.1,
  },
  random: RANDOM,
  "random-small": {
    ...RANDOM,
    nRawMaterials: 3,
    rawMaterialPrice: { min: 1, max: 3 },
    nIntermediateLevels: 1,
    nFinalProducts: 3,
    nProductsPerLevel: 4,
    nProcessesPerLevel: 2,
    nInputsPerProcess: { min: 1, max: 2 },
    quantityPerInput: 1,
    biasToPreviousLevel: 1,
    relativeCost: 0.15,
    nLinesPerFactory: 2,
    linesAreAlike: true,
    processCost: { min: 1, max: 5 },
    processTime: { min: 1, max: 5 },
    agentsPerLevel: 10,
    nMiners: 1,
    nConsumers: 1,
  },
} as const;

export type Preset = keyof typeof PRESETS;

export function refuseOptions(problem: string): never {
  throw new HaggleError("options/invalid", `Invalid options: ${problem}`);
}

export function presetOf(options: unknown, fallback: Preset): Preset {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    refuseOptions(`they must be an object, got ${show(options)}.`);
  const { preset = fallback } = options as { preset?: string };
  if (Object.hasOwn(PRESETS, preset)) return preset as Preset;
  const known = Object.keys(PRESETS);
  const hint = didYouMean(String(preset), known);
  return refuseOptions(`preset must be one of ${known.join(", ")}, got ${show(preset)}.${hint}`);
}

/** Checks options, and fills in the preset's values and then the generator's. */
export function resolveOptions<Schema extends z.ZodType>(
  schema: Schema,
  preset: Preset,
  options: object,
): z.output<Schema> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const merged: Record<string, unknown> = { ...PRESETS[preset], ...Object.fromEntries(given) };
  // The command line gives a list of names as one word.
  if (typeof merged.mechanisms === "string") merged.mechanisms = merged.mechanisms.split(",");
  return validate(schema, merged, { code: "options/invalid", subject: "options" });
}

export function settingsIn(recipe: Settings): Settings {
  const names = Object.keys(settingsSchema.shape) as (keyof Settings)[];
  return Object.fromEntries(names.map((name) => [name, recipe[name]])) as unknown as Settings;
}
