export type { StockingProblem } from "./common.js";
export {
  type DiscountProblem,
  type DiscountSolution,
  type EoqProblem,
  type EoqSolution,
  eoq,
  eoqWithDiscounts,
} from "./eoq.js";
export {
  type NewsvendorProblem,
  type NewsvendorProfitProblem,
  newsvendor,
  newsvendorProfit,
} from "./newsvendor.js";
export { optimizeRQ, type RQMethod, type RQProblem, type RQSolution } from "./rq.js";
export { optimizeSafetyStocks, type SafetyStocks } from "./safety-stocks.js";
export {
  optimizeSerial,
  type SerialProblem,
  type SerialSolution,
  serialProblemOf,
} from "./serial.js";
export { optimizeServiceTimes, type ServiceTimes } from "./service-times.js";
export { optimizeSS, type SSProblem, type SSSolution } from "./ss.js";
export { type LotSizes, type LotSizingProblem, wagnerWhitin } from "./wagner-whitin.js";
