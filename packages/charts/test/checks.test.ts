import { chartToSvg, drawingToDot, drawingToSvg, mapToSvg, themes } from "@haggle/charts";
import { expect, test } from "vitest";

const chartWith = ({ chart, panel, series }) => ({
  title: "",
  panels: [
    {
      xLabel: "",
      yLabel: "",
      series: [{ label: "", kind: "line", x: [1], y: [1], ...series }],
      ...panel,
    },
  ],
  ...chart,
});
const drawing = { title: "", nodes: [{ id: "a", stock: 3 }], edges: [] };

test.each([
  ["inches", () => chartToSvg(chartWith({ chart: { inchs: 3 } }))],
  ["fontSize", () => chartToSvg(chartWith({ chart: { theme: { ...themes.ieee, fontsize: 3 } } }))],
  ["logarithmic", () => chartToSvg(chartWith({ panel: { logaritmic: true } }))],
  ["color", () => chartToSvg(chartWith({ series: { colour: 1 } }))],
  ["bars", () => chartToSvg(chartWith({ series: { kind: "bar" } }))],
  ["direction", () => drawingToSvg({ ...drawing, directon: "LR" })],
  ["warning", () => drawingToDot({ ...drawing, nodes: [{ id: "a", tone: "warnng" }] })],
  ["routes", () => mapToSvg({ title: "", places: [], route: [] })],
])("a misspelt %s is refused", (meant, draw) =>
  expect(async () => draw()).rejects.toThrow(`Did you mean "${meant}"?`),
);

test("a node may have fields of its own", () => {
  expect(drawingToDot(drawing)).toContain('label="a"');
});
