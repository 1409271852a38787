export {
  type ConcessionOptions,
  type ConcessionShape,
  concessionCurve,
  priceAfter,
} from "./concession.js";
export { type PartnerRecord, PartnerStatistics } from "./partner-statistics.js";
export { type SplitOptions, splitQuantity } from "./split.js";
export { bestSubsetByQuantity, type SubsetOptions } from "./subset.js";
