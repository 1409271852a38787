import { entriesOf, type ObservationCode } from "../policy/observations.js";

/** The mean and deviation of every number observed so far (Welford's update). */
export class ObservationScaling {
  readonly #code: ObservationCode;
  readonly #means: Float64Array;
  readonly #squares: Float64Array;
  #count = 0;

  constructor(code: ObservationCode) {
    this.#code = code;
    this.#means = new Float64Array(entriesOf(code).length);
    this.#squares = this.#means.slice();
  }

  add(observation: readonly number[]): void {
    this.#count++;
    for (let place = 0; place < observation.length; place++) {
      const gap = observation[place] - this.#means[place];
      this.#means[place] += gap / this.#count;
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
        const deviation = Math.sqrt(this.#squares[place] / this.#count);
        return { mean: this.#means[place], scale: deviation || 1 };
      }),
    }));
  }
}
