import { gammaCdf, gammaQuantile } from "../libraries.js";
import { checkParameter, checkProbability, type Distribution } from "./distribution.js";
import { constant } from "./finite.js";

/** The gamma distribution, whose mean is `shape` times `scale`. Shape 1 is the exponential. */
export function gamma(shape: number, scale: number): Distribution {
  checkParameter("shape", shape, 0);
  checkParameter("scale", scale, 0);
  const mean = shape * scale;
  if (mean === 0) return constant(0);
  const rate = 1 / scale;
  return {
    mean,
    standardDeviation: Math.sqrt(shape) * scale,
    discrete: false,
    cdf: (x) => gammaCdf(x, shape, rate),
    quantile(p) {
      checkProbability(p);
      return gammaQuantile(p, shape, rate);
    },
    loss(x) {
      if (x === Infinity) return 0;
      const above = (order: number): number => 1 - gammaCdf(x, order, rate);
      return Math.max(0, mean * above(shape + 1) - x * above(shape));
    },
    sample: (random) => gammaQuantile(random.next(), shape, rate),
    sum(count) {
      checkParameter("count", count, 0);
      return gamma(count * shape, scale);
    },
  };
}
