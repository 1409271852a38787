export type Vector = readonly number[];

export function tabulate<T>(length: number, entry: (place: number) => T): T[] {
  const entries: T[] = [];
  for (let place = 0; place < length; place++) entries.push(entry(place));
  return entries;
}

export function filled(length: number, value: number): number[] {
  return new Array<number>(length).fill(value);
}

export function sum(values: Vector): number {
  let total = 0;
  for (let place = 0; place < values.length; place++) total += values[place];
  return total;
}

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let place = 0; place < a.length; place++) total += a[place] * b[place];
  return total;
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function scaled(a: Vector, factor: number): number[] {
  return a.map((value) => value * factor);
}

export function minus(a: Vector, b: Vector): number[] {
  return a.map((value, place) => value - b[place]);
}

/** `from + length * direction`. */
export function moved(from: Vector, direction: Vector, length: number): number[] {
  return from.map((value, place) => value + length * direction[place]);
}

export function samePoint(a: Vector, b: Vector): boolean {
  return a.every((value, place) => value === b[place]);
}

/** The first item with the lowest score. */
export function leastBy<T>(items: readonly T[], score: (item: T) => number): T {
  let [least, lowest] = [items[0], Infinity];
  for (const item of items) {
    const value = score(item);
    if (value < lowest) [least, lowest] = [item, value];
  }
  return least;
}
