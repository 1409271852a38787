export { type ClusterIntervalOptions, clusterInterval, type Interval } from "./interval.js";
export { mean, quantile, standardDeviation } from "./summary.js";
export { type TruncatedMeanOptions, truncatedMean } from "./truncated-mean.js";
