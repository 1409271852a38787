import { dot, filled, moved, norm, scaled, tabulate, type Vector } from "../vectors.js";

/** A local model of the cost. Without a curvature it is linear. */
export interface Quadratic {
  readonly gradient: Vector;
  /** The step times the Hessian times the step. */
  curvature?(step: Vector): number;
}

export function predictedGain(model: Quadratic, step: Vector): number {
  return -dot(model.gradient, step) - (model.curvature?.(step) ?? 0) / 2;
}

/** The best point of the model along the steepest descent, within the radius. */
export function cauchyPoint(from: Vector, model: Quadratic, radius: number): Vector {
  const slope = norm(model.gradient);
  if (slope === 0) return from;
  const direction = scaled(model.gradient, -1 / slope);
  const bend = model.curvature?.(direction) ?? 0;
  return moved(from, direction, bend > 0 ? Math.min(radius, slope / bend) : radius);
}

/** A Hessian learnt from how the gradient changes. It is 0 until a step shows curvature. */
export class BfgsHessian {
  #rows: Vector[] = [];

  curvature(step: Vector): number {
    return this.#rows.reduce((total, row, place) => total + step[place] * dot(row, step), 0);
  }

  update(step: Vector, change: Vector): void {
    const bend = dot(step, change);
    if (!(bend > 1e-8 * norm(step) * norm(change))) return;
    const { length } = step;
    if (this.#rows.length === 0)
      this.#rows = tabulate(length, (row) => filled(length, 0).with(row, bend / dot(step, step)));
    const image = this.#rows.map((row) => dot(row, step));
    const expected = dot(step, image);
    if (!(expected > 0)) return;
    this.#rows = this.#rows.map((row, place) =>
      moved(moved(row, change, change[place] / bend), image, -image[place] / expected),
    );
  }
}
