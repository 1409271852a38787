import { denseRanksOf, places, sortByRank } from "../ordering/sorted.js";

/**
 * Among the pairs of outcomes that are not tied for both parties, the share that they order
 * oppositely; 1 if there are none. It counts inversions with a Fenwick tree, so it needs no sampling.
 */
export function conflictOf(
  columns: readonly Float64Array[],
  tolerances: readonly number[],
): number {
  const [first, second] = columns.map((column, party) => denseRanksOf(column, tolerances[party]));
  const count = first.length;
  const order = sortByRank(sortByRank(places(count), second), first);

  const tree = new Uint32Array(count + 1);
  let [opposed, tied, run] = [0, 0, 0];
  for (let seen = 0; seen < count; seen++) {
    const [outcome, previous] = [order[seen], order[seen - 1]];
    run =
      seen > 0 && first[outcome] === first[previous] && second[outcome] === second[previous]
        ? run + 1
        : 0;
    tied += run;
    opposed += seen;
    for (let node = second[outcome] + 1; node > 0; node -= node & -node) opposed -= tree[node];
    for (let node = second[outcome] + 1; node <= count; node += node & -node) tree[node]++;
  }
  const pairs = (count * (count - 1)) / 2 - tied;
  return pairs > 0 ? opposed / pairs : 1;
}
