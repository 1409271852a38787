import { DemandSource, type DemandSpec, Policy, type PolicySpec, Random } from "@haggle/inventory";
import * as helpers from "@haggle/inventory/helpers";
import { DisruptionProcess } from "@haggle/inventory/network";
import type { FiniteDistribution } from "@haggle/stats/distributions";
import { byOp } from "./dispatch.js";

interface PolicyInput {
  readonly policy: PolicySpec;
  readonly positions: readonly number[];
  readonly orderCapacity?: number;
  readonly partnerPosition?: number;
}

export function runPolicy({
  policy,
  positions,
  orderCapacity,
  partnerPosition,
}: PolicyInput): unknown {
  const limits = {
    capacity: orderCapacity ?? undefined,
    partnerPosition: partnerPosition ?? undefined,
  };
  return { orders: positions.map((position) => new Policy(policy).order(position, limits)) };
}

interface DemandInput {
  readonly demand: DemandSpec;
  readonly leadTime?: number | null;
  readonly x: readonly number[];
  readonly p: readonly number[];
  readonly periods: number;
}

export function runDistribution({ demand, leadTime, x, p }: DemandInput): unknown {
  const source = new DemandSource(demand);
  const total =
    typeof leadTime === "number" ? source.leadTimeDistribution(leadTime) : source.distribution;
  return {
    mean: total?.mean,
    standardDeviation: total?.standardDeviation,
    cdf: x.map((value) => total?.cdf(value)),
    quantile: p.map((level) => total?.quantile(level)),
  };
}

interface MarkovInput {
  readonly disruptionProbability: number;
  readonly recoveryProbability: number;
  readonly uniforms: readonly number[];
}

export const runSequence = byOp({
  demand({ demand, periods }: DemandInput) {
    const source = new DemandSource(demand);
    const random = new Random(0);
    return { values: Array.from({ length: periods }, (_, period) => source.draw(period, random)) };
  },
  markov({ uniforms, ...chain }: MarkovInput) {
    const process = new DisruptionProcess(chain);
    const values = uniforms.map((uniform) => Number(process.advance({ next: () => uniform })));
    return { values, steadyStateDown: process.steadyStateDown };
  },
});

interface SumInput {
  readonly arrays: readonly (readonly number[])[];
  readonly n: number;
  readonly lo: number;
  readonly hi: number;
  readonly x: readonly number[];
  readonly probabilities: readonly number[];
}

/** Over every sum from n lo to n hi, those that cannot occur too. */
function pmfOf({ values, probabilities }: FiniteDistribution, { n, lo, hi }: SumInput): unknown {
  const chances = new Map(values.map((value, place) => [value, probabilities[place]]));
  const pmf = Array.from(
    { length: n * (hi - lo) + 1 },
    (_, step) => chances.get(n * lo + step) ?? 0,
  );
  return { lo: n * lo, pmf };
}

export const runConvolution = byOp({
  convolveMany: ({ arrays }: SumInput) => ({ pmf: helpers.convolveMany(arrays) }),
  irwinHallCdf: ({ n, x }: SumInput) => ({ cdf: x.map((value) => helpers.irwinHallCdf(value, n)) }),
  sumOfContinuousUniforms: ({ n, lo, hi, x }: SumInput) => ({
    cdf: x.map((value) => helpers.sumOfContinuousUniforms(n, lo, hi).cdf(value)),
  }),
  sumOfDiscreteUniforms: (input: SumInput) =>
    pmfOf(helpers.sumOfDiscreteUniforms(input.n, input.lo, input.hi), input),
  sumOfDiscretes: (input: SumInput) =>
    pmfOf(helpers.sumOfDiscretes(input.n, input.lo, input.hi, input.probabilities), input),
});

type Dict = Readonly<Record<string, number>>;

const HELPERS: Readonly<Record<string, (...args: never[]) => unknown>> = {
  ...helpers,
  findNearest: (list: number[], values: number[], sorted: boolean) =>
    helpers.findNearest(list, values, { sorted }),
  dictMatch: (a: Dict, b: Dict, requirePresence: boolean) =>
    helpers.dictMatch(a, b, { requirePresence }),
  sortDictByKeys(pairs: [number | null, number][], ascending: boolean, returnValues: boolean) {
    const sorted = helpers.sortDictByKeys(pairs, { ascending });
    return [...(returnValues ? sorted.values() : sorted.keys())];
  },
};

export function runHelper({ op, args }: { readonly op: string; readonly args: never[] }): unknown {
  return { value: HELPERS[op](...args) };
}
