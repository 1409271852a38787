// The production graph: what can be made from what, and on which line.
import { z } from "zod";
import { LIMITS } from "./limits.js";

export const index = z.int().min(0);
export const money = z.number().min(0).max(LIMITS.money);
export const units = z.int().min(0).max(LIMITS.quantity);
const level = index.max(LIMITS.levels);

function flowsAt(fraction: number) {
  const flow = z.strictObject({
    product: index,
    quantity: units.min(1),
    /** How far into a run it is taken or given. */
    fraction: z.number().min(0).max(1).default(fraction),
  });
  return z.array(flow).max(LIMITS.flows);
}

export const productSchema = z.strictObject({
  level,
  /** If `null`, it is derived from what the product costs to make. */
  catalogPrice: money.nullable().default(null),
});

export const processSchema = z.strictObject({
  level: level.default(0),
  /** If `null`, it is the mean cost of the process's profiles. */
  historicalCost: money.nullable().default(null),
  inputs: flowsAt(0),
  outputs: flowsAt(1).min(1),
});

export const profileSchema = z.strictObject({
  process: index,
  line: index,
  /** The days that a run takes. */
  nSteps: z.int().min(1).max(LIMITS.days),
  cost: money,
  initialPauseCost: money.default(0),
  runningPauseCost: money.default(0),
  resumptionCost: money.default(0),
  cancellationCost: money.default(0),
});

/** What every factory has, in a world or on its own. */
export const plantShape = {
  wallet: money,
  /** By product. Those left out start at 0. */
  storage: z.array(units).max(LIMITS.products).default([]),
  /** Over all products. `null` is no limit. */
  maxStorage: units.nullable().default(null),
  profiles: z.array(profileSchema).max(LIMITS.profiles),
};

/** A product. Its id is its place in the list of products. */
export type Product = Readonly<z.output<typeof productSchema>>;
/** A way to turn some products into others. */
export type Process = Readonly<z.output<typeof processSchema>>;
/** One input or output of a process. */
export type Flow = Readonly<Process["inputs"][number]>;
/** What it takes for one line of one factory to run one process. */
export type ManufacturingProfile = Readonly<z.output<typeof profileSchema>>;
export type PlantSpec = z.output<z.ZodObject<typeof plantShape>>;

/** Says what is wrong with a factory that is to run these processes, if anything is. */
export function plantProblem({ profiles }: PlantSpec, nProcesses: number): string | undefined {
  const stray = profiles.findIndex(({ process }) => process >= nProcesses);
  if (stray >= 0)
    return `profiles[${stray}].process is ${profiles[stray].process}, but ${only(nProcesses, "process", "processes")}`;
  const nLines = countLines(profiles);
  if (nLines <= LIMITS.lines) return undefined;
  return `profiles use ${nLines} lines, and the limit is ${LIMITS.lines}`;
}

export function countLines(profiles: readonly ManufacturingProfile[]): number {
  return new Set(profiles.map(({ line }) => line)).size;
}

/** "the products are 0 to 3", for a message about a number that is none of them. */
export function only(count: number, one: string, many = `${one}s`): string {
  if (count === 0) return `there are no ${many}`;
  return count === 1 ? `the only ${one} is 0` : `the ${many} are 0 to ${count - 1}`;
}
