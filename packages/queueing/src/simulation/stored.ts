// The file of `haggle queueing run --out`.
import { decodeText, parseJson, refuseNewerFormat, validate } from "@haggle/core";
import { z } from "zod";
import { check, index, seed, stepCount } from "../input.js";
import { QueueingNetwork } from "../network/network.js";
import type { NetworkSpec } from "../network/spec.js";
import type { AgentCosts, QueueingComparison } from "./compare.js";
import { type QueueingRun, simulationSchema } from "./simulate.js";

/** An agent's costs, and what was recorded of its first run. */
export interface StoredAgentCosts extends Omit<AgentCosts, "firstRun"> {
  readonly firstRun: Pick<QueueingRun, "records" | "plans" | "explanations">;
}

/** A comparison, with the network and the options that would play it again. */
export interface StoredComparison extends Omit<QueueingComparison, "agents"> {
  readonly network: QueueingNetwork;
  readonly fluid: boolean;
  readonly discount: number;
  readonly recordEvery: number;
  readonly explain: readonly number[];
  readonly agents: StoredAgentCosts[];
}

const FORMAT_VERSION = 1;

const number = z.number();
// There are millions of these lists, which a schema would copy.
const numbers = z.custom<number[]>(
  (list) => Array.isArray(list) && list.every(Number.isFinite),
  "must be a list of numbers",
);
/** JSON has `null` for a number that is not finite. */
const nullFor = (value: number): z.ZodType<number> =>
  number.nullable().transform((stored) => stored ?? value);
const interval = { low: nullFor(Number.NaN), high: nullFor(Number.NaN) };

const recordSchema = z.object({
  step: index,
  state: numbers,
  action: numbers,
  rates: numbers.optional(),
  arrivals: numbers,
  processing: numbers,
  cost: number,
  totalCost: number,
  discountedCost: number,
  idleSteps: numbers,
});

const planSchema = z.object({
  step: index,
  length: number,
  horizon: number,
  state: numbers,
  workload: numbers,
  pools: z.array(numbers),
  bottlenecks: numbers,
  safetyStocks: numbers,
  target: numbers,
  mayIdle: numbers,
  reason: z.enum(["monotone", "cheaper", "hedging", "surplus", "bottlenecks", "time-optimal"]),
  face: z
    .object({ normal: numbers, height: number, lambda: number, threshold: nullFor(Infinity) })
    .optional(),
  foresight: z.object({ hedging: nullFor(Infinity), timeOptimal: nullFor(Infinity) }).optional(),
  rates: numbers,
  costRate: number,
  unmet: z.object({
    demandPlan: number,
    bottleneckIdleness: number,
    safetyStocks: number,
    otherIdleness: number,
  }),
});

const agentSchema = z.object({
  agent: z.string(),
  meanCost: number,
  ...interval,
  difference: z.object({ estimate: number, ...interval }),
  discountedCost: number,
  finalJobs: number,
  idleness: numbers,
  costs: numbers,
  explanations: z.array(z.object({ step: index, lines: z.array(z.string()) })),
  plans: z.array(planSchema),
  records: z.array(recordSchema),
});

const storedSchema = simulationSchema.extend({
  formatVersion: z.literal(FORMAT_VERSION),
  network: z.looseObject({}),
  seed,
  steps: stepCount,
  runs: stepCount,
  recordEvery: stepCount,
  agents: z.array(agentSchema).min(1),
});

const optionsSchema = z.strictObject({ source: z.string().optional() });

/** What `haggle queueing run --out` stored, as bytes, text or JSON. `source` names it in errors. */
export function parseComparison(
  stored: unknown,
  options: { readonly source?: string } = {},
): StoredComparison {
  const { source } = check(optionsSchema, options, "options");
  const subject = source ? `comparison ${source}` : "comparison";
  const text = stored instanceof Uint8Array ? decodeText(stored) : stored;
  const json = typeof text === "string" ? parseJson(text, source ?? "The comparison") : text;
  refuseNewerFormat(json, FORMAT_VERSION, subject);
  const { formatVersion, network, agents, ...settings } = validate(storedSchema, json, {
    code: "queueing/format",
    subject,
  });
  return {
    ...settings,
    network: new QueueingNetwork(network as unknown as NetworkSpec),
    agents: agents.map(({ meanCost, low, high, records, plans, explanations, ...costs }) => ({
      ...costs,
      meanCost: { estimate: meanCost, low, high },
      firstRun: { records, plans, explanations },
    })),
  };
}
