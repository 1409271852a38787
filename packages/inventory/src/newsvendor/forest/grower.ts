import type { Random } from "@haggle/core";
import type { Rows } from "../data/data-set.js";
import { countOf, type ForestSettings } from "./options.js";
import { pruned, type Tree } from "./tree.js";

/** A leaf that may yet be split. Its rows lie from `start` to `end` of every feature's order. */
interface Bud {
  readonly node: number;
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  /** What monotonic constraints allow of the means below it. */
  readonly low: number;
  readonly high: number;
}

interface Split {
  readonly bud: Bud;
  readonly feature: number;
  /** The first row on the right, in the feature's order. */
  readonly cut: number;
  /** The fall in the sum of squared errors. */
  readonly gain: number;
  /** Halfway between the two sides' means. */
  readonly between: number;
}

/**
 * Grows regression trees by squared error (Breiman et al. 1984). Each feature is sorted once, and
 * a split keeps the orders, so that a level of a tree costs one pass over the data.
 */
export class Grower {
  readonly #settings: ForestSettings;
  readonly #columns: readonly Float64Array[];
  readonly #sorted: readonly Int32Array[];
  /** Row by row. */
  readonly #targets: Float64Array;
  readonly #outputs: number;
  readonly #means: Float64Array;
  readonly #sums: Float64Array;
  readonly #goesLeft: Uint8Array;
  readonly #spare: Int32Array;
  // Of the tree that is growing.
  #counts: Int32Array = new Int32Array();
  #orders: readonly Int32Array[] = [];
  #leastWeight = 0;

