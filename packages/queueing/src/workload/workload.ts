import { minimize } from "@haggle/inventory/internal/lp";
import { z } from "zod";
import {
  dot,
  indicator,
  type Matrix,
  placesWhere,
  plus,
  scaled,
  sum,
  times,
  transposed,
  type Vector,
  zeros,
} from "../algebra.js";
import { check, checkList, real } from "../input.js";
import { asNetwork, type NetworkLike, type QueueingNetwork } from "../network/network.js";
import { extremeRays } from "./extreme-rays.js";
import { capacityLimits } from "./load.js";

/** A network's workload vectors, by falling load. */
export interface Workload {
  /** Ξ. Row k times the state is the work, in steps, that vector k has yet to do. */
  readonly matrix: Matrix;
  /** For each vector, the share of each resource in it. */
  readonly nu: Matrix;
  readonly loads: Vector;
}

/** Which vectors to keep. Default: all. */
export interface WorkloadOptions {
  /** The first so many. */
  readonly count?: number;
  /** Those whose load is above this. */
  readonly loadThreshold?: number;
}

const workloadOptionsSchema = z.strictObject({
  count: z.int().min(1).optional(),
  loadThreshold: real.optional(),
});

const NEGATIVE = -1e-4;
const BOTTLENECK_SHARE = 0.05;

const known = new WeakMap<QueueingNetwork, Workload>();

/** The vertices (ξ, ν) with ξ ≠ 0 of {Bᵀξ + Cᵀν ≥ 0, Σν ≤ 1, ν ≥ 0}. */
export function workloadOf(network: NetworkLike, options: WorkloadOptions = {}): Workload {
  const { count, loadThreshold } = check(workloadOptionsSchema, options, "workload options");
  const checked = asNetwork(network);
  const all = known.get(checked) ?? enumerate(checked);
  known.set(checked, all);
  const heavy = placesWhere(all.loads, (load) => load > (loadThreshold ?? -Infinity));
  return selected(all, heavy.slice(0, count));
}

export function selected({ matrix, nu, loads }: Workload, vectors: readonly number[]): Workload {
  return {
    matrix: vectors.map((k) => [...matrix[k]]),
    nu: vectors.map((k) => [...nu[k]]),
    loads: vectors.map((k) => loads[k]),
  };
}

function enumerate(network: QueueingNetwork): Workload {
  const { stepRates, stepArrivals, constituency, resources } = network;
  const buffers = stepRates.length;
  const size = buffers + resources.length;
  // Each vertex is where an extreme ray of the cone without Σν ≤ 1 reaches Σν = 1.
  const rays = extremeRays([
    ...resources.map((_, resource) => indicator(size, [buffers + resource])),
    ...transposed([...stepRates, ...constituency]),
  ]);
  const vectors = rays
    .filter((ray) => sum(ray.slice(buffers)) > 0)
    .map((ray) => scaled(ray, 1 / sum(ray.slice(buffers))).map((x) => (Math.abs(x) > 1e-9 ? x : 0)))
    .map((ray) => ({ xi: ray.slice(0, buffers), nu: ray.slice(buffers) }))
    .filter(({ xi }) => xi.some((x) => x !== 0))
    .filter(({ xi }) => xi.every((x) => x >= NEGATIVE) || canDrainAll(network, xi))
    .map((vector) => ({ ...vector, load: dot(vector.xi, stepArrivals) }))
    .sort((a, b) =>
      Math.abs(a.load - b.load) > 1e-10 ? b.load - a.load : lead(a.nu) - lead(b.nu),
    );
  return {
    matrix: vectors.map(({ xi }) => xi),
    nu: vectors.map(({ nu }) => nu),
    loads: vectors.map(({ load }) => load),
  };
}

function lead(nu: Vector): number {
  return nu.findIndex((share) => share > 0);
}

/** Whether every buffer can be drained at once while this vector is fully busy. */
function canDrainAll(network: QueueingNetwork, xi: Vector): boolean {
  const [coefficients] = workRates(network, [xi]);
  const { status } = minimize({
    cost: zeros(network.activities.length),
    constraints: [
      ...capacityLimits(network),
      { coefficients, min: -1, max: -1 },
      ...network.stepRates.map((row) => ({ coefficients: row, max: NEGATIVE })),
    ],
  });
  return status === "optimal";
}

/** ΞB: how each activity changes each workload in a step. */
export function workRates({ stepRates }: QueueingNetwork, matrix: Matrix): number[][] {
  const effects = transposed(stepRates);
  return matrix.map((xi) => times(effects, xi));
}

/** The activities that use vector k's resources without doing its work in full, or that add to it. */
export function wastefulActivities(
  network: QueueingNetwork,
  { matrix, nu }: Pick<Workload, "matrix" | "nu">,
  k: number,
): number[] {
  const waste = plus(
    workRates(network, [matrix[k]])[0],
    times(transposed(network.constituency), nu[k]),
  );
  return placesWhere(waste, (lost) => lost > 1e-6);
}

/** The share of its time that each vector idles under the rates z: 1 + ΞBz. */
export function idleness(
  network: NetworkLike,
  { matrix }: Pick<Workload, "matrix">,
  rates: ArrayLike<number>,
): number[] {
  const checked = asNetwork(network);
  const z = checkList(rates, checked.activities.length, "rates");
  return times(workRates(checked, matrix), z).map((change) => 1 + change);
}

/** δ, the work that each vector can shed in a step. */
export function driftsOf({ loads }: Pick<Workload, "loads">): number[] {
  return loads.map((load) => 1 - load);
}

/** T(w), the steps that the slowest vector needs to finish its work. */
export function timeToFinish({ loads }: Pick<Workload, "loads">, w: Vector): number {
  return Math.max(...w.map((work, k) => work / (1 - loads[k])));
}

/** The vectors that need as long as the slowest to finish the workload w, or nearly. */
export function dynamicBottlenecks(
  workload: Pick<Workload, "matrix" | "loads">,
  w: ArrayLike<number>,
): number[] {
  const work = checkList(w, workload.loads.length, "workload", z.number());
  const longest = timeToFinish(workload, work);
  return placesWhere(driftsOf(workload), (drift, k) => {
    const oneJob = Math.max(...workload.matrix[k].map(Math.abs)) / drift;
    return longest - work[k] / drift <= Math.max(BOTTLENECK_SHARE * longest, oneJob);
  });
}
