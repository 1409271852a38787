import { z } from "zod";
import { LIMITS } from "./limits.js";

/** The protocols that a world can allow. */
export const MECHANISM_NAMES = ["sao", "tau", "veto", "hill-climbing"] as const;

/** A protocol that agents may negotiate by. */
export type MechanismName = (typeof MECHANISM_NAMES)[number];

const days = z.int().min(0).max(LIMITS.days);
const rounds = z.int().min(1).max(LIMITS.rounds);
const rate = z.number().min(0).max(1000);
const money = z.number().min(0).max(LIMITS.money);

/** The terms of play that hold for a whole world. */
export const settingsSchema = z.strictObject({
  /** The rounds of a negotiation, and how many of them are played in a day. */
  nRounds: rounds.default(20),
  negotiationSpeed: rounds.default(21),
  /** Whether a negotiation is played to its end on the day it is requested. */
  startNegotiationsImmediately: z.boolean().default(false),
  /** The protocols that agents may ask for. The first is the default. */
  mechanisms: z.array(z.enum(MECHANISM_NAMES)).min(1).readonly().default(["sao"]),
  /** Who is asked first for an agenda after a breach. */
  renegotiation: z.enum(["none", "victim-first", "perpetrator-first"]).default("perpetrator-first"),
  /** Whether a requester's own annotation is kept from the publisher. */
  stripAnnotations: z.boolean().default(true),
  /** Whether a negotiation must be about a call for proposals as it stands on the board. */
  preventCfpTampering: z.boolean().default(false),

  defaultSigningDelay: days.default(0),
  transportationDelay: days.default(0),
  transferDelay: days.default(0),

  noBank: z.boolean().default(false),
  /** How far below 0 a loan may take a balance. */
  minimumBalance: money.default(0),
  loanInstallments: z.int().min(1).max(LIMITS.days).default(1),
  /** `null` is a rate that nobody can afford. */
  interestRate: rate.nullable().default(0.1),
  /** The rate at a balance of minus `balanceAtMaxInterest`, which is by default the first wallet. */
  interestMax: rate.default(0.3),
  balanceAtMaxInterest: money.positive().nullable().default(null),
  installmentInterest: rate.default(0.2),
  interestTimeIncrement: rate.default(0.02),

  noInsurance: z.boolean().default(false),
  premium: rate.default(0.03),
  premiumTimeIncrement: rate.default(0.03),
  premiumBreachIncrement: rate.default(0.001),

  breachPenaltySociety: rate.default(0.1),
  breachPenaltySocietyMin: money.default(0),
  breachPenaltyVictim: rate.default(0),
  ignoreNegotiatedPenalties: z.boolean().default(false),
  /** The most that a bankrupt's partners get, as a share of their contracts' value. */
  compensationFraction: z.number().min(0).max(1).default(0.5),

  moneyResolution: z.number().min(1e-6).max(LIMITS.money).default(0.5),
  /** The margin in a derived catalog price. */
  catalogProfit: rate.default(0.15),
  /** What a product without a catalog price counts as. */
  defaultPrice: money.default(1),
  catalogPricesArePublic: z.boolean().default(true),
  processCostsArePublic: z.boolean().default(true),
  financialReportsPeriod: z.int().min(1).default(10),
});

/** A world's rules of negotiation, credit, insurance and breach. */
export type Settings = Readonly<z.output<typeof settingsSchema>>;
