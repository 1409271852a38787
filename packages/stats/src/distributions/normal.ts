import { normalCdf, normalQuantile } from "../libraries.js";
import { checkParameter, checkProbability, type Distribution } from "./distribution.js";
import { constant } from "./finite.js";

/** The normal distribution; the standard one by default. */
export function normal(mean = 0, standardDeviation = 1): Distribution {
  checkParameter("mean", mean);
  checkParameter("standardDeviation", standardDeviation, 0);
  if (standardDeviation === 0) return constant(mean);
  return {
    mean,
    standardDeviation,
    discrete: false,
    cdf: (x) => normalCdf(x, mean, standardDeviation),
    quantile(p) {
      checkProbability(p);
      return normalQuantile(p, mean, standardDeviation);
    },
    loss(x) {
      if (x === Infinity) return 0;
      const z = (x - mean) / standardDeviation;
      const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
      return standardDeviation * (density - z * normalCdf(-z, 0, 1));
    },
    sample: (random) => random.normal(mean, standardDeviation),
    sum(count) {
      checkParameter("count", count, 0);
      return normal(count * mean, standardDeviation * Math.sqrt(count));
    },
  };
}
