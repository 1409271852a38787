import { HaggleError, type Json, show } from "@haggle/core";
import type { Rows } from "../data/data-set.js";

/** Summed weights can fall just short of a level that they reach exactly. */
export const ROUNDING = 1e-12;

/** Says how much each training row tells of a new one. */
export interface WeightModel {
  /** Names the model in a saved agent. */
  readonly type: string;
  fit(x: Rows, y: Rows): void;
  /** By training row. Rows without weight may be left out. */
  weights(features: readonly number[]): ReadonlyMap<number, number>;
  /** What fitting has learnt. Without these two, loading an agent fits its model again. */
  save?(): Json;
  load?(saved: unknown, x: Rows, y: Rows): void;
}

/** The smallest value whose cumulative share of the weight reaches `level`. */
export function weightedQuantile(
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
  level: number,
): number {
  const order = Array.from(values, (_, place) => place).sort((a, b) => values[a] - values[b]);
  const total = order.reduce((sum, place) => sum + weights[place], 0);
  const usable = order.every((place) => weights[place] >= 0 && Number.isFinite(values[place]));
  if (
    !(
      usable &&
      values.length === weights.length &&
      total > 0 &&
      total < Infinity &&
      level >= 0 &&
      level <= 1
    )
  ) {
    throw new HaggleError(
      "inventory/input",
      `A weighted quantile needs numbers, a weight of 0 or more for each, some weight in all, and a level from 0 to 1, got ${show({ level, weights, values })}.`,
    );
  }
  let reached = 0;
  for (const place of order) {
    reached += weights[place];
    if (reached >= (level - ROUNDING) * total) return values[place];
  }
  return values[order[order.length - 1]];
}

/** Weights from any ensemble of trees: each tree shares its vote among the rows in the query's leaf. */
export class LeafWeights {
  /** For each tree, the rows sorted by leaf, and where each leaf's rows start and end. */
  readonly #trees: readonly { rows: Int32Array; starts: Int32Array }[];

  /** `leaves[tree][row]` is the leaf of a training row: a whole number from 0. */
  constructor(leaves: readonly ArrayLike<number>[]) {
    this.#trees = leaves.map((given) => {
      const ofRow = Int32Array.from(given);
      const starts = new Int32Array(ofRow.reduce((most, leaf) => Math.max(most, leaf), 0) + 2);
      for (const leaf of ofRow) starts[leaf]++;
      for (let leaf = 1; leaf < starts.length; leaf++) starts[leaf] += starts[leaf - 1];
      const rows = new Int32Array(ofRow.length);
      for (let row = ofRow.length - 1; row >= 0; row--) rows[--starts[ofRow[row]]] = row;
      return { rows, starts };
    });
  }

  /** By training row, given the query's leaf in each tree. A leaf without rows has no vote. */
  weights(leaves: ArrayLike<number>): Map<number, number> {
    const votes = this.#trees
      .map(({ rows, starts }, tree) =>
        rows.subarray(starts[leaves[tree]] ?? rows.length, starts[leaves[tree] + 1]),
      )
      .filter((rows) => rows.length > 0);
    const weights = new Map<number, number>();
    for (const rows of votes) {
      const share = 1 / (rows.length * votes.length);
      for (const row of rows) weights.set(row, (weights.get(row) ?? 0) + share);
    }
    return weights;
  }
}
