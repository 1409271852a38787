// The utilities of miners and consumers. Their parameters are drawn afresh for each negotiation.
import type { Random } from "@haggle/core";
import type { CFP, ConsumptionProfile, MiningProfile } from "@haggle/scml-2019";
import type { Valuation } from "./conceder.js";

/** Marsaglia and Tsang (2000). A quantile function would cost more than the whole negotiation. */
function drawGamma(shape: number, random: Random): number {
  if (shape === 0) return 0;
  if (shape === 1) return -Math.log(1 - random.next());
  if (shape < 1) return drawGamma(shape + 1, random) * (1 - random.next()) ** (1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(1 - random.next()) < (x * x) / 2 + d - d * v + d * Math.log(v))
      return d * v;
  }
}

/** Dirichlet, unless nothing varies. */
function drawWeights(alphas: readonly number[], cv: number, random: Random): readonly number[] {
  if (cv === 0) return alphas;
  const draws = alphas.map((alpha) => drawGamma(alpha, random));
  const total = draws.reduce((sum, draw) => sum + draw);
  return total > 0 ? draws.map((draw) => draw / total) : alphas;
}

function varied(value: number, cv: number, random: Random): number {
  return Math.abs(cv === 0 ? value : random.normal(value, cv));
}

function powerTerm(weight: number, exponent: number, scale: number): (x: number) => number {
  return (x) => (x === 0 ? 0 : (weight * x ** exponent) / scale);
}

/** A miner likes more and dearer, and sooner if `tauT` is negative. */
export function minerValuation(
  profile: MiningProfile,
  cfp: CFP,
  moneyResolution: number,
  random: Random,
): Valuation {
  const vary = (value: number): number => varied(value, profile.cv, random);
  const { alphaT, alphaQ, alphaU, betaT, betaQ, betaU, tauT, tauQ, tauU } = profile;
  const weights = drawWeights([alphaT, alphaQ, alphaU], profile.cv, random);
  const ofTime = powerTerm(weights[0], Math.sign(tauT) * vary(tauT), vary(betaT));
  const ofQuantity = powerTerm(weights[1], vary(tauQ), vary(betaQ));
  const ofPrice = powerTerm(weights[2], vary(tauU), vary(betaU));
  return {
    selling: true,
    reservedValue: ofTime(cfp.time.max) + ofQuantity(cfp.quantity.max) + ofPrice(moneyResolution),
    ofLots: (time, quantities) => quantities.map((quantity) => ofTime(time) + ofQuantity(quantity)),
    ofPrice,
  };
}

/** A consumer likes cheaper, and above all the very quantity that it wants. */
export function consumerValuation(
  profile: ConsumptionProfile,
  wanted: number,
  random: Random,
): Valuation {
  const vary = (value: number): number => varied(value, profile.cv, random);
  const [ofQuantity, ofPrice] = drawWeights([profile.alphaQ, profile.alphaU], profile.cv, random);
  const expense = powerTerm(ofPrice, vary(profile.tauU), vary(profile.betaU));
  const exponent = vary(profile.tauQ);
  const fit = (quantity: number): number => {
    if (quantity === wanted) return Math.E;
    if (quantity === 0) return 0;
    const aversion = quantity > wanted ? profile.overconsumption : profile.underconsumption;
    return Math.exp(-aversion * (Math.abs(quantity - wanted) / (wanted || 1)) ** exponent);
  };
  return {
    selling: false,
    ofLots: (_, quantities) => quantities.map((quantity) => ofPrice + ofQuantity * fit(quantity)),
    ofPrice: (unitPrice) => -expense(unitPrice),
  };
}
