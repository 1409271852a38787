/** A regression tree's splits. Node 0 is the root, and children come after their parents. */
export type Tree = {
  /** -1 at a leaf. */
  readonly feature: number[];
  /** Values up to this go left. */
  readonly threshold: number[];
  /** The right child is the next node. */
  readonly left: number[];
};

export function leafOf({ feature, threshold, left }: Tree, features: readonly number[]): number {
  let node = 0;
  while (feature[node] >= 0) node = left[node] + Number(features[feature[node]] > threshold[node]);
  return node;
}

/** Whether a stored tree can be walked to a leaf from every row with this many features. */
export function isSound({ feature, threshold, left }: Tree, featureCount: number): boolean {
  const { length } = feature;
  return (
    length > 0 &&
    threshold.length === length &&
    left.length === length &&
    feature.every(
      (each, node) =>
        each < 0 || (each < featureCount && left[node] > node && left[node] + 1 < length),
    )
  );
}

/**
 * The smallest subtree that minimises its error plus `alpha` for each leaf (Breiman et al. 1984).
 * `gains` are what each node's split takes off the error.
 */
export function pruned(tree: Tree, gains: readonly number[], alpha: number): Tree {
  const worth = new Float64Array(gains.length);
  for (let node = gains.length - 1; node >= 0; node--) {
    if (tree.feature[node] < 0) continue;
    worth[node] = Math.max(
      0,
      gains[node] - alpha + worth[tree.left[node]] + worth[tree.left[node] + 1],
    );
  }
  const kept = [0];
  const result: Tree = { feature: [], threshold: [], left: [] };
  for (const node of kept) {
    const splits = worth[node] > 0;
    result.feature.push(splits ? tree.feature[node] : -1);
    result.threshold.push(splits ? tree.threshold[node] : 0);
    result.left.push(splits ? kept.push(tree.left[node], tree.left[node] + 1) - 2 : 0);
  }
  return result;
}
