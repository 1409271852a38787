/**
 * Picks the quantities whose total is nearest to `target`, and of those the most. Returns whether
 * each is picked, or `undefined` if no total is within `tolerance`. Earlier ones win what ties remain.
 */
export function nearestSubset(
  quantities: readonly number[],
  target: number,
  tolerance: number,
): boolean[] | undefined {
  const offered = quantities.reduce((sum, quantity) => sum + quantity, 0);
  const width = Math.min(offered, Math.floor(target + tolerance)) + 1;
  if (width <= 0 || offered < target - tolerance) return undefined;

  // most[i * width + total]: the most of quantities[i...] that sum to exactly `total`.
  const size = (quantities.length + 1) * width;
  const most = size <= SCRATCH.length ? SCRATCH : new Int32Array(size);
  for (let cell = size - width; cell < size; cell++) most[cell] = IMPOSSIBLE;
  most[quantities.length * width] = 0;
  for (let item = quantities.length - 1; item >= 0; item--) {
    const later = (item + 1) * width;
    for (let total = 0; total < width; total++) {
      const rest = total - quantities[item];
      const taking = rest >= 0 ? most[later + rest] + 1 : IMPOSSIBLE;
      most[item * width + total] = Math.max(most[later + total], taking);
    }
  }

  let best = -1;
  for (let total = 0; total < width; total++) {
    const gap = Math.abs(total - target);
    if (most[total] < 0 || gap > tolerance) continue;
    const bestGap = best < 0 ? Infinity : Math.abs(best - target);
    if (gap < bestGap || (gap === bestGap && most[total] > most[best])) best = total;
  }
  if (best < 0) return undefined;

  let left = best;
  return quantities.map((quantity, item) => {
    const taken =
      quantity <= left &&
      most[(item + 1) * width + left - quantity] + 1 === most[item * width + left];
    if (taken) left -= quantity;
    return taken;
  });
}

/** Stays negative however many items are added to it. */
const IMPOSSIBLE = -(2 ** 29);

/** Room enough for any league world, so that the usual call allocates no table. */
const SCRATCH = new Int32Array(4096);
