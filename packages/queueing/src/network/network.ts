import { refuseNewerFormat } from "@haggle/core";
import {
  indicator,
  type Matrix,
  placesWhere,
  range,
  scaled,
  transposed,
  type Vector,
  zeros,
} from "../algebra.js";
import { check } from "../input.js";
import { type Activity, activityOf } from "./activity.js";
import { checkDynamics, checkShapes } from "./consistency.js";
import { type NetworkOverrides, withOverrides } from "./overrides.js";
import {
  type ArrivalProcess,
  type ClosedLoop,
  FORMAT_VERSION,
  type ModelType,
  type NetworkSpec,
  networkSchema,
  type Processing,
} from "./spec.js";

/** One row of C. */
export interface Resource {
  readonly activities: readonly number[];
  /** False for a row that only couples other resources. */
  readonly physical: boolean;
  /** Each row, times the state, is work within its reach. */
  readonly boundary: Matrix;
}

/** A checked network. Unlike those of its `NetworkSpec`, its rates are probabilities per step. */
export class QueueingNetwork {
  readonly name: string;
  /** Δ, the time that a step takes. */
  readonly timeScale: number;
  /** B times Δ. */
  readonly stepRates: Matrix;
  /** α times Δ. */
  readonly stepArrivals: Vector;
  /** Of each buffer's arrivals in a step. */
  readonly arrivalVariance: Vector;
  readonly constituency: Matrix;
  readonly cost: Vector;
  readonly capacities: Vector;
  readonly initialState: Vector | { readonly below: number };
  readonly activities: readonly Activity[];
  readonly resources: readonly Resource[];
  readonly modelType: ModelType;
  readonly surplusBuffers: readonly number[];
  /** Where demand waits: of each match's two buffers, the one that nothing fills. */
  readonly deficitBuffers: readonly number[];
  readonly arrivals: ArrivalProcess;
  readonly processing: Processing;
  readonly jobConservation: boolean;
  readonly episodeLength: number;
  readonly closedLoop: ClosedLoop | undefined;
  readonly #spec: NetworkSpec;

  constructor(input: NetworkSpec) {
    refuseNewerFormat(input, FORMAT_VERSION, "network");
    const spec = check(networkSchema, input, "network");
    checkShapes(spec);
    this.#spec = spec;
    const buffers = spec.rates.length;
    const fastest = Math.max(...spec.rates.map((row) => Math.max(...row.map(Math.abs))));
    this.name = spec.name ?? "network";
    this.timeScale = fastest > 1 ? 1 / (1.1 * fastest) : 1;
    this.stepRates = spec.rates.map((row) => scaled(row, this.timeScale));
    this.stepArrivals = scaled(spec.arrivalRates, this.timeScale);
    this.arrivals = spec.arrivals ?? "poisson";
    this.arrivalVariance = varianceOf(this.arrivals, this.stepArrivals, spec.arrivalVariance);
    this.constituency = spec.constituency;
    this.cost = spec.cost ?? indicator(buffers, range(buffers));
    this.capacities = range(buffers).map((buffer) => spec.capacities?.[buffer] ?? Infinity);
    this.initialState = spec.initialState ?? zeros(buffers);
    const uses = transposed(spec.constituency);
    this.activities = transposed(this.stepRates).map((effects, place) =>
      activityOf(effects, uses[place], place),
    );
    this.resources = spec.constituency.map((row, place) => {
      const activities = placesWhere(row, (used) => used === 1);
      const drained = activities.flatMap((activity) => this.activities[activity].drains);
      const boundary = spec.boundary?.[place] ?? [indicator(buffers, drained)];
      return { activities, physical: !spec.nonPhysical?.includes(place), boundary };
    });
    this.surplusBuffers = spec.surplusBuffers ?? [];
    this.deficitBuffers = deficitsOf(this.activities, this.surplusBuffers);
    this.modelType = spec.modelType ?? (this.surplusBuffers.length > 0 ? "pull" : "push");
    this.processing = spec.processing ?? "bernoulli";
    this.jobConservation = spec.jobConservation ?? true;
    this.episodeLength = spec.episodeLength ?? Infinity;
    this.closedLoop = spec.closedLoop;
    checkDynamics(this);
  }

  /** A new network with some entries replaced. */
  with(overrides: NetworkOverrides): QueueingNetwork {
    return new QueueingNetwork(withOverrides(this.#spec, overrides));
  }

  /** What it was made from, with the rates per unit of time. */
  toJSON(): NetworkSpec {
    return structuredClone({ formatVersion: FORMAT_VERSION, ...this.#spec });
  }
}

/** Wherever a network is asked for, its plain form will do. */
export type NetworkLike = QueueingNetwork | NetworkSpec;

export function asNetwork(network: NetworkLike): QueueingNetwork {
  return network instanceof QueueingNetwork ? network : new QueueingNetwork(network);
}

/** Whether some activity takes up two rows of C, so that resources cannot decide alone. */
export function sharesActivities({ activities }: QueueingNetwork): boolean {
  return activities.some(({ resources }) => resources.length > 1);
}

function varianceOf(process: ArrivalProcess, means: Vector, given: Vector | undefined): Vector {
  if (process === "bernoulli") return means.map((mean) => mean * (1 - mean));
  if (process === "deterministic") return zeros(means.length);
  return process === "batch" && given ? given : means;
}

function deficitsOf(activities: readonly Activity[], surplus: readonly number[]): number[] {
  const goods = new Set([...surplus, ...activities.flatMap(({ fills }) => fills)]);
  const deficits = activities.flatMap(({ kind, drains }) =>
    kind === "match" ? drains.filter((buffer) => !goods.has(buffer)).slice(-1) : [],
  );
  return [...new Set(deficits)].sort((a, b) => a - b);
}
