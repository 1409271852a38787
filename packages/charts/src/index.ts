// That entry point is a public API itself, so it is passed on whole.
export * from "./data.js";
export { drawingToDot } from "./drawing/dot.js";
export { drawingToSvg } from "./drawing/svg.js";
export { drawingToTikz, type TikzOptions } from "./drawing/tikz.js";
export { mapToSvg } from "./map/render.js";
export { chartToSvg } from "./plot/render.js";
