// `Math.log` and `Math.exp` are off in the last bit for about one argument in ten. These nearly always
// round correctly, as C's do. It matters in AMBULANCE, where the last bit of a call's place settles
// which of two equally distant bases answers it.

const ANCHORS_PER_UNIT = 64;
const BITS = 160n;
const ONE = Number(1n << BITS);

/** exp(anchor / 64), as a double and what that leaves over. */
const anchors = new Map<number, readonly [high: number, low: number]>();

function exponentialAt(anchor: number): readonly [high: number, low: number] {
  let parts = anchors.get(anchor);
  if (!parts) {
    let sum = 0n;
    for (let term = 1n << BITS, power = 1; term !== 0n; power++) {
      sum += term;
      term = (term * BigInt(anchor)) / BigInt(ANCHORS_PER_UNIT * power);
    }
    parts = [Number(sum) / ONE, Number(sum - BigInt(Number(sum))) / ONE];
    anchors.set(anchor, parts);
  }
  return parts;
}

/** exp(x) - offset, with the large terms cancelled first. For x within about 25 of 0. */
function expMinus(x: number, offset: number): number {
  const anchor = Math.round(x * ANCHORS_PER_UNIT);
  const [high, low] = exponentialAt(anchor);
  const r = x - anchor / ANCHORS_PER_UNIT;
  const tail =
    r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r / 5040)))));
  const rest = low + low * r + high * tail;
  return offset === 0 ? high + (high * r + rest) : high - offset + high * r + rest;
}

export type Elementary = Pick<Math, "exp" | "log">;

export const ROUNDED: Elementary = {
  exp: (x) => expMinus(x, 0),
  log(x) {
    const guess = Math.log(x);
    return guess - expMinus(guess, x) / x;
  },
};
