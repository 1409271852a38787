import { z } from "zod";
import { demandSchema, drawOf } from "../../shared/demand.js";
import { amount, check, periodCount, real } from "../../shared/fields.js";
import { variance } from "../moments.js";
import { define } from "./define.js";
import type { DemandGenerator, Factory } from "./types.js";

const WEEKS_PER_MONTH = 4.33;
const WEEKS_PER_YEAR = 52;
/** The autoregressive generators never go below this. */
const FLOOR = 0.1;
const BATCH_NOISE = 0.05;

/** Weekly demand around a monthly mean `mu`, with a yearly season and a lasting shock. */
const semiconductor = define(
  {
    mu: amount.default(50.2),
    phi: z.number().min(-1).max(1).default(0.72),
    sigmaEps: amount.default(0.08),
    seasonalAmp: real.default(0.06),
    shockPeriod: periodCount.default(104),
    shockMagnitude: real.default(0.1),
  },
  ({ mu, phi, sigmaEps, seasonalAmp, shockPeriod, shockMagnitude }): DemandGenerator =>
    (periods, random) => {
      const weekly = mu / WEEKS_PER_MONTH;
      const demand = new Float64Array(periods).fill(weekly);
      for (let t = 1; t < periods; t++) {
        const season = seasonalAmp * Math.sin((2 * Math.PI * t) / WEEKS_PER_YEAR);
        const push = season + (t >= shockPeriod ? shockMagnitude : 0) + sigmaEps * random.normal();
        demand[t] = Math.max(FLOOR, weekly + phi * (demand[t - 1] - weekly) + weekly * push);
      }
      return demand;
    },
);

const coefficients = z.union(
  [real.transform((only) => [only]), z.array(real).max(1000)],
  "must be a list of numbers",
);

const arma = define(
  {
    arCoeffs: coefficients.default([0.7]),
    maCoeffs: coefficients.default([]),
    mu: amount.default(12.5),
    sigma: amount.default(1),
  },
  ({ arCoeffs, maCoeffs, mu, sigma }): DemandGenerator =>
    (periods, random) => {
      const demand = new Float64Array(periods).fill(mu);
      const shocks = demand.map(() => sigma * random.normal());
      for (let t = arCoeffs.length; t < periods; t++) {
        let value = mu + shocks[t];
        for (let lag = 1; lag <= arCoeffs.length; lag++)
          value += arCoeffs[lag - 1] * (demand[t - lag] - mu);
        for (let lag = 1; lag <= Math.min(maCoeffs.length, t); lag++)
          value += maCoeffs[lag - 1] * shocks[t - lag];
        demand[t] = Math.max(FLOOR, value);
      }
      return demand;
    },
);

/** The step of Sterman's beer game (1989). */
const beerGame = define(
  {
    baseDemand: amount.default(4),
    stepDemand: amount.default(8),
    stepTime: periodCount.default(5),
  },
  ({ baseDemand, stepDemand, stepTime }): DemandGenerator =>
    (periods) =>
      new Float64Array(periods).fill(baseDemand).fill(stepDemand, stepTime),
);

/** A list or a typed array of quantities. */
export const seriesSchema = z.preprocess(
  (value) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value),
  z.array(amount).min(1),
);

/** Cycles through data. `noise` is a share of the data's deviation. */
const replay = define(
  { data: seriesSchema, noise: amount.optional() },
  ({ data, noise }): DemandGenerator => {
    const deviation = Math.sqrt(variance(Float64Array.from(data)));
    return (periods, random, batch) => {
      const spread = deviation * (noise ?? (batch ? BATCH_NOISE : 0));
      return new Float64Array(periods).map((_, t) =>
        Math.max(0, data[t % data.length] + (spread && spread * random.normal())),
      );
    };
  },
);

/** The demand sources that the rest of the toolbox uses. */
const source: Factory<"demand"> = (spec) => {
  const draw = drawOf(check(demandSchema, spec, "demand"));
  return (periods, random) => new Float64Array(periods).map((_, t) => draw(t, random));
};

export const generators: Readonly<Record<string, Factory<"demand">>> = {
  semiconductor_ar1: semiconductor,
  arma,
  beer_game: beerGame,
  replay,
  ...Object.fromEntries(["N", "P", "UD", "UC", "D", "CD"].map((type) => [type, source])),
};
