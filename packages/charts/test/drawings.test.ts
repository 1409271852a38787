import { drawingToDot, drawingToSvg, drawingToTikz, mapToSvg } from "@haggle/charts";
import { svgToPdf, svgToPng } from "@haggle/charts/export";
import { instance } from "@viz-js/viz";
import { expect, test } from "vitest";
import { elementsOf, textsOf } from "./elements.js";

const HOSTILE = '"]\\N<b>&lt;}%';
const drawing = {
  title: HOSTILE,
  nodes: [{ id: "a", label: HOSTILE, notes: [HOSTILE], tone: "bad" }, { id: "b" }],
  edges: [{ source: "a", target: "b", label: HOSTILE }],
};
const spotOf = (svg, words) => {
  const { x, y } = textsOf(svg).findLast(({ text }) => text === words).attributes;
  return { x: Number(x), y: Number(y) };
};
const pair = {
  title: "",
  nodes: [{ id: "a" }, { id: "b" }],
  edges: [{ source: "a", target: "b" }],
};

test("users' text stays text in SVG, DOT and TikZ", async () => {
  const fromDot = (await instance()).renderString(drawingToDot(drawing), { format: "svg" });
  for (const svg of [await drawingToSvg(drawing), fromDot])
    expect(textsOf(svg).filter(({ text }) => text.trim() === HOSTILE)).toHaveLength(4);
  const escaped = String.raw`"{]}\textbackslash{}N\textless{}b\textgreater{}\&lt;\}\%`;
  expect((await drawingToTikz(drawing)).split(escaped)).toHaveLength(5);
});

test("arrows run down or across, unless positions say otherwise", async () => {
  const pinned = {
    ...pair,
    nodes: [
      { id: "a", position: [1, 0] },
      { id: "b", position: [0, 1] },
    ],
  };
  const bearings = [];
  for (const each of [pair, { ...pair, direction: "LR" }, pinned]) {
    const svg = await drawingToSvg(each);
    const [a, b] = [spotOf(svg, "a"), spotOf(svg, "b")];
    bearings.push([Math.sign(b.x - a.x), Math.sign(b.y - a.y)]);
  }
  expect(bearings).toEqual([
    [0, 1],
    [1, 0],
    [-1, -1],
  ]);
});

test("an edge to nowhere is refused", async () => {
  await expect(drawingToSvg({ ...pair, edges: [{ source: "a", target: "c" }] })).rejects.toThrow(
    '"c"',
  );
});

test("a map goes the short way round, across the date line", async () => {
  const places = [
    { id: "Tokyo", latitude: 36, longitude: 140 },
    { id: "Seattle", latitude: 48, longitude: -122 },
  ];
  const svg = await mapToSvg({
    title: "",
    places,
    routes: [{ source: "Tokyo", target: "Seattle" }],
  });
  const [tokyo, seattle] = elementsOf(svg)
    .filter(({ name }) => name === "circle")
    .map(({ attributes }) => attributes);
  expect([seattle.cx - tokyo.cx > 0, seattle.cy - tokyo.cy < 0]).toEqual([true, true]);
});

test("PNG and PDF have the figure's printed size", async () => {
  const svg = await drawingToSvg({ ...pair, inches: 3.5 });
  const png = Buffer.from(await svgToPng(svg, { dpi: 100 }));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 350]);
  expect(Buffer.from(await svgToPdf(svg)).toString("latin1")).toMatch(
    /^%PDF.*\/MediaBox \[0 0 252 /s,
  );
});

test("a PDF does not lose letters that its font lacks", async () => {
  await expect(svgToPdf(await drawingToSvg({ ...pair, title: "東京" }))).rejects.toThrow(
    'cannot set "東"',
  );
});
