import { chartToSvg } from "@haggle/charts";
import { parseXml } from "@rgrove/parse-xml";
import { expect, test } from "vitest";

function elementsOf(svg) {
  const found = [parseXml(svg).root];
  for (const { children } of found)
    found.push(...children.filter((child) => child.type === "element"));
  return found;
}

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
