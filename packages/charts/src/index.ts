export type { Chart, Panel, Rule, Series } from "./chart.js";
export { chartToSvg } from "./render.js";
