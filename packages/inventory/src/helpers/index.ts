export { convolve as convolveMany } from "@haggle/stats/distributions";
export {
  changeDictKey,
  dictMatch,
  findNearest,
  minOfDict,
  roundDictValues,
  sortDictByKeys,
} from "./lookup.js";
export {
  buildNodeData,
  checkIterableSizes,
  ensureDictForNodes,
  ensureListForNodes,
  ensureListForTimePeriods,
  isInteger,
  isIterable,
  isList,
  type PerNode,
} from "./spread.js";
export {
  irwinHallCdf,
  isContinuousDistribution,
  isDiscreteDistribution,
  sumOfContinuousUniforms,
  sumOfDiscretes,
  sumOfDiscreteUniforms,
} from "./sums.js";
