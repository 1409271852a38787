import { denseRanksOf, gather, places, sortByRank } from "../ordering/sorted.js";
import { DominanceTree } from "./dominance-tree.js";

/** Each party's utility for every outcome. */
export type Columns = readonly Float64Array[];

const SAMPLE_SIZE = 1_024;
const MAX_PIVOTS = 32;

/**
 * The candidates that no other matches for every party and beats for one, by falling sum. Utilities
 * within a party's tolerance are equal, and of equal points the first is kept.
 */
export function frontierOf(
  columns: Columns,
  candidates: Uint32Array,
  tolerances: readonly number[],
): number[] {
  const survivors =
    candidates.length > 4 * SAMPLE_SIZE ? thinOut(columns, candidates, tolerances) : candidates;
  const ranks = columns.map((column, party) =>
    denseRanksOf(gather(column, survivors), tolerances[party]),
  );

  // Best first for the first party, then for the second, and so on; equals keep their order.
  const order = ranks.reduceRight(sortByRank, places(survivors.length).reverse()).reverse();
  const distinct = order.filter(
    (point, at) => at === 0 || ranks.some((rank) => rank[point] !== rank[order[at - 1]]),
  );
  const kept =
    ranks.length === 2
      ? sweep(distinct, ranks[1])
      : new DominanceTree(ranks, distinct).undominated();

  const sum = (outcome: number): number =>
    columns.reduce((total, column) => total + column[outcome], 0);
  const points = Array.from(kept, (point) => ({
    outcome: survivors[point],
    sum: sum(survivors[point]),
  }));
  return points
    .sort((a, b) => b.sum - a.sum || a.outcome - b.outcome)
    .map((point) => point.outcome);
}

/** With two parties, a point stands if the second likes it more than all that the first prefers. */
function sweep(order: Uint32Array, second: Uint32Array): Uint32Array {
  let best = -1;
  return order.filter((point) => {
    const stands = second[point] > best;
    if (stands) best = second[point];
    return stands;
  });
}

/** Drops in one pass what the frontier of a small sample clearly beats, which is nearly everything. */
function thinOut(
  columns: Columns,
  candidates: Uint32Array,
  tolerances: readonly number[],
): Uint32Array {
  // Steps of the golden ratio do not fall into step with the order of the outcomes.
  const sample = places(SAMPLE_SIZE).map(
    (k) => candidates[Math.floor(((k * 0.6180339887498949) % 1) * candidates.length)],
  );
  const pivots = frontierOf(columns, sample, tolerances).slice(0, MAX_PIVOTS);
  const parties = columns.length;
  const bars = Float64Array.from(
    pivots.flatMap((pivot) =>
      columns.map((column, party) => column[pivot] - 2 * tolerances[party]),
    ),
  );

  const survivors = new Uint32Array(candidates.length);
  let count = 0;
  for (let at = 0; at < candidates.length; at++) {
    const outcome = candidates[at];
    let beaten = false;
    for (let pivot = 0; pivot < bars.length && !beaten; pivot += parties) {
      let party = 0;
      while (party < parties && columns[party][outcome] < bars[pivot + party]) party++;
      beaten = party === parties;
    }
    if (!beaten) survivors[count++] = outcome;
  }
  return survivors.subarray(0, count);
}
