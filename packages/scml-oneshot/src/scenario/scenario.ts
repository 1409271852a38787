import { HaggleError, refuseNewerFormat, show, validate } from "@haggle/core";
import { z } from "zod";
import { DEFAULT_RULES, RULE_NAMES } from "../rules.js";
import type { Variant } from "../variant.js";
import { inconsistency, oversize } from "./consistency.js";
import { LIMITS } from "./limits.js";
import { settingsSchema } from "./settings.js";

export const SCENARIO_VERSION = 1;

const index = z.int().min(0);
const price = z.int().min(0).max(LIMITS.price);
const quantity = z.int().min(0).max(LIMITS.quantity);
const rate = z.number().min(0).max(LIMITS.price);

/** For the long lists. Their ranges are checked in plain loops, which is much faster. */
const bulk = z.number();

const rateSchema = z.strictObject({
  /** What the agent is told of the distribution that the daily values come from. */
  mean: rate,
  dev: rate,
  daily: z.array(bulk).max(LIMITS.days),
});

const factorySchema = z.strictObject({
  level: index.max(LIMITS.levels - 1),
  productionCost: rate,
  nLines: z.int().min(1).max(LIMITS.lines),
  initialBalance: z.number().min(-1e15).max(1e15),
  disposalCost: rateSchema,
  storageCost: rateSchema,
  shortfallPenalty: rateSchema,
});

/** A supply to a factory of the first level, or a sale by one of the last. */
const exogenousSchema = z.strictObject({
  day: bulk,
  factory: bulk,
  quantity: bulk,
  unitPrice: bulk,
});

const agreementSchema = z.strictObject({
  day: index,
  seller: index,
  buyer: index,
  quantity,
  time: index,
  unitPrice: price,
});

const scenarioSchema = z.strictObject({
  formatVersion: z.literal(SCENARIO_VERSION),
  game: z.string(),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
  nDays: z.int().min(1).max(LIMITS.days),
  settings: settingsSchema.prefault({}),
  /** One for each product, so one more than there are levels. */
  catalogPrices: z
    .array(z.number().positive().max(LIMITS.price))
    .min(3)
    .max(LIMITS.levels + 1),
  /** Level by level. */
  factories: z.array(factorySchema),
  exogenous: z.array(exogenousSchema),
  /** If present, the world signs these, in order, in place of negotiating. */
  agreements: z.array(agreementSchema).optional(),
});

/** A world with every random draw made, as plain JSON. */
export type Scenario<Id extends string = string> = z.output<typeof scenarioSchema> & { game: Id };
export type FactorySpec = z.output<typeof factorySchema>;
export type Rate = z.output<typeof rateSchema>;
export type ExogenousSpec = z.output<typeof exogenousSchema>;
export type AgreementSpec = z.output<typeof agreementSchema>;

/** Checks a stored scenario and returns a copy, with defaults filled in. `source` names it in errors. */
export function parseScenario<Id extends string>(
  variant: Variant<Id>,
  stored: unknown,
  source?: string,
): Scenario<Id> {
  const subject = source === undefined ? "scenario" : `scenario ${source}`;
  refuseNewerFormat(stored, SCENARIO_VERSION, subject);
  const refuse = (problem: string | undefined): void => {
    if (problem) throw new HaggleError("scenario/invalid", `Invalid ${subject}: ${problem}.`);
  };
  refuse(oversize(Object(stored)));
  refuse(otherGame(variant, Object(stored).game));
  const scenario = validate(compiled(), withSettings(variant, stored), {
    code: "scenario/invalid",
    subject,
  });
  refuse(inconsistency(scenario));
  return scenario as Scenario<Id>;
}

let compiledSchema: typeof scenarioSchema | undefined;

/** Every world checks its scenario, which has thousands of entries. */
function compiled(): typeof scenarioSchema {
  compiledSchema ??= z.compile(scenarioSchema);
  return compiledSchema;
}

function otherGame({ id }: Variant, game: unknown): string | undefined {
  if (game === undefined || game === id) return undefined;
  return `game must be ${show(id)}, got ${show(game)}`;
}

/** A setting that a scenario leaves out is that of its game. */
function withSettings(variant: Variant, stored: unknown): unknown {
  if (!isRecord(stored)) return stored;
  const { settings = {} } = stored;
  if (!isRecord(settings)) return stored;
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return { ...stored, settings: { ...variant.settings, ...Object.fromEntries(given) } };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
