export const MODULI = [4294967087, 4294944443] as const;
const [M1, M2] = MODULI;

/** A 3 by 3 matrix, row by row. */
type Matrix = readonly number[];

/** The transition matrices of the generator's two components, raised to the powers 2^k. */
const powers: (readonly [Matrix, Matrix])[] = [
  [
    [0, 1, 0, 0, 0, 1, M1 - 810728, 1403580, 0],
    [0, 1, 0, 0, 0, 1, M2 - 1370589, 0, 527612],
  ],
];

/** The remainder of a whole number below 2^53 in size. `%` on doubles is several times slower. */
function modulo(value: number, modulus: number): number {
  const remainder = value - Math.floor(value * (1 / modulus)) * modulus;
  if (remainder < 0) return remainder + modulus;
  return remainder < modulus ? remainder : remainder - modulus;
}

/** Fills `draws` with uniforms, and advances six numbers of state, in place, past them. */
export function generate(state: Float64Array, draws: Float64Array): void {
  let a0 = state[0];
  let a1 = state[1];
  let a2 = state[2];
  let b0 = state[3];
  let b1 = state[4];
  let b2 = state[5];
  for (let place = 0; place < draws.length; place++) {
    const p = modulo(1403580 * a1 - 810728 * a0, M1);
    const q = modulo(527612 * b2 - 1370589 * b0, M2);
    a0 = a1;
    a1 = a2;
    a2 = p;
    b0 = b1;
    b1 = b2;
    b2 = q;
    // Adds M1 unless p is above q. A branch here would be mispredicted half the time.
    draws[place] = (p - q - M1 * Math.floor((p - q - 0.5) * (1 / M1))) / (M1 + 1);
  }
  state[0] = a0;
  state[1] = a1;
  state[2] = a2;
  state[3] = b0;
  state[4] = b1;
  state[5] = b2;
}

/** Advances six numbers of state, in place, by `count * 2^exponent` draws. */
export function jump(state: Float64Array, count: number, exponent: number): void {
  for (let rest = count, k = exponent; rest > 0; rest = Math.floor(rest / 2), k++) {
    if ((rest & 1) === 0) continue;
    while (powers.length <= k) {
      const [first, second] = powers[powers.length - 1];
      powers.push([square(first, M1), square(second, M2)]);
    }
    transform(state, 0, powers[k][0], M1);
    transform(state, 3, powers[k][1], M2);
  }
}

function transform(state: Float64Array, offset: number, matrix: Matrix, modulus: number): void {
  const x = state[offset];
  const y = state[offset + 1];
  const z = state[offset + 2];
  for (let row = 0; row < 3; row++) state[offset + row] = rowTimes(matrix, row, x, y, z, modulus);
}

function square(matrix: Matrix, modulus: number): Matrix {
  return matrix.map((_, cell) => {
    const [x, y, z] = [0, 3, 6].map((start) => matrix[start + (cell % 3)]);
    return rowTimes(matrix, Math.floor(cell / 3), x, y, z, modulus);
  });
}

/** The vector is split into 16-bit halves, so that every sum of products is exact in a double. */
function rowTimes(
  matrix: Matrix,
  row: number,
  x: number,
  y: number,
  z: number,
  modulus: number,
): number {
  const a = matrix[3 * row];
  const b = matrix[3 * row + 1];
  const c = matrix[3 * row + 2];
  const high = a * (x >>> 16) + b * (y >>> 16) + c * (z >>> 16);
  const low = a * (x & 0xffff) + b * (y & 0xffff) + c * (z & 0xffff);
  return modulo(modulo(high, modulus) * 0x10000 + low, modulus);
}
