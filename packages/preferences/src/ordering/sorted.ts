/** The first place in ascending values that holds at least `bound`; their number if none does. */
export function firstAtLeast(sorted: Float64Array, bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last place that holds at most `bound`; -1 if none does. */
export function lastAtMost(sorted: Float64Array, bound: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Dense ranks, from 0 for the lowest. Values within `tolerance` of the lowest of a group share its rank. */
export function denseRanksOf(values: Float64Array, tolerance = 0): Uint32Array {
  const sorted = values.slice().sort();
  let count = 0;
  for (let place = 0; place < sorted.length; place++) {
    if (count === 0 || sorted[place] > sorted[count - 1] + tolerance)
      sorted[count++] = sorted[place];
  }
  const levels = sorted.subarray(0, count);
  const ranks = new Uint32Array(values.length);
  for (let place = 0; place < values.length; place++)
    ranks[place] = lastAtMost(levels, values[place]);
  return ranks;
}

/** The places of `order`, sorted by their ranks. It is a stable counting sort. */
export function sortByRank(order: Uint32Array, ranks: Uint32Array): Uint32Array {
  const starts = new Uint32Array(ranks.length + 1);
  for (const place of order) starts[ranks[place] + 1]++;
  for (let rank = 1; rank < starts.length; rank++) starts[rank] += starts[rank - 1];
  const sorted = new Uint32Array(order.length);
  for (const place of order) sorted[starts[ranks[place]]++] = place;
  return sorted;
}

/** 0, 1, and so on. */
export function places(count: number): Uint32Array {
  const all = new Uint32Array(count);
  for (let place = 0; place < count; place++) all[place] = place;
  return all;
}

/** The values at these places. */
export function gather(values: Float64Array, at: Uint32Array): Float64Array {
  const gathered = new Float64Array(at.length);
  for (let place = 0; place < at.length; place++) gathered[place] = values[at[place]];
  return gathered;
}
