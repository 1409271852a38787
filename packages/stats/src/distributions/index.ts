export type { Distribution, FiniteDistribution } from "./distribution.js";
export { constant, convolve, discrete, discreteUniform } from "./finite.js";
export { gamma } from "./gamma.js";
export { normal } from "./normal.js";
export { poisson } from "./poisson.js";
export { uniform } from "./uniform.js";
