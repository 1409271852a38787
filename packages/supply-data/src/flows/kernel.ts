import type { Matrix } from "../shared/numbers.js";
import type { Flow, Market } from "./problem.js";
import { type Workspace, workspace } from "./simd/workspace.js";

/** Columns' factors can move this far, in logarithms, before the weights must be made afresh. */
const DRIFT = 100;

/**
 * The weights `exp(-steepness * cost)` of a gravity model, and Furness's pass over them.
 * A flow is the weights times a factor for each row and each column. The columns' factors are held
 * as logarithms, `potentials`, and absorbed into the weights before they overflow (Schmitzer 2019).
 * Only the newest kernel can be used, because they share their memory.
 */
export class Kernel {
  passes = 0;
  readonly #market: Market;
  readonly #cost: Matrix;
  readonly #simd: Workspace;
  readonly #weights: readonly Float64Array[];
  readonly #rowFactors: Float64Array;
  readonly #columnFactors: Float64Array;
  readonly #scratch: Float64Array;
  #absorbed: Float64Array | undefined;
  #steepness = 0;

  constructor(market: Market, cost: Matrix) {
    const [height, stride] = [market.supply.length, 4 * Math.ceil(market.demand.length / 4)];
    this.#market = market;
    this.#cost = cost;
    this.#simd = workspace((height + 2) * stride);
    const rowAt = (row: number): Float64Array =>
      this.#simd.cells.subarray(row * stride, (row + 1) * stride);
    this.#weights = Array.from({ length: height }, (_, row) => rowAt(row));
    this.#columnFactors = rowAt(height).fill(0);
    this.#scratch = rowAt(height + 1);
    this.#rowFactors = new Float64Array(height);
  }

  setSteepness(steepness: number): void {
    this.#steepness = steepness;
    this.#absorbed = undefined;
  }

  /** Scales every row to its supply, and returns each column's share of the total after that. */
  pass(potentials: Float64Array): Float64Array {
    const { supply, demand, total } = this.#market;
    const near = this.#absorbed?.every((old, column) => Math.abs(potentials[column] - old) < DRIFT);
    const absorbed = near && this.#absorbed ? this.#absorbed : this.#absorb(potentials);
    const [factors, sums, { dot, addTo }] = [
      this.#columnFactors,
      this.#scratch.fill(0),
      this.#simd,
    ];
    for (let column = 0; column < demand.length; column++)
      factors[column] = demand[column] && Math.exp(potentials[column] - absorbed[column]);
    const [bytes, factorsAt, sumsAt] = [sums.byteLength, factors.byteOffset, sums.byteOffset];
    for (let row = 0; row < supply.length; row++) {
      this.#rowFactors[row] =
        supply[row] && supply[row] / total / dot(row * bytes, factorsAt, bytes);
      addTo(sumsAt, row * bytes, this.#rowFactors[row], bytes);
    }
    this.passes++;
    return demand.map((_, column) => sums[column] * factors[column]);
  }

  /** The flow of the latest pass. */
  flow(): Flow {
    const { demand, distance, total } = this.#market;
    // Copies of a list of fractions are the cheapest lists to fill with fractions.
    const blank = new Array<number>(demand.length).fill(0.5);
    const flow = this.#weights.map(() => blank.slice());
    let totalCost = 0;
    for (const [row, amounts] of flow.entries()) {
      const factor = total * this.#rowFactors[row];
      totalCost += fillRow(amounts, this.#weights[row], factor, this.#columnFactors, distance[row]);
    }
    return { flow, totalCost, meanDistance: totalCost / total };
  }

  /** The largest weight of each row is 1, so that no row underflows as a whole. */
  #absorb(potentials: Float64Array): Float64Array {
    const [{ demand }, { exponents, exp }] = [this.#market, this.#simd];
    const offsets = this.#scratch.fill(-Infinity);
    for (const column of demand.keys())
      if (demand[column] > 0) offsets[column] = potentials[column];
    for (const [row, weights] of this.#weights.entries()) {
      const { byteOffset, byteLength } = weights;
      weights.fill(0, demand.length).set(this.#cost[row]);
      exp(
        byteOffset,
        exponents(byteOffset, offsets.byteOffset, this.#steepness, byteLength),
        byteLength,
      );
    }
    this.#absorbed = potentials.slice();
    return this.#absorbed;
  }
}

/** Returns the row's cost. */
function fillRow(
  flow: number[],
  weights: Float64Array,
  rowFactor: number,
  columnFactors: Float64Array,
  distances: ArrayLike<number>,
): number {
  let cost = 0;
  for (let column = 0; column < distances.length; column++) {
    const amount = rowFactor * weights[column] * columnFactors[column];
    flow[column] = amount;
    cost += amount * distances[column];
  }
  return cost;
}
