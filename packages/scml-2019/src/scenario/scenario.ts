import { HaggleError, refuseNewerFormat, show, validate } from "@haggle/core";
import { z } from "zod";
import { DEFAULT_RULES, RULE_NAMES } from "../rules.js";
import { inconsistency, oversize } from "./consistency.js";
import { LIMITS } from "./limits.js";
import { index, money, plantShape, processSchema, productSchema, units } from "./production.js";
import { settingsSchema } from "./settings.js";
import { consumerSchema, minerSchema } from "./traders.js";

export const GAME_ID = "scml2019";
export const SCENARIO_VERSION = 1;

const factorySchema = z.strictObject({
  /** Its place in the chain, which names its seat. */
  level: index.max(LIMITS.levels - 1).default(0),
  /** Whether `assignManagers` leaves it to the default manager. */
  hasDefaultManager: z.boolean().default(false),
  ...plantShape,
});

/** The parties are numbered: the factories first, then the miners, then the consumers. */
const agreementSchema = z.strictObject({
  day: index,
  seller: index,
  buyer: index,
  product: index,
  time: index.max(LIMITS.days),
  quantity: units,
  unitPrice: money,
  penalty: money.optional(),
});

const scenarioSchema = z.strictObject({
  formatVersion: z.literal(SCENARIO_VERSION),
  game: z.literal(GAME_ID),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
  nDays: z.int().min(1).max(LIMITS.days),
  /** Decides the order in which negotiations take their turns. */
  shuffleSeed: z.int().default(0),
  settings: settingsSchema.prefault({}),
  products: z.array(productSchema).min(1),
  processes: z.array(processSchema),
  /** Level by level. Each is a seat. */
  factories: z.array(factorySchema).min(1),
  miners: z.array(minerSchema).default([]),
  consumers: z.array(consumerSchema).default([]),
  /** Contracts that the world signs for their parties on `day`, in this order. */
  agreements: z.array(agreementSchema).default([]),
});

/** A 2019 world with every random draw made, as plain JSON. */
export type Scenario = z.output<typeof scenarioSchema>;
/** A scenario as one may write it, with the defaults left out. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
export type AgreementSpec = z.output<typeof agreementSchema>;

/** Checks a stored scenario and returns a copy, with defaults filled in. `source` names it in errors. */
export function parseScenario(
  stored: unknown,
  { source }: { readonly source?: string } = {},
): Scenario {
  const subject = source === undefined ? "scenario" : `scenario ${source}`;
  refuseNewerFormat(stored, SCENARIO_VERSION, subject);
  const refuse = (problem: string | undefined): void => {
    if (problem) throw new HaggleError("scenario/invalid", `Invalid ${subject}: ${problem}.`);
  };
  const { game = GAME_ID } = Object(stored);
  if (game !== GAME_ID) refuse(`game must be ${show(GAME_ID)}, got ${show(game)}`);
  refuse(oversize(Object(stored)));
  const scenario = validate(scenarioSchema, stored, { code: "scenario/invalid", subject });
  refuse(inconsistency(scenario));
  return scenario;
}

/** The number of factories in each level. */
export function agentsPerLevel({ factories }: Scenario): number[] {
  const sizes = new Array<number>(factories[factories.length - 1].level + 1).fill(0);
  for (const { level } of factories) sizes[level]++;
  return sizes;
}
