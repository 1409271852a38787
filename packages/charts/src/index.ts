export type { Figure } from "./figure.js";
export type { Chart, Panel, Rule, Series } from "./plot/chart.js";
export { histogram } from "./plot/histogram.js";
export { chartToSvg } from "./plot/render.js";
export { type Theme, type ThemeName, type Tone, themes } from "./themes.js";
