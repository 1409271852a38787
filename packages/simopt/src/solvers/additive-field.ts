import { mean } from "@haggle/stats";
import { normal } from "@haggle/stats/distributions";
import { choleskyFactor } from "../random/variates.js";
import { dot, minus, scaled, sum, type Vector } from "../vectors.js";

/** How far costs stay alike, as a share of each width, and what share no sum of terms explains. */
export interface FieldShape {
  readonly reach: number;
  readonly remainder: number;
}

export const FIELD_SHAPES: readonly FieldShape[] = [0.1, 0.5, 2].flatMap((reach) =>
  [0.003, 0.03, 0.3].map((remainder) => ({ reach, remainder })),
);

/**
 * A belief about the cost on a lattice, given some observations: a Gauss-Markov field along each
 * coordinate, added up, plus an independent remainder at each point.
 */
export class AdditiveField {
  /** Twice the negative log-likelihood of the observations, but for a constant. */
  readonly deviance: number;
  readonly #points: readonly Vector[];
  readonly #reaches: Vector;
  readonly #remainder: number;
  readonly #factor: readonly Vector[];
  readonly #residuals: Vector;
  readonly #variance: number;
  readonly #bestCorrelations: Vector;

  /** The first of the points is the best so far. */
  constructor(points: readonly Vector[], costs: Vector, widths: Vector, shape: FieldShape) {
    this.#points = points;
    this.#reaches = scaled(widths, shape.reach);
    this.#remainder = shape.remainder;
    const correlations = points.map((a) =>
      points.map((b) => this.#correlation(a, b) + (a === b ? shape.remainder : 0)),
    );
    // The remainder on the diagonal makes it positive definite.
    this.#factor = choleskyFactor(correlations) as Vector[];
    const level = mean(costs);
    this.#residuals = this.#whiten(costs.map((cost) => cost - level));
    this.#variance = dot(this.#residuals, this.#residuals) / points.length || Number.EPSILON;
    this.#bestCorrelations = this.#whitenedCorrelations(points[0]);
    const logDeterminant = 2 * sum(this.#factor.map((row, place) => Math.log(row[place])));
    this.deviance = points.length * Math.log(this.#variance) + logDeterminant;
  }

  /** The complete expected improvement of x: it allows for doubt about the best point too. */
  expectedGain(x: Vector): number {
    const contrast = minus(this.#bestCorrelations, this.#whitenedCorrelations(x));
    const gain = dot(contrast, this.#residuals);
    const prior = 2 - 2 * this.#correlation(x, this.#points[0]) + this.#remainder;
    const deviation = Math.sqrt(this.#variance * (prior - dot(contrast, contrast)));
    return normal(gain, deviation).loss(0);
  }

  #correlation(a: Vector, b: Vector): number {
    let total = 0;
    for (let place = 0; place < a.length; place++)
      total += Math.exp(-Math.abs(a[place] - b[place]) / this.#reaches[place]);
    return total / a.length;
  }

  #whitenedCorrelations(x: Vector): Vector {
    return this.#whiten(this.#points.map((point) => this.#correlation(x, point)));
  }

  /** Forward substitution. */
  #whiten(values: Vector): Vector {
    const solved: number[] = [];
    for (const [place, row] of this.#factor.entries())
      solved.push((values[place] - dot(solved, row)) / row[place]);
    return solved;
  }
}
