export type Vector = readonly number[];
/** A list of rows. */
export type Matrix = readonly Vector[];

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let place = 0; place < a.length; place++) total += a[place] * b[place];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let place = 0; place < values.length; place++) total += values[place];
  return total;
}

export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

/** The product M·v. */
export function times(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => dot(row, vector));
}

export function transposed(matrix: Matrix): number[][] {
  return matrix[0].map((_, column) => matrix.map((row) => row[column]));
}

export function scaled(vector: Vector, factor: number): number[] {
  return vector.map((entry) => entry * factor);
}

/** a + factor·b. */
export function plus(a: Vector, b: Vector, factor = 1): number[] {
  return a.map((entry, place) => entry + factor * b[place]);
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, place) => place);
}

/** 1 at each of `places`, and 0 elsewhere. */
export function indicator(length: number, places: Iterable<number>): number[] {
  const vector = zeros(length);
  for (const place of places) vector[place] = 1;
  return vector;
}

export function placesWhere<T>(
  items: readonly T[],
  holds: (item: T, place: number) => boolean,
): number[] {
  return items.flatMap((item, place) => (holds(item, place) ? [place] : []));
}
