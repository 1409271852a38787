import { HaggleError } from "@haggle/core";

/** One quantity over the replications so far, with Welford's running moments. */
export class Tally {
  readonly #values: number[] = [];
  #mean = 0;
  #squares = 0;

  add(value: number): void {
    const deviation = value - this.#mean;
    this.#mean += deviation / this.#values.push(value);
    this.#squares += deviation * (value - this.#mean);
  }

  get values(): readonly number[] {
    return this.#values;
  }

  get n(): number {
    return this.#values.length;
  }

  /** NaN before the first replication. */
  get mean(): number {
    return this.n > 0 ? this.#mean : Number.NaN;
  }

  /** Divided by n - 1, so NaN before the second replication. */
  get variance(): number {
    return this.n > 1 ? this.#squares / (this.n - 1) : Number.NaN;
  }

  get standardError(): number {
    return Math.sqrt(this.variance / this.n);
  }

  /** With another quantity from as many replications. */
  covariance(other: Tally): number {
    if (other.n !== this.n) {
      throw new HaggleError(
        "simopt/covariance",
        `A covariance needs as many replications of each, got ${this.n} and ${other.n}.`,
      );
    }
    let products = 0;
    for (let place = 0; place < this.n; place++)
      products += (this.#values[place] - this.#mean) * (other.#values[place] - other.#mean);
    return this.n > 1 ? products / (this.n - 1) : Number.NaN;
  }

  toJSON(): { mean: number; standardError: number; n: number } {
    return { mean: this.mean, standardError: this.standardError, n: this.n };
  }
}

/** Adds each value to the tally in its place, which is made if need be. */
export function tallyEach(tallies: Tally[], values: readonly number[]): void {
  for (let place = 0; place < values.length; place++) {
    tallies[place] ??= new Tally();
    tallies[place].add(values[place]);
  }
}
