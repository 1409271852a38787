// What describes a figure, without the libraries that draw it.
export type { Drawing, DrawingEdge, DrawingNode, ToneKey } from "./drawing/drawing.js";
export type { Figure } from "./figure.js";
export type { GeoMap, Place } from "./map/map.js";
export type { Chart, Panel, Rule, Series } from "./plot/chart.js";
export { histogram } from "./plot/histogram.js";
export { type Theme, type ThemeName, type Tone, themes } from "./themes.js";
