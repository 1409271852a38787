import type { Random } from "@haggle/core";

/** What each partner is sure to get before the rest is scattered. */
export type Floor = "none" | "one" | "equal";

/** Splits a quantity among `count` partners. If it is too small, a random few get 1 each. */
export function scatterQuantity(
  quantity: number,
  count: number,
  floor: Floor,
  random: Random,
): number[] {
  if (quantity <= count) {
    const shares: number[] = [];
    for (let place = 0, left = quantity; place < count; place++) {
      const chosen = left > 0 && random.chance(left / (count - place));
      shares.push(chosen ? 1 : 0);
      if (chosen) left--;
    }
    return shares;
  }
  const each = floor === "equal" ? Math.floor(quantity / count) : floor === "one" ? 1 : 0;
  const shares = random.scatter(quantity - each * count, count);
  for (let place = 0; place < count; place++) shares[place] += each;
  return shares;
}

/** Fills partners to `most` one by one, in random order, once each has its `floor` of 0 or 1. */
export function concentrateQuantity(
  quantity: number,
  count: number,
  floor: number,
  most: number,
  random: Random,
): number[] {
  const shares: number[] = [];
  let spare = Math.max(0, quantity - floor * count);
  for (let place = 0; place < count; place++) {
    const extra = Math.min(most - floor, spare);
    shares.push((place < quantity ? floor : 0) + extra);
    spare -= extra;
  }
  return random.shuffled(shares);
}
