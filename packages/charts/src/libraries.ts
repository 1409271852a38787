// The build copies these into this one file, which loads several times as fast as their own.
export * as Plot from "@observablehq/plot";
export { geoProjection } from "d3-geo";
export { parseHTML } from "linkedom";
