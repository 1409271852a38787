import { didYouMean, refuseNewerFormat, show } from "@haggle/core";
import { Digraph, topologicalOrder } from "@haggle/graph";
import { z } from "zod";
import { sum } from "../algebra.js";
import { amount, check, index, invalid, positive } from "../input.js";

/** Times are in whole periods. */
export interface GsmStage {
  readonly id: string;
  readonly leadTime: number;
  /** What the stage adds to the cost of holding a unit for a period. */
  readonly addedCost: number;
  /** φ: by supplier, the units that go into one of its own. */
  readonly inputs?: Readonly<Record<string, number>>;
  /** In a period. This and the next two go together, on each stage that supplies no other. */
  readonly demandMean?: number;
  readonly demandStandardDeviation?: number;
  /** The deviations of demand to cover, such as 1.645. */
  readonly safetyFactor?: number;
  /** Default: none. */
  readonly maxServiceTime?: number;
  readonly minServiceTime?: number;
  readonly minInboundTime?: number;
  readonly maxInboundTime?: number;
  /** The most that it can make in a period. Its suppliers must serve it alone. */
  readonly capacity?: number;
  /** Its own pooling exponent, in place of the chain's. */
  readonly riskPooling?: number;
}

/** A supply chain under the guaranteed-service model, which is also its JSON file. */
export interface GsmChain {
  readonly formatVersion?: 1;
  readonly stages: readonly GsmStage[];
  /** p: 2, the default, if demands are independent, and 1 for no pooling. */
  readonly riskPooling?: number;
  /** What a stage pools the demand of: the `demand-stages` below it (default) or its direct `customers`. */
  readonly poolOver?: "demand-stages" | "customers";
  /** Multiplies each supplier's holding rate by φ. Default false. */
  readonly weightedHolding?: boolean;
}

/** A checked stage, with its place in the chain. */
export interface Stage extends GsmStage {
  readonly suppliers: Link[];
  readonly customers: Link[];
  readonly riskPooling: number;
  /** h. */
  readonly holdingRate: number;
}

export interface Link {
  readonly stage: Stage;
  readonly units: number;
}

export interface Chain {
  /** Suppliers first. */
  readonly stages: readonly Stage[];
  readonly poolOver: NonNullable<GsmChain["poolOver"]>;
}

export const MAX_STAGES = 5_000;
export const MAX_PERIODS = 10_000;

const periods = index.max(MAX_PERIODS);
const name = z.string().min(1).normalize("NFC");
const exponent = z.number().min(1).max(100);

const chainSchema = z.strictObject({
  formatVersion: z.literal(1).optional(),
  stages: z
    .array(
      z.strictObject({
        id: name,
        leadTime: periods,
        addedCost: amount,
        inputs: z.record(name, positive).optional(),
        demandMean: amount.optional(),
        demandStandardDeviation: amount.optional(),
        safetyFactor: amount.optional(),
        maxServiceTime: periods.optional(),
        minServiceTime: periods.optional(),
        minInboundTime: periods.optional(),
        maxInboundTime: periods.optional(),
        capacity: positive.optional(),
        riskPooling: exponent.optional(),
      }),
    )
    .min(1)
    .max(MAX_STAGES),
  riskPooling: exponent.default(2),
  poolOver: z.enum(["demand-stages", "customers"]).default("demand-stages"),
  weightedHolding: z.boolean().default(false),
});

export function refuse(id: string, problem: string): Error {
  return invalid("supply chain", `stage ${show(id)} ${problem}`);
}

export function chainOf(input: GsmChain): Chain {
  refuseNewerFormat(input, 1, "supply chain");
  const spec = check(chainSchema, input, "supply chain");
  const given = new Map<string, GsmStage>();
  for (const stage of spec.stages) {
    if (given.has(stage.id)) throw refuse(stage.id, "is listed twice");
    given.set(stage.id, stage);
  }
  const arcs = spec.stages.flatMap(({ id, inputs = {} }) =>
    Object.keys(inputs).map((supplier): [string, string] => {
      if (given.has(supplier)) return [supplier, id];
      const hint = didYouMean(supplier, given.keys());
      throw refuse(id, `has the supplier ${show(supplier)}, which is no stage.${hint}`);
    }),
  );
  const stages = new Map<string, Stage>();
  for (const id of topologicalOrder(Digraph.of(arcs, [...given.keys()]))) {
    const own = given.get(id) as GsmStage;
    const suppliers = Object.entries(own.inputs ?? {}).map(([supplier, units]) => ({
      stage: stages.get(supplier) as Stage,
      units,
    }));
    const inherited = suppliers.map(
      ({ stage, units }) => stage.holdingRate * (spec.weightedHolding ? units : 1),
    );
    const riskPooling = own.riskPooling ?? spec.riskPooling;
    const holdingRate = own.addedCost + sum(inherited);
    const stage = { ...own, suppliers, customers: [], riskPooling, holdingRate };
    for (const { stage: supplier, units } of suppliers) supplier.customers.push({ stage, units });
    stages.set(id, stage);
  }
  for (const stage of stages.values()) checkStage(stage);
  return { stages: [...stages.values()], poolOver: spec.poolOver };
}

function checkStage(stage: Stage): void {
  const { id, customers, suppliers, capacity } = stage;
  for (const field of ["demandMean", "demandStandardDeviation", "safetyFactor"] as const) {
    if (customers.length === 0 && stage[field] === undefined)
      throw refuse(id, `supplies no other, so it faces demand and needs ${field}`);
    if (customers.length > 0 && (stage[field] ?? 0) > 0)
      throw refuse(
        id,
        `supplies others, so it cannot have ${field}. Give its own demand a stage of its own`,
      );
  }
  const shared = suppliers.find((supplier) => supplier.stage.customers.length > 1);
  if (capacity !== undefined && shared)
    throw refuse(
      id,
      `has a capacity, so its supplier ${show(shared.stage.id)} must serve it alone`,
    );
}
