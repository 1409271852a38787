import type { Market } from "./problem.js";

/** Columns' factors can move this far, in logarithms, before the weights must be made afresh. */
const DRIFT = 200;

/**
 * The weights `exp(-steepness * cost)` of a gravity model, and Furness's pass over them.
 * A flow is the weights times a factor for each row and each column. The columns' factors are held
 * as logarithms, `potentials`, and absorbed into the weights before they overflow (Schmitzer 2019).
 */
export class Kernel {
  passes = 0;
  readonly #supply: Float64Array;
  readonly #demand: Float64Array;
  readonly #cost: Float64Array;
  readonly #weights: Float64Array;
  readonly #rowFactors: Float64Array;
  readonly #columnFactors: Float64Array;
  #absorbed: Float64Array | undefined;
  #steepness = 0;

  constructor({ supply, demand, total }: Market, cost: Float64Array) {
    this.#supply = supply.map((amount) => amount / total);
    this.#demand = demand;
    this.#cost = cost;
    this.#weights = new Float64Array(cost.length);
    this.#rowFactors = new Float64Array(supply.length);
    this.#columnFactors = new Float64Array(demand.length);
  }

  setSteepness(steepness: number): void {
    this.#steepness = steepness;
    this.#absorbed = undefined;
  }

  /** Scales every row to its supply, and returns each column's share of the total after that. */
  pass(potentials: Float64Array): Float64Array {
    const near = this.#absorbed?.every((old, column) => Math.abs(potentials[column] - old) < DRIFT);
    const absorbed = near && this.#absorbed ? this.#absorbed : this.#absorb(potentials);
    const factors = this.#columnFactors;
    for (let column = 0; column < factors.length; column++)
      factors[column] = this.#demand[column] && Math.exp(potentials[column] - absorbed[column]);
    const sums = new Float64Array(factors.length);
    scaleRows(this.#weights, this.#supply, factors, this.#rowFactors, sums);
    this.passes++;
    return sums.map((each, column) => each * factors[column]);
  }

  /** The flow of the latest pass, as shares of the total. */
  share(row: number, column: number): number {
    const weight = this.#weights[row * this.#demand.length + column];
    return this.#rowFactors[row] * weight * this.#columnFactors[column];
  }

  #absorb(potentials: Float64Array): Float64Array {
    const offsets = potentials.map((each, column) => (this.#demand[column] ? each : -Infinity));
    for (let start = 0; start < this.#cost.length; start += offsets.length)
      weighRow(this.#weights, this.#cost, start, this.#steepness, offsets);
    this.#absorbed = potentials.slice();
    return this.#absorbed;
  }
}

/** The largest weight of a row is 1, so that no row underflows as a whole. */
function weighRow(
  weights: Float64Array,
  cost: Float64Array,
  start: number,
  steepness: number,
  offsets: Float64Array,
): void {
  let largest = -Infinity;
  for (let column = 0; column < offsets.length; column++) {
    const exponent = offsets[column] - steepness * cost[start + column];
    weights[start + column] = exponent;
    if (exponent > largest) largest = exponent;
  }
  for (let cell = start; cell < start + offsets.length; cell++)
    weights[cell] = Math.exp(weights[cell] - largest);
}

/** Takes four rows at a time, which keeps the processor's adders busy and the rows in its cache. */
function scaleRows(
  weights: Float64Array,
  supply: Float64Array,
  columnFactors: Float64Array,
  rowFactors: Float64Array,
  sums: Float64Array,
): void {
  const [height, width] = [supply.length, sums.length];
  for (let row = 0; row < height; row += 4) {
    // Past the last row, this one is read again and counts for nothing.
    const startOf = (ahead: number): number => (row + ahead < height ? row + ahead : row) * width;
    const [a, b, c, d] = [startOf(0), startOf(1), startOf(2), startOf(3)];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let column = 0; column < width; column++) {
      const factor = columnFactors[column];
      sumA += weights[a + column] * factor;
      sumB += weights[b + column] * factor;
      sumC += weights[c + column] * factor;
      sumD += weights[d + column] * factor;
    }
    const factors = [sumA, sumB, sumC, sumD].map(
      (each, ahead) => (supply[row + ahead] ?? 0) / each,
    );
    rowFactors.set(factors.slice(0, height - row), row);
    const [forA, forB, forC, forD] = factors;
    for (let column = 0; column < width; column++) {
      sums[column] +=
        weights[a + column] * forA +
        weights[b + column] * forB +
        (weights[c + column] * forC + weights[d + column] * forD);
    }
  }
}
