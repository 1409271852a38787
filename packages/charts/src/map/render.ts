import { HaggleError, show } from "@haggle/core";
import { FIGURE_KEYS, requireKeys } from "../checks.js";
import { checkParts, endsOf, legendOf, type Paint, SMALL } from "../drawing/drawing.js";
import type { Spot } from "../drawing/layout.js";
import { figureToSvg, printedWidth } from "../figure.js";
import { fitted, widthOf } from "../measure.js";
import { rounded, text } from "../svg.js";
import { resolveTheme, type Theme, type Tone } from "../themes.js";
import { baseMap } from "./base.js";
import { placeLabels, type Rectangle } from "./labels.js";
import type { GeoMap, Place } from "./map.js";

/** How far a route bows out, as a share of its length, so that routes along one line stay apart. */
const BOW = 0.12;
/** In ems. */
const [RADIUS, LINE_HEIGHT] = [0.5, 1.25];

/** Draws a map as an SVG document, framed to hold its places. */
export async function mapToSvg(map: GeoMap): Promise<string> {
  requireKeys(map, [...FIGURE_KEYS, "places", "routes", "legend"]);
  checkParts(map.places, map.routes, map.legend);
  const theme = resolveTheme(map.theme);
  const { places, routes } = map;
  const ends = endsOf(places, routes);
  const astray = places.find(
    ({ latitude, longitude }) => !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360),
  );
  if (astray) {
    const got = `${show(astray.latitude)} and ${show(astray.longitude)}`;
    throw new HaggleError(
      "chart/invalid",
      `The place ${show(astray.id)} needs a latitude from -90 to 90 and a longitude, got ${got}.`,
    );
  }
  const width = printedWidth(map, theme) ?? 760;
  const { content, height, spots } = await baseMap(places, width, theme);
  const radius = RADIUS * theme.fontSize;
  const paint = (tone: Tone = "plain"): Paint => ({
    fill: theme.tones[tone],
    stroke: theme.dashes ? theme.ink : "#ffffff",
  });

  const arcs = ends.map(([source, target]) => arcOf(spots[source], spots[target], 1.3 * radius));
  const dots = places.map(({ tone }, place) => {
    const [x, y] = spots[place].map(rounded);
    return `<circle cx="${x}" cy="${y}" r="${rounded(radius)}" fill="${paint(tone).fill}" stroke="${paint(tone).stroke}"/>`;
  });
  const around =
    (reach: number) =>
    ([x, y]: Spot): Rectangle => ({
      x: x - reach,
      y: y - reach,
      width: 2 * reach,
      height: 2 * reach,
    });
  // In a crowd of routes, no label could avoid them anyway.
  const obstacles = [
    ...spots.map(around(1.6 * radius)),
    ...(arcs.length > 100 ? [] : arcs.flat().map(around(0.7 * radius))),
  ];
  const labels = drawLabels(places, spots, obstacles, { width, height }, theme);
  return figureToSvg(map, theme, {
    width,
    height,
    content: [
      content,
      ...arcs.map((arc, route) => drawRoute(arc, routes[route].bold ?? false, theme)),
      ...labels,
      ...dots,
    ].join("\n"),
    legend: legendOf(map.legend ?? [], paint, theme),
  });
}

/** Points along a gentle bow, which stops short of both ends. */
function arcOf([x0, y0]: Spot, [x1, y1]: Spot, clearance: number): Spot[] {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const margin = clearance / Math.hypot(dx, dy);
  if (!(margin < 0.4)) return [];
  return Array.from({ length: 25 }, (_, step) => {
    const along = margin + ((1 - 2 * margin) * step) / 24;
    const bow = 4 * BOW * along * (1 - along);
    return [x0 + along * dx + bow * dy, y0 + along * dy - bow * dx];
  });
}

function drawRoute(
  arc: readonly Spot[],
  bold: boolean,
  { ink, muted, lineWidth, fontSize }: Theme,
): string {
  if (arc.length === 0) return "";
  const [[x0, y0], [x, y]] = arc.slice(-2);
  const heading = Math.atan2(y - y0, x - x0);
  const barb = (turn: number): Spot => [
    x - 0.6 * fontSize * Math.cos(heading + turn),
    y - 0.6 * fontSize * Math.sin(heading + turn),
  ];
  const path = [arc, [barb(0.45), [x, y], barb(-0.45)]].map(
    (spots) => `M${spots.map((spot) => spot.map(rounded).join()).join(" ")}`,
  );
  return `<path d="${path.join("")}" fill="none" stroke="${bold ? ink : muted}" stroke-width="${rounded((bold ? 1.5 : 0.9) * lineWidth)}"/>`;
}

function drawLabels(
  places: readonly Place[],
  spots: readonly Spot[],
  obstacles: readonly Rectangle[],
  frame: Pick<Rectangle, "width" | "height">,
  { fontSize, muted }: Theme,
): string[] {
  const line = LINE_HEIGHT * fontSize;
  const texts = places.map(({ id, label = id, notes = [] }) =>
    [label, ...notes].map((each) => fitted(each, 14 * fontSize, fontSize)),
  );
  const sizes = texts.map((lines, place) => ({
    anchor: spots[place],
    width:
      0.5 * fontSize +
      Math.max(...lines.map((each, row) => widthOf(each, (row === 0 ? 1.1 : SMALL) * fontSize))),
    height: lines.length * line + 0.2 * fontSize,
  }));
  return placeLabels(sizes, obstacles, frame, 1.8 * RADIUS * fontSize).map(
    ({ x, y, width, height }, place) => {
      const [middle, anchor] = [[x + width / 2, y + height / 2], spots[place]].map((spot) =>
        spot.map(rounded).join(),
      );
      const lines = texts[place].map((each, row) =>
        text(
          each,
          x + width / 2,
          y + (row + 0.85) * line,
          `text-anchor="middle" ${row === 0 ? 'font-weight="bold"' : `font-size="${rounded(SMALL * fontSize)}"`}`,
        ),
      );
      return [
        `<path d="M${anchor} ${middle}" stroke="${muted}" stroke-width="0.5"/>`,
        `<rect x="${rounded(x)}" y="${rounded(y)}" width="${rounded(width)}" height="${rounded(height)}" rx="2" fill="white" stroke="${muted}" stroke-width="0.3"/>`,
        ...lines,
      ].join("");
    },
  );
}
