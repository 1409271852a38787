export { HaggleError, Random, type Seed } from "@haggle/core";
export type { Distribution } from "@haggle/stats/distributions";
export { DemandSource, type DemandSpec } from "./shared/demand.js";
export {
  type DemandHistories,
  type DemandHistory,
  demandHistories,
  type HistoryOptions,
} from "./shared/history.js";
export { type OrderLimits, Policy, type PolicySpec } from "./shared/policy.js";
