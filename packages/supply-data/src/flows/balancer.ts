import { HaggleError } from "@haggle/core";
import { dot, type Matrix } from "../shared/numbers.js";
import { Kernel } from "./kernel.js";
import { type Flow, type Market, nameOf } from "./problem.js";

/** Every receiver gets its demand to within this share of it. */
const TOLERANCE = 1e-10;
const ROUNDING = 1e-12;
const MAX_PASSES = 50_000;
/** How many earlier passes shape the next: few at first, which is quick, and more if it drags on. */
const MEMORY = { low: 6, high: 100 };
const MAX_TRIALS = 60;
/** The most that a pass proposes to change a factor by, as a logarithm. */
const MAX_MOVE = 30;
/** Steeper weights than `exp(-GENTLE)` are approached in stages. */
const GENTLE = 100;
const SAMPLED_ROWS = 32;
/** Past this, rounding in the exponents is larger than the tolerance. */
const MAX_STEEPNESS = 1e9;

/** The columns' factors as logarithms, and what each column then gets beyond its demand. */
interface State {
  readonly potentials: Float64Array;
  readonly shares: Float64Array;
  readonly excess: Float64Array;
}

/** A move, and the change in excess that it made. */
interface Lesson {
  readonly move: Float64Array;
  readonly change: Float64Array;
  readonly curvature: number;
}

/**
 * Scales rows and columns in turn until both hold. Plain turns can take millions of passes when
 * the weights are steep. The excess is the gradient of a convex function of the potentials, so each
 * turn is corrected by the earlier ones as in L-BFGS (Nocedal 1980), which leads to the same flow.
 */
export class Balancer {
  readonly #market: Market;
  readonly #kernel: Kernel;
  readonly #wanted: Float64Array;
  readonly #spread: number;
  #potentials: Float64Array;
  #steepness = 0;

  /** A route's weight is `exp(-steepness * cost)`. */
  constructor(market: Market, cost: Matrix) {
    this.#market = market;
    this.#kernel = new Kernel(market, cost);
    this.#wanted = market.demand.map((amount) => amount / market.total);
    this.#potentials = new Float64Array(market.demand.length);
    this.#spread = spreadOf(cost);
  }

  /** Over the whole matrix, so far. */
  get passes(): number {
    return this.#kernel.passes;
  }

  /** It starts from the previous call's factors. */
  balance(steepness: number): Flow {
    if (steepness * this.#spread > MAX_STEEPNESS) {
      const message = `beta is too large for these distances: it can be ${(MAX_STEEPNESS / this.#spread).toPrecision(2)}. The flow is then all but the optimal one.`;
      throw new HaggleError("flows/convergence", message);
    }
    do {
      const next = Math.min(steepness, Math.max(4 * this.#steepness, GENTLE / this.#spread));
      const growth = this.#steepness * this.#spread > 1 ? next / this.#steepness : 1;
      this.#potentials = this.#potentials.map((each) => each * growth);
      this.#steepness = next;
      this.#kernel.setSteepness(next);
      this.#settle(next === steepness ? TOLERANCE : 1e-3);
    } while (this.#steepness !== steepness);
    return this.#kernel.flow();
  }

  #settle(tolerance: number): void {
    const start = this.passes;
    let state = this.#stateAt(this.#potentials);
    let lessons: Lesson[] = [];
    for (;;) {
      const { potentials, excess } = state;
      const unmet = excess.findIndex(
        (each, column) => !(Math.abs(each) <= tolerance * this.#wanted[column]),
      );
      this.#potentials = potentials;
      if (unmet < 0) return;
      if (this.passes > start + MAX_PASSES) {
        throw new HaggleError(
          "flows/convergence",
          `Balancing does not settle: ${nameOf(unmet, this.#market.receivers, "receiver")} still misses its demand. Either routes without weight leave no way to meet it, or beta is so large that the optimal flow is the better model.`,
        );
      }
      state = this.#search(state, this.#direction(state, lessons));
      const move = state.potentials.map((each, column) => each - potentials[column]);
      const change = state.excess.map((each, column) => each - excess[column]);
      const curvature = dot(move, change);
      const kept = Math.min(MEMORY.high, Math.max(MEMORY.low, (this.passes - start) >> 3));
      lessons = curvature > 0 ? [{ move, change, curvature }, ...lessons.slice(0, kept)] : [];
    }
  }

  #stateAt(potentials: Float64Array): State {
    const shares = this.#kernel.pass(potentials);
    // Left in, the rounding in a large column would drown a small column's real excess.
    const excess = this.#wanted.map((wanted, column) =>
      Math.abs(shares[column] - wanted) < ROUNDING * wanted ? 0 : shares[column] - wanted,
    );
    return { potentials, shares, excess };
  }

  /** Without lessons, this scales each column to its demand. */
  #direction({ shares, excess }: State, lessons: readonly Lesson[]): Float64Array {
    const direction = excess.map((each) => -each);
    const weights = lessons.map(({ move, change, curvature }) => {
      const weight = dot(move, direction) / curvature;
      addTo(direction, change, -weight);
      return weight;
    });
    for (let column = 0; column < direction.length; column++) {
      const wanted = this.#wanted[column];
      const gap = Math.max(-MAX_MOVE, Math.log(shares[column] / wanted));
      direction[column] *= wanted && (Math.abs(gap) < 1e-6 ? 1 / wanted : gap / excess[column]);
    }
    for (let place = lessons.length - 1; place >= 0; place--) {
      const { move, change, curvature } = lessons[place];
      addTo(direction, move, weights[place] - dot(change, direction) / curvature);
    }
    const largest = direction.reduce((most, each) => Math.max(most, Math.abs(each)), MAX_MOVE);
    return direction.map((each) => each * (MAX_MOVE / largest));
  }

  /** Goes along a direction to where the slope has flattened. Mostly the whole step does. */
  #search(from: State, direction: Float64Array): State {
    const descent = -dot(from.excess, direction);
    let [low, high, step] = [0, Infinity, 1];
    for (let trial = 1; ; trial++) {
      const state = this.#stateAt(from.potentials.map((each, j) => each + step * direction[j]));
      const slope = dot(state.excess, direction) / descent;
      if (!(descent > 0) || (slope > -0.9 && slope < 0.3) || trial === MAX_TRIALS) return state;
      if (slope < 0) low = step;
      else high = step;
      step = high === Infinity ? 4 * step : (low + high) / 2;
    }
  }
}

function addTo(target: Float64Array, values: Float64Array, times: number): void {
  for (let place = 0; place < target.length; place++) target[place] += times * values[place];
}

/** It only sets the stages, so some of the rows will do. */
function spreadOf(cost: Matrix): number {
  const extent = Float64Array.of(Infinity, -Infinity);
  for (let row = 0; row < cost.length; row += Math.ceil(cost.length / SAMPLED_ROWS))
    widen(extent, cost[row]);
  return Math.max(0, extent[1] - extent[0]);
}

function widen(extent: Float64Array, costs: ArrayLike<number>): void {
  for (let place = 0; place < costs.length; place++) {
    if (costs[place] < extent[0]) extent[0] = costs[place];
    if (costs[place] > extent[1] && costs[place] < Infinity) extent[1] = costs[place];
  }
}
