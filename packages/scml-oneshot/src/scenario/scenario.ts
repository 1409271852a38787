import { HaggleError, refuseNewerFormat, validate } from "@haggle/core";
import { z } from "zod";
import { DEFAULT_RULES, RULE_NAMES } from "../rules.js";
import { LIMITS } from "./limits.js";
import { settingsSchema } from "./settings.js";

export const SCENARIO_VERSION = 1;

const index = z.int().min(0);
const price = z.int().min(0).max(LIMITS.price);
const quantity = z.int().min(0).max(LIMITS.quantity);
const rate = z.number().min(0).max(LIMITS.price);

const rateSchema = z.strictObject({
  /** What the agent is told of the distribution that the daily values come from. */
  mean: rate,
  dev: rate,
  daily: z.array(rate).max(LIMITS.days),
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
const exogenousSchema = z.strictObject({ day: index, factory: index, quantity, unitPrice: price });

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
  game: z.literal("oneshot"),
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
export type OneShotScenario = z.output<typeof scenarioSchema>;
export type FactorySpec = z.output<typeof factorySchema>;
export type Rate = z.output<typeof rateSchema>;
export type ExogenousSpec = z.output<typeof exogenousSchema>;
export type AgreementSpec = z.output<typeof agreementSchema>;

export const RATE_NAMES = ["disposalCost", "storageCost", "shortfallPenalty"] as const;

/** Checks a stored scenario and returns a copy, with defaults filled in. `source` names it in errors. */
export function parseScenario(stored: unknown, source?: string): OneShotScenario {
  const subject = source === undefined ? "scenario" : `scenario ${source}`;
  refuseNewerFormat(stored, SCENARIO_VERSION, subject);
  const refuse = (problem: string | undefined): void => {
    if (problem) throw new HaggleError("scenario/invalid", `Invalid ${subject}: ${problem}.`);
  };
  refuse(oversize(Object(stored)));
  const scenario = validate(scenarioSchema, stored, { code: "scenario/invalid", subject });
  refuse(factoryProblem(scenario) ?? exogenousProblem(scenario) ?? agreementProblem(scenario));
  return scenario;
}

/** The number of factories in each level. */
export function agentsPerLevel({ catalogPrices, factories }: OneShotScenario): number[] {
  const counts = catalogPrices.slice(1).map(() => 0);
  for (const { level } of factories) counts[level]++;
  return counts;
}

/** Runs before the schema, so that a huge input is refused without being walked. */
function oversize(stored: Readonly<Record<string, unknown>>): string | undefined {
  const limits = {
    factories: LIMITS.levels * LIMITS.factoriesPerLevel,
    exogenous: LIMITS.contracts,
    agreements: LIMITS.contracts,
  };
  for (const [name, limit] of Object.entries(limits)) {
    const list = stored[name];
    if (Array.isArray(list) && list.length > limit) {
      return `${name} must have at most ${limit} entries, got ${list.length}`;
    }
  }
  const factoryDays = Object(stored.factories).length * Number(stored.nDays);
  if (factoryDays > LIMITS.factoryDays) {
    return `factories times days must be at most ${LIMITS.factoryDays}, got ${factoryDays}`;
  }
  return undefined;
}

function factoryProblem(scenario: OneShotScenario): string | undefined {
  const { factories, catalogPrices, nDays } = scenario;
  const nLevels = catalogPrices.length - 1;
  for (const [place, factory] of factories.entries()) {
    if (factory.level >= nLevels) {
      return `factories[${place}].level is ${factory.level}, but ${catalogPrices.length} catalogPrices make ${nLevels} levels`;
    }
    if (place > 0 && factory.level < factories[place - 1].level) {
      return `factories[${place}] is out of order: list the factories level by level`;
    }
    const short = RATE_NAMES.find((name) => factory[name].daily.length !== nDays);
    if (short) {
      return `factories[${place}].${short}.daily must have one value for each of the ${nDays} days, got ${factory[short].daily.length}`;
    }
  }
  const counts = agentsPerLevel(scenario);
  const level = counts.findIndex((count) => count < 1 || count > LIMITS.factoriesPerLevel);
  if (level < 0) return undefined;
  return `level ${level} must have 1 to ${LIMITS.factoriesPerLevel} factories, got ${counts[level]}`;
}

function exogenousProblem({
  exogenous,
  factories,
  catalogPrices,
  nDays,
}: OneShotScenario): string | undefined {
  const lastLevel = catalogPrices.length - 2;
  for (let place = 0; place < exogenous.length; place++) {
    const { day, factory } = exogenous[place];
    if (day >= nDays) return `exogenous[${place}].day must be below nDays, ${nDays}, got ${day}`;
    const level = factories[factory]?.level;
    if (level !== 0 && level !== lastLevel) {
      return `exogenous[${place}].factory must be one of the first or the last level, got ${factory}`;
    }
  }
  return undefined;
}

function agreementProblem({
  agreements = [],
  factories,
  nDays,
}: OneShotScenario): string | undefined {
  for (const [place, { day, time, seller, buyer }] of agreements.entries()) {
    if (time < day || time >= nDays) {
      return `agreements[${place}].time must be from its day, ${day}, to the last, ${nDays - 1}, got ${time}`;
    }
    if (factories[seller]?.level + 1 !== factories[buyer]?.level) {
      return `agreements[${place}].buyer must be a factory one level after the seller`;
    }
  }
  return undefined;
}
