import { Plot } from "../libraries.js";
import { tint } from "../themes.js";
import type { Point } from "./points.js";
import type { Style } from "./styles.js";

/** How a panel's own x and y fall on the page. */
export interface Bearing {
  readonly horizontal: boolean;
  /** Where bars and areas start, if a logarithmic scale rules out 0. */
  readonly floor: number;
}

export function strokeOf({ color, lineWidth, dash }: Style): Plot.MarkOptions {
  return { stroke: color, strokeWidth: lineWidth, strokeDasharray: dash };
}

/** The colour of a filled shape as it appears on white. */
export function fillOf({ kind, color }: Style): string {
  return tint(color, OPACITY[kind] ?? 1);
}

const OPACITY: Partial<Record<Style["kind"], number>> = { band: 0.2, area: 0.8, histogram: 0.65 };

export function markFor(
  points: readonly Point[],
  style: Style,
  { horizontal, floor }: Bearing,
): Plot.Markish {
  const { kind, color, symbol, radius: r } = style;
  const [along, up] = horizontal ? ["y", "x"] : ["x", "y"];
  const at = { [along]: "x", [up]: "y" };
  const span = { [`${up}1`]: ({ y0 }: Point) => Math.max(y0, floor), [`${up}2`]: "y" };
  const fill = { fill: color, fillOpacity: OPACITY[kind] };
  switch (kind) {
    case "line":
    case "rule":
      return Plot.line(points, { ...at, ...strokeOf(style) });
    case "step":
      return Plot.line(points, {
        ...at,
        ...strokeOf(style),
        curve: horizontal ? "step-before" : "step-after",
      });
    case "area":
    case "band":
      return Plot.area(points, { [`${along}1`]: "x", ...span, ...fill });
    case "intervals":
      return Plot.link(points, {
        [along]: "x",
        ...span,
        ...strokeOf({ ...style, dash: undefined }),
      });
    case "bars":
    case "histogram":
      return [
        Plot.rect(points, { [`${along}1`]: "x0", [`${along}2`]: "x1", ...span, ...fill }),
        [1, -1].map((side) => notesOf(points, side, horizontal, 4 * r)),
      ];
    case "marker":
      return Plot.dot(points, { ...at, symbol, r, stroke: color, strokeWidth: 2 });
    default:
      return Plot.dot(points, { ...at, r, fill: color });
  }
}

/** The notes beyond the ends of the bars that point up (`side` 1) or down. */
function notesOf(
  all: readonly Point[],
  side: number,
  horizontal: boolean,
  fontSize: number,
): Plot.Markish {
  const points = all.filter(({ note, y }) => note && (y < 0 ? -1 : 1) === side);
  if (points.length === 0) return null;
  const middle = ({ x0, x1 }: Point): number => (x0 + x1) / 2;
  const place: Plot.TextOptions = horizontal
    ? { y: middle, x: "y", dx: 0.4 * side * fontSize, textAnchor: side > 0 ? "start" : "end" }
    : { x: middle, y: "y", dy: -0.8 * side * fontSize };
  return Plot.text(points, { text: "note", fontSize, ...place });
}
