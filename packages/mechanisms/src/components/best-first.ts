/** A bucket with more than this is sorted by the library, so no input takes quadratic time. */
const SMALL_BUCKET = 16;

/**
 * The places of the finite utilities, highest first; of equals, the earlier. Every negotiation
 * starts with this, and a bucket sort is several times as fast as one that compares.
 */
export function bestFirst(utilities: Float64Array): Uint32Array {
  const count = utilities.length;
  let min = Infinity;
  let max = -Infinity;
  for (let place = 0; place < count; place++) {
    const utility = utilities[place];
    if (utility < min && utility > -Infinity) min = utility;
    if (utility > max && utility < Infinity) max = utility;
  }
  const density = (count - 1) / (max - min);
  const scale = density > 0 && density < Infinity ? density : 0;
  const bucketOf = (utility: number): number => ((max - utility) * scale) | 0;

  const ends = new Uint32Array(count + 1);
  for (let place = 0; place < count; place++) {
    if (Number.isFinite(utilities[place])) ends[bucketOf(utilities[place]) + 1]++;
  }
  for (let bucket = 0; bucket < count; bucket++) ends[bucket + 1] += ends[bucket];
  const order = new Uint32Array(ends[count]);
  for (let place = 0; place < count; place++) {
    if (Number.isFinite(utilities[place])) order[ends[bucketOf(utilities[place])]++] = place;
  }

  for (let bucket = 0, start = 0; bucket < count; start = ends[bucket++]) {
    if (ends[bucket] - start > SMALL_BUCKET) {
      order.subarray(start, ends[bucket]).sort((a, b) => utilities[b] - utilities[a] || a - b);
    }
  }
  // Nothing is now far from its place, so insertion finishes the job.
  for (let rank = 1; rank < order.length; rank++) {
    const place = order[rank];
    let hole = rank;
    for (; hole > 0 && utilities[order[hole - 1]] < utilities[place]; hole--)
      order[hole] = order[hole - 1];
    order[hole] = place;
  }
  return order;
}
