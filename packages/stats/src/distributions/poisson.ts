import { poissonPmf } from "../libraries.js";
import {
  checkParameter,
  checkProbability,
  type Distribution,
  type FiniteDistribution,
} from "./distribution.js";
import { constant, discrete } from "./finite.js";

const MAX_MEAN = 1e9;
/** Less than 1e-30 of the probability lies further from the mean than this many deviations, plus 40. */
const DEVIATIONS = 12;

/** The Poisson distribution. Its standard deviation is the root of its mean. */
export function poisson(mean: number): Distribution {
  checkParameter("mean", mean, 0, MAX_MEAN);
  if (mean === 0) return constant(0);
  let tabulated: FiniteDistribution | undefined;
  const table = (): FiniteDistribution => {
    tabulated ??= tabulate(mean);
    return tabulated;
  };
  return {
    mean,
    standardDeviation: Math.sqrt(mean),
    discrete: true,
    cdf: (x) => table().cdf(x),
    quantile(p) {
      checkProbability(p);
      if (p === 0) return 0;
      return p === 1 ? Infinity : table().quantile(p);
    },
    loss: (x) => table().loss(x),
    sample: (random) => table().sample(random),
    sum(count) {
      checkParameter("count", count, 0);
      return poisson(count * mean);
    },
  };
}

/** Simulations draw, and optimisers evaluate, thousands of times: a table makes each a search. */
function tabulate(mean: number): FiniteDistribution {
  const reach = DEVIATIONS * Math.sqrt(mean) + 40;
  const lowest = Math.max(0, Math.floor(mean - reach));
  const values = Array.from({ length: Math.ceil(mean + reach) - lowest }, (_, k) => lowest + k);
  return discrete(
    values,
    values.map((value) => poissonPmf(value, mean)),
  );
}
