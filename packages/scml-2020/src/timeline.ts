/**
 * A number for each day, whose sum over any span of days costs O(log days) (Fenwick 1994).
 * A day outside the game holds 0, and cannot be changed.
 */
export class Timeline {
  readonly #values: Float64Array;
  readonly #tree: Float64Array;

  constructor(nDays: number, initial = 0) {
    this.#values = new Float64Array(nDays).fill(initial);
    this.#tree = new Float64Array(nDays + 1);
    for (let node = 1; node <= nDays; node++) this.#tree[node] = initial * (node & -node);
  }

  at(day: number): number {
    return day >= 0 && day < this.#values.length ? this.#values[day] : 0;
  }

  add(day: number, amount: number): void {
    const tree = this.#tree;
    if (amount === 0 || !(day >= 0 && day < this.#values.length)) return;
    this.#values[day] += amount;
    for (let node = day + 1; node < tree.length; node += node & -node) tree[node] += amount;
  }

  set(day: number, value: number): void {
    this.add(day, value - this.at(day));
  }

  /** The sum over these days, both included. */
  between(firstDay: number, lastDay: number): number {
    const first = Math.max(0, Math.ceil(firstDay));
    const last = Math.min(this.#values.length - 1, Math.floor(lastDay));
    if (first === last) return this.#values[first];
    return first < last ? this.#before(last + 1) - this.#before(first) : 0;
  }

  toArray(): number[] {
    return [...this.#values];
  }

  #before(day: number): number {
    let sum = 0;
    for (let node = day; node > 0; node -= node & -node) sum += this.#tree[node];
    return sum;
  }
}
