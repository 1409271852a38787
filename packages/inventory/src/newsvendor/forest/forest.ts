import { HaggleError, type Json, Random } from "@haggle/core";
import { mean } from "@haggle/stats";
import { z } from "zod";
import { check, sum } from "../../shared/fields.js";
import { LeafWeights, type WeightModel } from "../agents/weights.js";
import type { Rows } from "../data/data-set.js";
import { Grower } from "./grower.js";
import { countOf, type ForestOptions, type ForestSettings, forestSchema } from "./options.js";
import { isSound, leafOf, type Tree } from "./tree.js";

/** Trees times rows. */
const MAX_SIZE = 50_000_000;

const savedSchema = z.strictObject({
  options: forestSchema,
  oobScore: z.number().nullable(),
  trees: z.array(
    z.strictObject({
      feature: z.array(z.int()),
      threshold: z.array(z.number()),
      left: z.array(z.int()),
    }),
  ),
});

/** A random forest (Breiman 2001) that is asked for its neighbours, and not for their mean. */
export class RandomForest implements WeightModel {
  readonly type = "forest";
  oobScore: number | null = null;
  #settings: ForestSettings;
  #trees: readonly Tree[] = [];
  #leafWeights = new LeafWeights([]);

  constructor(options: ForestOptions) {
    this.#settings = check(forestSchema, options, "forest options");
  }

  fit(x: Rows, y: Rows): void {
    const { nEstimators, warmStart, monotonicConstraints, oobScore } = this.#settings;
    const trees = warmStart ? [...this.#trees] : [];
    const [features, total] = [x[0].length, trees.length + nEstimators];
    if (monotonicConstraints && (monotonicConstraints.length !== features || y[0].length > 1))
      throw refuse(
        `monotonicConstraints needs one SKU, and one entry for each of the ${features} features.`,
      );
    if (!trees.every((tree) => isSound(tree, features)))
      throw refuse("A warm start needs the same features as before.");
    if (total * x.length > MAX_SIZE)
      throw refuse(
        `With ${x.length} rows, a forest can have ${Math.floor(MAX_SIZE / x.length)} trees. Lower nEstimators.`,
      );

    const grower = new Grower(x, y, this.#settings);
    while (trees.length < total) {
      const random = this.#streamOf(trees.length);
      trees.push(grower.grow(this.#sample(x.length, random), random));
    }
    const leaves = this.#plant(trees, x);
    this.oobScore = oobScore ? this.#scoreOutOfBag(leaves, y) : null;
  }

  weights(features: readonly number[]): Map<number, number> {
    return this.#leafWeights.weights(this.#trees.map((tree) => leafOf(tree, features)));
  }

  save(): Json {
    return {
      options: JSON.parse(JSON.stringify(this.#settings)),
      oobScore: this.oobScore,
      trees: this.#trees,
    };
  }

  load(saved: unknown, x: Rows): void {
    const { options, oobScore, trees } = check(savedSchema, saved, "saved forest");
    const sound =
      x.length === 0 || (trees.length > 0 && trees.every((tree) => isSound(tree, x[0].length)));
    if (!sound || trees.length * x.length > MAX_SIZE)
      throw refuse("The saved forest is damaged. Fit it again.");
    this.#settings = options;
    this.oobScore = oobScore;
    this.#plant(trees, x);
  }

  /** Weights count every training row once, whichever rows a tree has drawn. */
  #plant(trees: readonly Tree[], x: Rows): Int32Array[] {
    const leaves = trees.map((tree) =>
      new Int32Array(x.length).map((_, row) => leafOf(tree, x[row])),
    );
    this.#trees = trees;
    this.#leafWeights = new LeafWeights(leaves);
    return leaves;
  }

  #streamOf(tree: number): Random {
    return new Random(this.#settings.seed).fork(tree);
  }

  #sample(rows: number, random: Random): Int32Array {
    const { bootstrap, maxSamples } = this.#settings;
    const counts = new Int32Array(rows).fill(bootstrap ? 0 : 1);
    for (let left = bootstrap ? countOf(maxSamples, rows) : 0; left > 0; left--)
      counts[random.integer(0, rows - 1)]++;
    return counts;
  }

  /** The mean over SKUs of R², on the rows that some tree has not seen. */
  #scoreOutOfBag(leaves: readonly Int32Array[], y: Rows): number | null {
    const scores = y[0].map((_, sku) => {
      const [totals, votes] = [new Float64Array(y.length), new Int32Array(y.length)];
      for (const [tree, leafOfRow] of leaves.entries()) {
        const counts = this.#sample(y.length, this.#streamOf(tree));
        const [sums, weights] = [0, 0].map(
          () => new Float64Array(this.#trees[tree].feature.length),
        );
        leafOfRow.forEach((leaf, row) => {
          sums[leaf] += counts[row] * y[row][sku];
          weights[leaf] += counts[row];
        });
        leafOfRow.forEach((leaf, row) => {
          if (counts[row] > 0 || weights[leaf] === 0) return;
          totals[row] += sums[leaf] / weights[leaf];
          votes[row]++;
        });
      }
      const scored = [...y.keys()].filter((row) => votes[row] > 0);
      const centre = mean(scored.map((row) => y[row][sku]));
      const error = sum(scored.map((row) => (y[row][sku] - totals[row] / votes[row]) ** 2));
      return 1 - error / sum(scored.map((row) => (y[row][sku] - centre) ** 2));
    });
    return Number.isFinite(mean(scores)) ? mean(scores) : null;
  }
}

function refuse(message: string): HaggleError {
  return new HaggleError("inventory/forest", message);
}
