import { z } from "zod";
import { LIMITS } from "./limits.js";

/** The terms of play that hold for a whole world. The defaults are those of OneShot 2024. */
export const settingsSchema = z.strictObject({
  /** Whether input left over at the end of a day is disposed of, rather than stored. */
  perishable: z.boolean().default(true),
  /** How many days ahead a delivery may be agreed. */
  horizon: z.int().min(0).max(LIMITS.days).default(0),
  /** The largest quantity on an agenda, as a multiple of the most lines that a factory has. */
  quantityMultiplier: z.number().positive().max(100).default(1),
  allowZeroQuantity: z.boolean().default(false),
  /** If above 0, prices lie within this fraction of the trading price. */
  priceRangeFraction: z.number().min(0).max(1).default(0),
  /** Else if above 0, within this factor of it. Else there are two prices. */
  priceMultiplier: z.number().min(0).max(100).default(0),
  /** Whether the lowest price is reckoned from the previous product's trading price. */
  widePriceRange: z.boolean().default(false),
  /** What the penalty rates multiply. `unit` is the factory's mean contracted price. */
  penaltiesScale: z.enum(["trading", "catalog", "unit", "none"]).default("trading"),
  /** The weight that trading prices give to the past, for each day with trade. */
  tradingPriceDiscount: z.number().min(0).max(1).default(0.9),
  /** The units of trade that the catalog price counts as. */
  catalogQuantity: z.number().min(0).max(LIMITS.quantity).default(50),
  reportPeriod: z.int().min(1).default(5),
  /** A factory whose balance falls below this is bankrupt. */
  bankruptcyLimit: z.number().default(0),
  nRounds: z.int().min(1).max(LIMITS.rounds).default(20),
  /** Negotiations still open after this many passes fail. */
  passLimit: z.int().min(1).nullable().default(null),
  publishAssets: z.boolean().default(false),
  /** If false, catalog prices stand in for trading prices everywhere. */
  publishTradingPrices: z.boolean().default(true),
  publishExogenousSummary: z.boolean().default(true),
  publishProductionCapacity: z.boolean().default(true),
});

export type Settings = z.output<typeof settingsSchema>;
