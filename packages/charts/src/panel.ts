import * as Plot from "@observablehq/plot";
import type { Panel, Series } from "./chart.js";
import type { Style } from "./styles.js";
import { fitted, serialize } from "./svg.js";

type Point = readonly [x: number, y: number];

export interface Frame {
  readonly document: Document;
  readonly width: number;
  readonly height: number;
}

export function drawPanel(panel: Panel, styles: ReadonlyMap<string, Style>, frame: Frame): string {
  const styleOf = (label: string): Style => styles.get(label) as Style;
  const rules = (panel.rules ?? []).filter(({ at }) => Number.isFinite(at));
  const room = Math.floor(frame.height / 8);
  const axis = {
    grid: true,
    labelAnchor: "center",
    labelArrow: "none",
    inset: 20,
    ticks: 6,
  } as const;
  return serialize(
    Plot.plot({
      ...frame,
      marginLeft: 62,
      marginBottom: 46,
      marginTop: 10,
      style: { fontSize: "12px", fontFamily: "inherit" },
      x: { ...axis, label: fitted(panel.xLabel, room) },
      y: { ...axis, label: fitted(panel.yLabel, room) },
      marks: [
        Plot.frame({ strokeOpacity: 0.25 }),
        panel.series.map((series) => markFor(pointsOf(series, frame), styleOf(series.label))),
        rules.map(({ axis, at, label }) =>
          (axis === "x" ? Plot.ruleX : Plot.ruleY)([at], ruleLook(styleOf(label))),
        ),
      ],
    }),
  );
}

/** A series' look, in a small square, for the legend. */
export function drawSwatch(style: Style, frame: Frame): string {
  const across: Point[] = [
    [-1, 0],
    [1, 0],
  ];
  const look = { ...style, radius: style.kind === "marker" ? 5 : 3.5 };
  const mark =
    style.kind === "rule"
      ? Plot.line(across, ruleLook(style))
      : markFor(style.kind === "line" ? across : [[0, 0]], look);
  const bare = { axis: null, domain: [-1, 1] };
  return serialize(Plot.plot({ ...frame, margin: 0, x: bare, y: bare, marks: [mark] }));
}

function ruleLook({ colour }: Style): Plot.MarkOptions {
  return { stroke: colour, strokeWidth: 1.2, strokeDasharray: "5 4" };
}

function markFor(
  points: readonly Point[],
  { kind, colour, symbol, radius: r }: Style,
): Plot.Markish {
  if (kind === "line") return Plot.line(points, { stroke: colour, strokeWidth: 1.6 });
  return Plot.dot(
    points,
    kind === "marker" ? { symbol, r, stroke: colour, strokeWidth: 2 } : { r, fill: colour },
  );
}

/** Of the points that would fall on the same few pixels only one is drawn, so a file's size is bounded. */
function pointsOf({ kind, x, y }: Series, { width, height }: Frame): Point[] {
  const cell = kind === "cloud" ? 4 : 1.5;
  const [column, row] = [cellFinder(x, width / cell), cellFinder(y, height / cell)];
  const taken = new Set<number>();
  const points: Point[] = [];
  for (let place = 0; place < x.length; place++) {
    if (!Number.isFinite(x[place] + y[place])) continue;
    const key = column(x[place]) * height + row(y[place]);
    if (taken.has(key)) continue;
    // A line may come back to where it has been.
    if (kind === "line") taken.clear();
    taken.add(key);
    points.push([x[place], y[place]]);
  }
  return points;
}

function cellFinder(values: ArrayLike<number>, cells: number): (value: number) => number {
  let [min, max] = [Infinity, -Infinity];
  for (let place = 0; place < values.length; place++) {
    if (!Number.isFinite(values[place])) continue;
    min = Math.min(min, values[place]);
    max = Math.max(max, values[place]);
  }
  return (value) => (max > min ? Math.floor((cells * (value - min)) / (max - min)) : 0);
}
