// The build copies these into this one file, which loads several times as fast as their own.
export { default as gammaCdf } from "@stdlib/stats-base-dists-gamma-cdf";
export { default as gammaQuantile } from "@stdlib/stats-base-dists-gamma-quantile";
export { default as normalCdf } from "@stdlib/stats-base-dists-normal-cdf";
export { default as normalQuantile } from "@stdlib/stats-base-dists-normal-quantile";
export { default as poissonPmf } from "@stdlib/stats-base-dists-poisson-pmf";
export { default as tCdf } from "@stdlib/stats-base-dists-t-cdf";
export { default as tQuantile } from "@stdlib/stats-base-dists-t-quantile";
