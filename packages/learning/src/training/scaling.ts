import { entriesOf, type ObservationCode } from "../policy/observations.js";

/** Larger numbers, Infinity among them, say nothing of the scale. */
const MAX_SIZE = 1e100;

/** The mean and deviation of every number observed so far (Welford's update). */
export class ObservationScaling {
  readonly #code: ObservationCode;
  readonly #means: Float64Array;
  readonly #squares: Float64Array;
  readonly #counts: Float64Array;

  constructor(code: ObservationCode) {
    this.#code = code;
    this.#means = new Float64Array(entriesOf(code).length);
    this.#squares = this.#means.slice();
    this.#counts = this.#means.slice();
  }

  add(observation: readonly number[]): void {
    for (let place = 0; place < observation.length; place++) {
      if (Math.abs(observation[place]) > MAX_SIZE) continue;
      const gap = observation[place] - this.#means[place];
      this.#means[place] += gap / ++this.#counts[place];
      this.#squares[place] += gap * (observation[place] - this.#means[place]);
    }
  }

  /** The code that standardises them. A number that never varied is only centred. */
  code(): ObservationCode {
    let place = -1;
    return this.#code.map(({ name, entries }) => ({
      name,
      entries: entries.map((entry) => {
        place++;
        if ("categories" in entry) return entry;
        const deviation = Math.sqrt(this.#squares[place] / this.#counts[place]);
        return { mean: this.#means[place], scale: deviation || 1 };
      }),
    }));
  }
}
