/** Rounds to the nearest integer, and a half to the even one, as Python and NumPy do. */
export function roundHalfEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** Python's `a // b`. It is exact where `Math.floor(a / b)` is not: `1 // 0.1` is 9. */
export function floorDivide(a: number, b: number): number {
  const remainder = a % b;
  const quotient = Math.round((a - remainder) / b);
  return remainder !== 0 && remainder < 0 !== b < 0 ? quotient - 1 : quotient;
}

/** `x`, or the nearer of `min` and `max` if it lies outside them. */
export function clamp(x: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, x));
}
