import { chartToSvg, histogram, themes } from "@haggle/charts";
import { expect, test } from "vitest";
import { elementsOf } from "./elements.js";

const chartOf = (series, label = "L") => ({
  title: label,
  subtitle: label,
  panels: [{ xLabel: label, yLabel: label, series, rules: [{ label, axis: "x", at: 0 }] }],
});

test("a chart is well-formed SVG in which labels stay text", () => {
  const label = '</text><script>"&\u0007';
  const elements = elementsOf(
    chartToSvg(chartOf([{ label, kind: "line", x: [0, 1], y: [1, 0] }], label)),
  );
  expect(elements[0].attributes.xmlns).toBe("http://www.w3.org/2000/svg");
  expect(elements.map(({ name }) => name)).not.toContain("script");
  expect(
    elements.filter(
      ({ name, text }) => name === "text" && text === label.replace("\u0007", "\uFFFD"),
    ),
  ).toHaveLength(5);
});

test("each finite point is drawn, higher values higher up", () => {
  const svg = chartToSvg(
    chartOf([{ label: "P", kind: "dots", x: [1, 2, 3], y: [5, -Infinity, 9] }]),
  );
  const [, low, high] = elementsOf(svg)
    .filter(({ name }) => name === "circle")
    .map(({ attributes }) => attributes);
  expect([Number(high.cx) > Number(low.cx), Number(high.cy) < Number(low.cy)]).toEqual([
    true,
    true,
  ]);
  expect(svg.match(/<circle/g)).toHaveLength(3);
});

test("a million points make a file of under 2 MB", () => {
  const x = Float64Array.from({ length: 1e6 }, (_, place) => place % 1000);
  const y = Float64Array.from({ length: 1e6 }, (_, place) => place);
  expect(chartToSvg(chartOf([{ label: "All", kind: "cloud", x, y }])).length).toBeLessThan(2e6);
});

test("uneven series are refused", () => {
  expect(() => chartToSvg(chartOf([{ label: "P", kind: "dots", x: [1], y: [] }]))).toThrow(
    "as many x as y",
  );
});

test("a long line keeps its one spike in a small file", () => {
  const x = Float64Array.from({ length: 2e5 }, (_, place) => place);
  const y = x.map((place) => (place === 123_457 ? 1000 : place % 2));
  const svg = chartToSvg(chartOf([{ label: "L", kind: "line", x, y }]));
  expect([svg.length < 1e5, svg.includes(">1,000<")]).toEqual([true, true]);
});

test.each([false, true])("bars stand side by side, or stacked (%s)", (stacked) => {
  const series = [1, 3].map((height) => ({ label: "", kind: "bars", x: [0], y: [height] }));
  const svg = chartToSvg({
    title: "",
    panels: [{ xLabel: "", yLabel: "", series, stacked, xCategories: ["a"] }],
  });
  const [low, high] = elementsOf(svg)
    .filter(({ name, parent }) => name === "rect" && parent.attributes["aria-label"] === "rect")
    .map(({ attributes }) =>
      Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, Number(value)])),
    );
  expect(high.height / low.height).toBeCloseTo(3, 2);
  expect(high.x).toBeCloseTo(stacked ? low.x : low.x + low.width, 1);
  expect(high.y + high.height).toBeCloseTo(stacked ? low.y : low.y + low.height, 1);
});

test("a histogram has round bins, and counts each finite value once", () => {
  const { x, y } = histogram("H", [0.1, 0.3, 0.35, 0.5, Number.NaN], 4);
  expect([x.map((middle) => middle.toFixed(2)), y]).toEqual([
    ["0.15", "0.25", "0.35", "0.45", "0.55"],
    [1, 0, 2, 0, 1],
  ]);
});

test("a theme sets the width, and is checked", () => {
  const chart = chartOf([{ label: "P", kind: "dots", x: [1], y: [1] }]);
  expect(elementsOf(chartToSvg({ ...chart, theme: "ieee" }))[0].attributes.width).toBe("3.5in");
  expect(() => chartToSvg({ ...chart, theme: "iee" })).toThrow('Did you mean "ieee"?');
  expect(() => chartToSvg({ ...chart, theme: { ...themes.ieee, ink: '"><script>' } })).toThrow(
    "#rrggbb",
  );
});
