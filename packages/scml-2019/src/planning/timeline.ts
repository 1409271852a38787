/**
 * An amount, day by day. It stores each day's change, so that changing a day and all after it is
 * one write, and a look ahead costs only as many days as have been planned.
 */
export class Timeline {
  readonly #changes: Float64Array;
  /** The amounts of the days before `#open`, which no longer change. */
  readonly #past: Float64Array;
  #open = 0;
  /** The amount that day `#open` starts from. */
  #carried: number;
  /** No later day has a change. */
  #planned = -1;

  constructor(nDays: number, initial = 0) {
    this.#changes = new Float64Array(nDays);
    this.#past = new Float64Array(nDays);
    this.#carried = initial;
  }

  /** The amount at the end of a day. */
  at(day: number): number {
    if (day < this.#open) return this.#past[day];
    let amount = this.#carried;
    const last = Math.min(day, this.#planned);
    for (let each = this.#open; each <= last; each++) amount += this.#changes[each];
    return amount;
  }

  /** The least amount on an open day or any after it. With `sign` -1, the greatest. */
  lowestFrom(day: number, sign = 1): number {
    let amount = this.at(day);
    let lowest = sign * amount;
    for (let each = day + 1; each <= this.#planned; each++) {
      amount += this.#changes[each];
      if (sign * amount < lowest) lowest = sign * amount;
    }
    return sign * lowest;
  }

  /** The change planned for one day alone. */
  changeOn(day: number): number {
    return this.#changes[day];
  }

  /** Changes a day and all after it, and returns what takes that back exactly. */
  add(day: number, amount: number): () => void {
    const change = this.#changes[day];
    const planned = this.#planned;
    this.#changes[day] = change + amount;
    if (day > planned) this.#planned = day;
    return () => {
      this.#changes[day] = change;
      this.#planned = planned;
    };
  }

  /** Fixes the days before this one. */
  openAt(day: number): void {
    for (; this.#open < day; this.#open++) {
      this.#carried += this.#changes[this.#open];
      this.#past[this.#open] = this.#carried;
    }
  }

  /** Shifts the open days, so that the first of them starts from this amount. */
  restart(amount: number): void {
    this.#carried = amount;
  }
}
