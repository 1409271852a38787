// The build copies these into this one file, which loads several times as fast as their own.
export { default as logGamma } from "@stdlib/math-base-special-gammaln";
export { CholeskyDecomposition, Matrix } from "ml-matrix";
