import type { Layer } from "../neural/layer.js";
import { type FeatureCode, featureCount, Past } from "./features.js";
import { Lstm, type Normal } from "./lstm.js";

export interface ForecasterModel {
  readonly features: FeatureCode;
  readonly layers: readonly Layer[];
}

/** The network, reading one series. */
export class Reader {
  readonly #past: Past;
  readonly #lstm: Lstm;
  readonly #features: Float64Array;
  readonly #saved: Float64Array;

  constructor({ features, layers }: ForecasterModel) {
    this.#past = new Past(features);
    this.#lstm = new Lstm(layers);
    this.#features = new Float64Array(featureCount(features));
    this.#saved = this.#lstm.state.slice();
  }

  /** Takes in one demand, and forecasts the next. */
  read(demand: number): Normal {
    this.#past.push(demand);
    this.#past.features(this.#features);
    const { mean, deviation } = this.#lstm.step(this.#features);
    const { level, unit } = this.#past;
    return { mean: level + unit * mean, deviation: unit * deviation };
  }

  /** Plays out a future from the latest forecast, and then forgets it. */
  imagine(
    latest: Normal,
    periods: number,
    choose: (forecast: Normal, period: number) => number,
  ): { demands: number[]; deviations: number[] } {
    const { length } = this.#past;
    this.#saved.set(this.#lstm.state);
    const demands: number[] = [];
    const deviations: number[] = [];
    for (let period = 0; period < periods; period++) {
      const forecast = period === 0 ? latest : this.read(demands[period - 1]);
      demands.push(Math.max(0, choose(forecast, period)));
      deviations.push(forecast.deviation);
    }
    this.#past.cut(length);
    this.#lstm.state.set(this.#saved);
    return { demands, deviations };
  }
}
