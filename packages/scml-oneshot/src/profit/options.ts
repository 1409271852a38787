import { validate } from "@haggle/core";
import { z } from "zod";
import type { Range } from "../agenda.js";
import { DEFAULT_RULES, RULE_NAMES, RULES } from "../rules.js";
import { LIMITS } from "../scenario/limits.js";
import type { Conditions, Lot } from "./profit.js";

/** Where a factory stands in the chain. */
export type Role = "first" | "middle" | "last";

const units = z.int().min(0).max(LIMITS.quantity);
const money = z.number().min(0);
const scale = money.nullable();
const range = z.object({ min: money, max: money });
const agenda = z.object({ quantity: z.object({ max: units }), unitPrice: range });
const negotiations = z.int().min(0).max(LIMITS.factoriesPerLevel);

const optionsSchema = z.strictObject({
  /** The first level only sells, and the last only buys. */
  role: z.enum(["first", "middle", "last"]),
  /** Offers for other days are ignored. */
  day: z.int().min(0).default(0),
  nLines: z.int().min(0).max(LIMITS.lines).default(10),
  productionCost: money.default(0),
  /** A factory cannot produce from what it cannot pay for. */
  balance: z.union([z.number(), z.literal(Infinity)], "must be a number").default(Infinity),
  /** Units of input in stock. */
  inventory: units.default(0),
  perishable: z.boolean().default(true),
  exogenousInputQuantity: units.default(0),
  /** The total, not the price of a unit. */
  exogenousInputPrice: money.default(0),
  exogenousOutputQuantity: units.default(0),
  /** The total, not the price of a unit. */
  exogenousOutputPrice: money.default(0),
  /** If false, exogenous contracts count only when they are passed to `fromContracts`. */
  forceExogenous: z.boolean().default(true),
  disposalCost: money.default(0),
  storageCost: money.default(0),
  shortfallPenalty: money.default(0),
  /** What the disposal rate multiplies. `null` is the mean price paid. */
  inputScale: scale.default(null),
  /** What the shortfall rate multiplies. `null` is the mean price agreed. */
  outputScale: scale.default(null),
  /** What the storage rate multiplies. Default: `inputScale`. */
  storageScale: scale.optional(),
  /** Limits need the agenda of each side that negotiates. */
  inputAgenda: agenda.optional(),
  outputAgenda: agenda.optional(),
  /** Default: 1 on each side that negotiates. */
  nInputNegotiations: negotiations.optional(),
  nOutputNegotiations: negotiations.optional(),
  /** Tells purchases from sales in `fromContracts`. Default: 0 for the first level, else 1. */
  inputProduct: z.int().min(0).optional(),
  /** Tells purchases from sales in a middle factory's offers by partner. */
  consumers: z.array(z.string()).readonly().optional(),
  rules: z.enum(RULE_NAMES).default(DEFAULT_RULES),
});

/** A factory's day, for a profit function of your own. Only `role` is required. */
export type OneShotUFunOptions = z.input<typeof optionsSchema>;

/** One side's negotiations. */
export interface Side {
  readonly agenda:
    | { readonly quantity: { readonly max: number }; readonly unitPrice: Range }
    | undefined;
  readonly nNegotiations: number;
  /** Deals that count in every evaluation. */
  readonly secured: readonly Lot[];
}

/** A profit function's terms, known to be valid. */
export interface UFunSpec {
  readonly role: Role;
  readonly day: number;
  readonly conditions: Conditions;
  readonly perishable: boolean;
  readonly forceExogenous: boolean;
  readonly inputProduct: number;
  readonly consumers: readonly string[] | undefined;
  readonly input: Side;
  readonly output: Side;
  readonly normalized: boolean;
  /** Both sides as they stand now, with today's deals secured. Only a world knows this. */
  readonly progress: (() => Pick<UFunSpec, "input" | "output">) | undefined;
}

export function parseUFunOptions(options: OneShotUFunOptions): UFunSpec {
  const given = validate(optionsSchema, options, {
    code: "ufun/options",
    subject: "OneShotUFun options",
  });
  const { role, day, perishable, forceExogenous, consumers, inputAgenda, outputAgenda } = given;
  const side = (agenda: Side["agenda"], count: number | undefined, negotiates: boolean): Side => ({
    agenda,
    nNegotiations: count ?? (negotiates ? 1 : 0),
    secured: [],
  });
  const forced = (value: number): number => (forceExogenous ? value : 0);
  const conditions: Conditions = {
    nLines: given.nLines,
    productionCost: given.productionCost,
    balance: given.balance,
    inventory: given.inventory,
    exogenousInputQuantity: forced(given.exogenousInputQuantity),
    exogenousInputPrice: forced(given.exogenousInputPrice),
    exogenousOutputQuantity: forced(given.exogenousOutputQuantity),
    exogenousOutputPrice: forced(given.exogenousOutputPrice),
    disposalCost: given.disposalCost,
    storageCost: given.storageCost,
    shortfallPenalty: given.shortfallPenalty,
    inputScale: given.inputScale,
    outputScale: given.outputScale,
    storageScale: given.storageScale === undefined ? given.inputScale : given.storageScale,
    cashLimitForgetsProduction: RULES[given.rules].cashLimitForgetsProduction,
  };
  return {
    role,
    day,
    conditions,
    perishable,
    forceExogenous,
    inputProduct: given.inputProduct ?? (role === "first" ? 0 : 1),
    consumers,
    input: side(inputAgenda, given.nInputNegotiations, role !== "first"),
    output: side(outputAgenda, given.nOutputNegotiations, role !== "last"),
    normalized: false,
    progress: undefined,
  };
}