  constructor(x: Rows, y: Rows, settings: ForestSettings) {
    this.#settings = settings;
    this.#columns = x[0].map((_, feature) => Float64Array.from(x, (row) => row[feature]));
    this.#sorted = this.#columns.map((values) =>
      Int32Array.from(x.keys()).sort((a, b) => values[a] - values[b] || a - b),
    );
    this.#targets = Float64Array.from(y.flat());
    this.#outputs = y[0].length;
    this.#means = new Float64Array(this.#outputs);
    this.#sums = new Float64Array(this.#outputs);
    this.#goesLeft = new Uint8Array(x.length);
    this.#spare = new Int32Array(x.length);
  }

  /** A tree on a sample that holds each row `counts[row]` times. */
  grow(counts: Int32Array, random: Random): Tree {
    const { maxLeafNodes, minWeightFractionLeaf, minImpurityDecrease, ccpAlpha } = this.#settings;
    const weight = counts.reduce((sum, count) => sum + count, 0);
    const scale = weight * this.#outputs;
    this.#counts = counts;
    this.#orders = this.#sorted.map((rows) => rows.filter((row) => counts[row] > 0));
    this.#leastWeight = minWeightFractionLeaf * weight;

    const tree: Tree = { feature: [], threshold: [], left: [] };
    const gains: number[] = [];
    const waiting: Split[] = [];
    const sprout = (start: number, end: number, depth: number, low: number, high: number): void => {
      const split = this.#bestSplit({ node: gains.length, start, end, depth, low, high }, random);
      tree.feature.push(-1);
      tree.threshold.push(0);
      tree.left.push(0);
      gains.push(split?.gain ?? 0);
      if (!split || split.gain < minImpurityDecrease * scale) return;
      // With a limit on leaves, the best split waits at the end.
      const place = maxLeafNodes
        ? waiting.findLastIndex(({ gain }) => gain < split.gain) + 1
        : waiting.length;
      waiting.splice(place, 0, split);
    };

    sprout(0, this.#orders[0]?.length ?? 0, 0, -Infinity, Infinity);
    for (let leaves = 1; leaves < (maxLeafNodes ?? Infinity) && waiting.length > 0; leaves++) {
      const split = waiting.pop() as Split;
      const { bud, feature, cut, between } = split;
      const direction = this.#settings.monotonicConstraints?.[feature] ?? 0;
      tree.feature[bud.node] = feature;
      tree.threshold[bud.node] = this.#partition(split);
      tree.left[bud.node] = gains.length;
      sprout(
        bud.start,
        cut,
        bud.depth + 1,
        direction < 0 ? between : bud.low,
        direction > 0 ? between : bud.high,
      );
      sprout(
        cut,
        bud.end,
        bud.depth + 1,
        direction > 0 ? between : bud.low,
        direction < 0 ? between : bud.high,
      );
    }
    return ccpAlpha > 0 ? pruned(tree, gains, ccpAlpha * scale) : tree;
  }

  #bestSplit(bud: Bud, random: Random): Split | undefined {
    const { maxDepth = Infinity, minSamplesSplit, minSamplesLeaf, maxFeatures } = this.#settings;
    const { start, end } = bud;
    if (bud.depth >= maxDepth || end - start < Math.max(minSamplesSplit, 2 * minSamplesLeaf))
      return undefined;
    const weight = this.#measure(bud);
    if (weight === undefined) return undefined;

    let best: Split | undefined;
    let tries = countOf(maxFeatures, this.#columns.length);
    // A random order also settles ties, which would otherwise all go to the first feature.
    for (const feature of random.shuffled(this.#columns.keys())) {
      const [values, rows] = [this.#columns[feature], this.#orders[feature]];
      if (values[rows[start]] === values[rows[end - 1]]) continue;
      best = this.#scan(bud, feature, weight, best?.gain ?? -1) ?? best;
      if (--tries === 0) break;
    }
    return best;
  }

  /** Sets `#means`, and returns the weight of the bud; or nothing, if its demands are all alike. */
  #measure({ start, end }: Bud): number | undefined {
    const [rows, targets, outputs] = [this.#orders[0], this.#targets, this.#outputs];
    const means = this.#means.fill(0);
    let weight = 0;
    let varies = false;
    for (let place = start; place < end; place++) {
      const row = rows[place];
      const count = this.#counts[row];
      weight += count;
      for (let output = 0; output < outputs; output++) {
        const target = targets[row * outputs + output];
        means[output] += count * target;
        varies ||= target !== targets[rows[start] * outputs + output];
      }
    }
    for (let output = 0; output < outputs; output++) means[output] /= weight;
    return varies ? weight : undefined;
  }

  /** The feature's best split, if it gains more than `toBeat`. */
  #scan(bud: Bud, feature: number, weight: number, toBeat: number): Split | undefined {
    const { minSamplesLeaf, monotonicConstraints } = this.#settings;
    const values = this.#columns[feature];
    const rows = this.#orders[feature];
    const targets = this.#targets;
    const outputs = this.#outputs;
    const counts = this.#counts;
    const means = this.#means;
    // Of the left side's deviations from the mean. The right side's are their negative.
    const sums = this.#sums.fill(0);
    let left = 0;
    let best = -1;
    let bestGain = toBeat;
    let between = 0;
    for (let cut = bud.start + 1; cut <= bud.end - minSamplesLeaf; cut++) {
      const row = rows[cut - 1];
      let squares = 0;
      left += counts[row];
      for (let output = 0; output < outputs; output++) {
        sums[output] += counts[row] * (targets[row * outputs + output] - means[output]);
        squares += sums[output] * sums[output];
      }
      if (cut - bud.start < minSamplesLeaf || values[row] === values[rows[cut]]) continue;
      const right = weight - left;
      const gain = (squares * weight) / (left * right);
      if (gain <= bestGain || Math.min(left, right) < this.#leastWeight) continue;
      if (monotonicConstraints) {
        const [below, above] = [means[0] + sums[0] / left, means[0] - sums[0] / right];
        if (Math.min(below, above) < bud.low || Math.max(below, above) > bud.high) continue;
        if (monotonicConstraints[feature] * (above - below) < 0) continue;
        between = (below + above) / 2;
      }
      best = cut;
      bestGain = gain;
    }
    return best < 0 ? undefined : { bud, feature, cut: best, gain: bestGain, between };
  }

  /** Moves the left side's rows to the front of every order, and returns the threshold. */
  #partition({ bud: { start, end }, feature, cut }: Split): number {
    const [values, chosen] = [this.#columns[feature], this.#orders[feature]];
    const goesLeft = this.#goesLeft;
    const spare = this.#spare;
    for (let place = start; place < end; place++) goesLeft[chosen[place]] = place < cut ? 1 : 0;
    for (const rows of this.#orders) {
      if (rows === chosen) continue;
      let left = start;
      let right = 0;
      for (let place = start; place < end; place++) {
        const row = rows[place];
        if (goesLeft[row]) rows[left++] = row;
        else spare[right++] = row;
      }
      for (let place = 0; place < right; place++) rows[cut + place] = spare[place];
    }
    const [below, above] = [values[chosen[cut - 1]], values[chosen[cut]]];
    const middle = below / 2 + above / 2;
    return middle < above ? middle : below;
  }
}
