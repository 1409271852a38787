import { FIGURE_KEYS, refuse, requireKeys, requireOneOf } from "../checks.js";
import type { Chart, Panel, Series } from "./chart.js";

const MAX_PANELS = 200;
const SWITCHES = ["stacked", "horizontal", "logarithmic", "wide"] as const;
const KINDS: readonly Series["kind"][] = [
  "cloud",
  "dots",
  "marker",
  "line",
  "step",
  "area",
  "band",
  "intervals",
  "bars",
  "histogram",
];

export function checkChart(chart: Chart): void {
  requireKeys(chart, [...FIGURE_KEYS, "panels", "columns", "aspect"]);
  const { panels, columns = 1, aspect = 1 } = chart;
  if (!panels?.length) refuse("A chart needs a panel.");
  if (panels.length > MAX_PANELS)
    refuse(`A chart holds at most ${MAX_PANELS} panels, got ${panels.length}.`);
  if (!(Number.isInteger(columns) && columns >= 1))
    refuse("columns must be a whole number, 1 or more.");
  if (!(aspect > 0 && aspect <= 20)) refuse("aspect must be above 0 and at most 20.");
  for (const panel of panels) checkPanel(panel);
}

function checkPanel(panel: Panel): void {
  requireKeys(panel, ["title", "xLabel", "yLabel", "series", "rules", "xCategories", ...SWITCHES]);
  if (!Array.isArray(panel.series)) refuse("A panel needs a list of series.");
  for (const series of panel.series) checkSeries(series);
  for (const rule of panel.rules ?? []) {
    requireKeys(rule, ["label", "axis", "at"]);
    requireOneOf("axis", rule.axis, ["x", "y"]);
  }
}

function checkSeries(series: Series): void {
  requireKeys(series, ["label", "kind", "x", "y", "y0", "dashed", "color", "notes"]);
  const { label, kind, x, y, y0, color = 0 } = series;
  requireOneOf("kind of series", kind, KINDS);
  if (!x || x.length !== y?.length) refuse(`The series ${label} needs as many x as y values.`);
  if ((kind === "band" || kind === "intervals" || y0) && y0?.length !== y.length)
    refuse(`The series ${label} needs as many y0 as y values.`);
  if (color !== "muted" && !(Number.isInteger(color) && color >= 0))
    refuse(`The color of the series ${label} must be "muted" or a whole number, 0 or more.`);
}
