import type { Random } from "@haggle/core";

/** What each partner is sure to get before the rest is scattered. */
export type Floor = "none" | "one" | "equal";

/** Splits a quantity among `count` partners. If it is too small, a random few get 1 each. */
export function splitQuantity(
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
