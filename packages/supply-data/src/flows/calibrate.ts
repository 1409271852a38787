import { HaggleError, show } from "@haggle/core";
import { isList } from "../shared/checks.js";
import { flatten, type Matrix } from "../shared/numbers.js";
import { INPUT } from "./problem.js";

/** The candidates whose sum is nearest to what was observed. */
export interface Calibration {
  /** For each product, the place of its candidate, from 0. */
  readonly choice: number[];
  /** The sum over all routes of the absolute difference. */
  readonly error: number;
  /** Whether every combination was tried. If not, no change of one product is better. */
  readonly exhaustive: boolean;
}

type Candidates = readonly (readonly Float64Array[])[];

/** Combinations times routes. */
const MAX_ENUMERATION = 200_000_000;
/** In all candidates together. */
const MAX_NUMBERS = 200_000_000;

/** Chooses one of each product's candidate flows, so that together they match an observed flow. */
export function calibrate(
  candidateFlows: readonly (readonly Matrix[])[],
  observed: Matrix,
): Calibration {
  const height = lengthOf(observed, "observed");
  const shape = [height, lengthOf(observed[0], "observed[0]")] as const;
  const target = flatten(observed, shape, { code: INPUT, name: "observed" });
  lengthOf(candidateFlows, "candidateFlows");
  const counts = candidateFlows.map((flows, place) => lengthOf(flows, `candidateFlows[${place}]`));
  if (counts.reduce((a, b) => a + b) * target.length > MAX_NUMBERS) {
    const limit = MAX_NUMBERS.toLocaleString("en-US");
    throw new HaggleError(INPUT, `The candidate flows are over the limit of ${limit} numbers.`);
  }
  const candidates = candidateFlows.map((flows, product) =>
    flows.map((flow, place) =>
      flatten(flow, shape, { code: INPUT, name: `candidateFlows[${product}][${place}]` }),
    ),
  );
  const exhaustive = counts.reduce((a, b) => a * b, target.length) <= MAX_ENUMERATION;
  const choice = exhaustive ? enumerate(candidates, target) : improve(candidates, target);
  const error = gap(remainder(candidates, choice, target), new Float64Array(target.length));
  return { choice, error, exhaustive };
}

function enumerate(candidates: Candidates, target: Float64Array): number[] {
  const choice = candidates.map(() => 0);
  // Products without a choice are taken off first, so that they cost nothing in the search.
  const open = [...candidates.keys()].filter((product) => candidates[product].length > 1);
  const start = remainder(candidates, choice, target);
  for (const product of open) subtract(start, start, candidates[product][0], -1);
  const scratch = open.map(() => new Float64Array(target.length));
  let [best, least] = [[...choice], Infinity];
  const visit = (depth: number, left: Float64Array): void => {
    const flows = candidates[open[depth]];
    for (let place = 0; place < flows.length; place++) {
      choice[open[depth]] = place;
      if (depth < open.length - 1) visit(depth + 1, subtract(scratch[depth], left, flows[place]));
      else {
        const error = gap(left, flows[place]);
        if (error < least) [best, least] = [[...choice], error];
      }
    }
  };
  if (open.length > 0) visit(0, start);
  return best;
}

/** Starts from the middle candidates, and changes one product at a time while that helps. */
function improve(candidates: Candidates, target: Float64Array): number[] {
  const choice = candidates.map((flows) => flows.length >> 1);
  const left = remainder(candidates, choice, target);
  const noise =
    1e-12 *
    target.reduce((total, each, route) => total + Math.abs(each) + Math.abs(left[route]), 0);
  for (let changed = true; changed; ) {
    changed = false;
    for (const [product, flows] of candidates.entries()) {
      subtract(left, left, flows[choice[product]], -1);
      const errors = flows.map((flow) => gap(left, flow));
      const best = errors.indexOf(errors.reduce((a, b) => Math.min(a, b)));
      if (errors[best] < errors[choice[product]] - noise) [choice[product], changed] = [best, true];
      subtract(left, left, flows[choice[product]]);
    }
  }
  return choice;
}

function remainder(
  candidates: Candidates,
  choice: readonly number[],
  target: Float64Array,
): Float64Array {
  const left = target.slice();
  for (const [product, flows] of candidates.entries()) subtract(left, left, flows[choice[product]]);
  return left;
}

function subtract(into: Float64Array, a: Float64Array, b: Float64Array, times = 1): Float64Array {
  for (let route = 0; route < a.length; route++) into[route] = a[route] - times * b[route];
  return into;
}

function gap(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let route = 0; route < a.length; route++) total += Math.abs(a[route] - b[route]);
  return total;
}

function lengthOf(list: unknown, name: string): number {
  if (isList(list) && list.length > 0) return list.length;
  throw new HaggleError(INPUT, `${name} must be a list that is not empty, got ${show(list)}.`);
}
