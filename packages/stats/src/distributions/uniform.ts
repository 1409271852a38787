import {
  checkParameter,
  checkProbability,
  checkWholeCount,
  type Distribution,
} from "./distribution.js";
import { constant } from "./finite.js";

/** A cdf takes time that grows with the square of the number of terms. */
const MAX_TERMS = 1000;
const BISECTIONS = 60;

/** Uniform from `low` to `high`. `uniform(0, 1).sum(n)` is the Irwin-Hall distribution. */
export function uniform(low: number, high: number): Distribution {
  checkParameter("low", low);
  checkParameter("high", high, low);
  return sumOfUniforms(1, low, high - low);
}

function sumOfUniforms(terms: number, low: number, width: number): Distribution {
  checkParameter("The number of uniform terms", terms, 0, MAX_TERMS);
  const start = terms * low;
  if (terms === 0 || width === 0) return constant(start);
  const mean = start + (terms * width) / 2;
  const standardised = (x: number): number => (x - start) / width;
  return {
    mean,
    standardDeviation: width * Math.sqrt(terms / 12),
    discrete: false,
    cdf: (x) => irwinHallCdf(terms, standardised(x)),
    quantile(p) {
      checkProbability(p);
      return start + width * irwinHallQuantile(terms, p);
    },
    loss(x) {
      const mirrored = terms - standardised(x);
      if (mirrored >= terms) return mean - x;
      if (mirrored <= 0) return 0;
      // The integral of a cdf of n terms is the sum of that of n + 1 terms at x, x - 1, ...
      return width * shiftedCdfs(terms + 1, mirrored).reduce((sum, each) => sum + each);
    },
    sample(random) {
      let total = 0;
      for (let term = 0; term < terms; term++) total += random.next();
      return start + width * total;
    },
    sum(count) {
      checkWholeCount(count);
      return sumOfUniforms(count * terms, low, width);
    },
  };
}

function irwinHallCdf(terms: number, x: number): number {
  if (!(x > 0)) return 0;
  return x >= terms ? 1 : shiftedCdfs(terms, x)[0];
}

/**
 * The Irwin-Hall cdf at x, x - 1, ... down to below 0. The textbook's alternating sum cancels to
 * noise from about 30 terms; this recurrence only takes weighted means.
 */
function shiftedCdfs(terms: number, x: number): Float64Array {
  const last = Math.floor(x);
  const cdfs = new Float64Array(last + 2).fill(1, 0, last + 1);
  for (let n = 1; n <= terms; n++) {
    for (let shift = Math.max(0, last - n + 1); shift <= last; shift++) {
      const at = x - shift;
      cdfs[shift] = (at * cdfs[shift] + (n - at) * cdfs[shift + 1]) / n;
    }
  }
  return cdfs;
}

function irwinHallQuantile(terms: number, p: number): number {
  if (terms === 1 || p === 0) return p;
  if (p > 0.5) return terms - irwinHallQuantile(terms, 1 - p);
  let [low, high] = [0, terms / 2];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (irwinHallCdf(terms, middle) >= p) high = middle;
    else low = middle;
  }
  return high;
}
