import { z } from "zod";
import type { Matrix, Vector } from "../algebra.js";
import { amount, index, MAX_SIZE, real, stepCount } from "../input.js";

export const FORMAT_VERSION = 1;
/** The most buffers, activities or resources. */
export const MAX_PARTS = 500;
const MAX_DELAY = 1_000_000;

export type ModelType = "push" | "pull" | "push-pull";
export type ArrivalProcess = "poisson" | "bernoulli" | "batch" | "deterministic";
export type Processing = "bernoulli" | "poisson" | "deterministic";

/** Goods that met demand travel back to a supplier, which sends only what it holds. */
export interface ClosedLoop {
  /** For each deficit buffer, the resource to which its goods return, and the steps that takes. */
  readonly returns: readonly {
    readonly deficit: number;
    readonly supplier: number;
    readonly delay: number;
  }[];
  /** What each resource holds at the start. Default: nothing. */
  readonly initialStocks?: Vector;
}

/** A network as plain data, which is also its JSON file. Rates are per unit of time. */
export interface NetworkSpec {
  readonly formatVersion?: 1;
  readonly name?: string;
  /** B, buffers by activities: negative where an activity drains, and positive where it fills. */
  readonly rates: Matrix;
  /** α, by buffer. */
  readonly arrivalRates: Vector;
  /** C, resources by activities: 1 where the activity takes up the resource. */
  readonly constituency: Matrix;
  /** For each job and step, by buffer. Default 1. */
  readonly cost?: Vector;
  /** Jobs by buffer, or whole numbers drawn uniformly from 0 to below a cap. Default 0. */
  readonly initialState?: Vector | { readonly below: number };
  /** By resource, 0/1 rows that mark the work within its reach. Default: the buffers it drains. */
  readonly boundary?: readonly Matrix[];
  /** The rows of `constituency` that are no resources, but only couple those that are. */
  readonly nonPhysical?: readonly number[];
  /** By buffer. Null, the default, is unbounded. */
  readonly capacities?: readonly (number | null)[];
  /** Default: `pull` if there are `surplusBuffers`, or else `push`. */
  readonly modelType?: ModelType;
  readonly surplusBuffers?: readonly number[];
  /** Default `poisson`. */
  readonly arrivals?: ArrivalProcess;
  /** By buffer and per step, for `batch` arrivals. */
  readonly arrivalVariance?: Vector;
  /** How many jobs a chosen activity moves. Default `bernoulli`. */
  readonly processing?: Processing;
  /** An activity takes only what its buffer holds. Default true; if false, overdrawing is an error. */
  readonly jobConservation?: boolean;
  /** The steps after which an episode is over. Default: never. */
  readonly episodeLength?: number;
  readonly closedLoop?: ClosedLoop;
}

const list = <Entry extends z.ZodType>(entry: Entry): z.ZodArray<Entry> =>
  z.array(entry).max(MAX_PARTS);
const bits = list(z.literal([0, 1]));

export const networkSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  rates: list(list(real).min(1)).min(1),
  arrivalRates: list(amount),
  constituency: list(bits).min(1),
  cost: list(amount).optional(),
  initialState: z
    .union(
      [list(amount), z.strictObject({ below: z.int().min(1).max(MAX_SIZE) })],
      'must be a list of jobs by buffer, or { "below": cap }',
    )
    .optional(),
  boundary: list(list(bits)).optional(),
  nonPhysical: list(index).optional(),
  capacities: list(amount.nullable()).optional(),
  modelType: z.enum(["push", "pull", "push-pull"]).optional(),
  surplusBuffers: list(index).optional(),
  arrivals: z.enum(["poisson", "bernoulli", "batch", "deterministic"]).optional(),
  arrivalVariance: list(amount).optional(),
  processing: z.enum(["bernoulli", "poisson", "deterministic"]).optional(),
  jobConservation: z.boolean().optional(),
  episodeLength: stepCount.optional(),
  closedLoop: z
    .strictObject({
      returns: list(
        z.strictObject({ deficit: index, supplier: index, delay: index.max(MAX_DELAY) }),
      ),
      initialStocks: list(amount).optional(),
    })
    .optional(),
});
