export {
  ClusterBootstrap,
  type ClusteredSample,
  type ClusterIntervalOptions,
  clusterInterval,
  type Difference,
  type Interval,
} from "./interval.js";
export { mean, quantile, standardDeviation } from "./summary.js";
export {
  type TruncatedMeanOptions,
  type Truncation,
  type TruncationBase,
  truncate,
  truncatedMean,
} from "./truncated-mean.js";
