/** Quantities under way, by the periods that they have still to go. Every operation is O(1). */
export class Pipeline {
  total = 0;
  readonly #slots: Float64Array;
  #head = 0;
  #occupied = 0;

  constructor(longest: number) {
    this.#slots = new Float64Array(longest + 1);
  }

  add(delay: number, quantity: number): void {
    if (quantity === 0) return;
    const slot = (this.#head + delay) % this.#slots.length;
    if (this.#slots[slot] === 0) this.#occupied++;
    this.#slots[slot] += quantity;
    this.total += quantity;
  }

  /** Removes what is due now. */
  take(): number {
    const due = this.#slots[this.#head];
    if (due === 0) return 0;
    this.#slots[this.#head] = 0;
    // An empty pipeline holds exactly nothing, whatever rounding has gathered in the total.
    this.total = --this.#occupied === 0 ? 0 : this.total - due;
    return due;
  }

  advance(): void {
    if (++this.#head === this.#slots.length) this.#head = 0;
  }

  /** What is due in 1, 2, ... periods. */
  ahead(): number[] {
    const { length } = this.#slots;
    return Array.from({ length: length - 1 }, (_, k) => this.#slots[(this.#head + k + 1) % length]);
  }
}
