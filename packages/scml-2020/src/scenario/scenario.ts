import { HaggleError, refuseNewerFormat, validate } from "@haggle/core";
import { LIMITS, oversize } from "@haggle/scml-oneshot/family";
import { z } from "zod";
import { DEFAULT_RULES, RULE_NAMES } from "../rules.js";
import { inconsistency } from "./consistency.js";
import { settingsSchema } from "./settings.js";

export const GAME = "scml2020";
export const SCENARIO_VERSION = 1;

const index = z.int().min(0);
const price = index.max(LIMITS.price);
const batch = z.int().min(1).max(LIMITS.lines);

const factorySchema = z.strictObject({
  /** The process that it runs. */
  level: index.max(LIMITS.levels - 1),
  /** What a run costs on each of its lines. */
  lineCosts: z.array(price).min(1).max(LIMITS.lines),
  initialBalance: z.number().min(0).max(1e15),
});

/**
 * Raw material offered to a factory of the first level, or a sale to one of the last. The list is
 * long, so its ranges are checked in a plain loop.
 */
const exogenousSchema = z.strictObject({
  /** Of delivery. */
  day: z.number(),
  factory: z.number(),
  quantity: z.number(),
  unitPrice: z.number(),
  /** The day it is offered, if `exogenousHorizon` is not to decide. */
  revealed: z.number().optional(),
});

const agreementSchema = z.strictObject({
  /** The day it is signed. */
  day: index,
  /** A factory's place, or `null` for the world itself. */
  seller: index.nullable(),
  buyer: index.nullable(),
  product: index,
  quantity: index.max(LIMITS.quantity),
  time: index,
  unitPrice: price,
});

const scenarioSchema = z.strictObject({
  formatVersion: z.literal(SCENARIO_VERSION),
  game: z.literal(GAME),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
  nDays: z.int().min(1).max(LIMITS.days),
  settings: settingsSchema.prefault({}),
  /** One for each product, so one more than there are levels. */
  catalogPrices: z
    .array(z.number().min(0).max(LIMITS.price))
    .min(3)
    .max(LIMITS.levels + 1),
  /** For each level, the units that a run takes and gives. Default: one of each. */
  processes: z
    .array(z.strictObject({ inputs: batch, outputs: batch }))
    .max(LIMITS.levels)
    .optional(),
  /** Level by level. */
  factories: z.array(factorySchema),
  exogenous: z.array(exogenousSchema),
  /** Contracts that bind on their day, in this order, with nobody asked. */
  agreements: z.array(agreementSchema).optional(),
});

/** A world of this game with every random draw made, as plain JSON. */
export type SCML2020Scenario = z.output<typeof scenarioSchema>;
export type FactorySpec = z.output<typeof factorySchema>;
export type ExogenousSpec = z.output<typeof exogenousSchema>;
export type AgreementSpec = z.output<typeof agreementSchema>;

/** Checks a stored scenario and returns a copy, with defaults filled in. `source` names it in errors. */
export function parseSCML2020(
  stored: unknown,
  { source }: { readonly source?: string } = {},
): SCML2020Scenario {
  const subject = source === undefined ? "scenario" : `scenario ${source}`;
  const error = { code: "scenario/invalid", subject };
  const refuse = (problem: string | undefined): void => {
    if (problem) throw new HaggleError(error.code, `Invalid ${subject}: ${problem}.`);
  };
  refuseNewerFormat(stored, SCENARIO_VERSION, subject);
  refuse(oversize(Object(stored)));
  // Another game's scenario is full of unknown entries, none of which is the cause.
  validate(z.looseObject({ game: scenarioSchema.shape.game }), stored, error);
  const scenario = validate(scenarioSchema, stored, error);
  refuse(inconsistency(scenario));
  return scenario;
}
