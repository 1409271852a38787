import { HaggleError } from "@haggle/core";
import { parseHTML } from "linkedom";
import type { Chart } from "./chart.js";
import { drawPanel, drawSwatch } from "./panel.js";
import { INK, MUTED, type Style, stylesFor } from "./styles.js";
import { escapeXml, fitted } from "./svg.js";

const PADDING = 20;
const LINE = 22;
const SWATCH = 18;
/** Text is not measured, so this is a generous width for a character of the legend. */
const CHARACTER = 6.8;
const MAX_COLUMNS = 3;

/** Draws a chart as a self-contained SVG document. Every label stays text. */
export function chartToSvg(chart: Chart): string {
  const { title, subtitle, panels } = chart;
  const uneven = panels.flatMap((panel) => panel.series).find(({ x, y }) => x.length !== y.length);
  if (panels.length === 0 || uneven) {
    throw new HaggleError(
      "chart/invalid",
      uneven ? `The series ${uneven.label} needs as many x as y values.` : "A chart needs a panel.",
    );
  }
  const { document } = parseHTML("<html></html>");
  const styles = stylesFor(chart);
  const columns = Math.min(panels.length, MAX_COLUMNS);
  const frame = {
    document,
    ...(panels.length === 1 ? { width: 640, height: 540 } : { width: 440, height: 400 }),
  };
  const width = columns * frame.width + 2 * PADDING;

  const heading = [
    text(fitted(title, width / 11), PADDING, PADDING + 14, `font-size="18" font-weight="600"`),
  ];
  if (subtitle)
    heading.push(
      text(
        fitted(subtitle, width / 7.5),
        PADDING,
        PADDING + 14 + LINE,
        `font-size="13" fill="${MUTED}"`,
      ),
    );
  const legend = drawLegend(styles, document, PADDING + heading.length * LINE + 6, width);
  const plots = panels.map((panel, place) =>
    placed(
      drawPanel(panel, styles, frame),
      PADDING + (place % columns) * frame.width,
      legend.bottom + Math.floor(place / columns) * frame.height,
    ),
  );
  const height = legend.bottom + Math.ceil(panels.length / columns) * frame.height + PADDING;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" color="${INK}" fill="${INK}">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="100%" height="100%" fill="white"/>`,
    ...heading,
    ...legend.parts,
    ...plots,
    "</svg>\n",
  ].join("\n");
}

function drawLegend(
  styles: ReadonlyMap<string, Style>,
  document: Document,
  top: number,
  width: number,
): { parts: string[]; bottom: number } {
  const parts: string[] = [];
  let [x, y] = [PADDING, top];
  for (const [name, style] of styles) {
    const label = fitted(name, 40);
    const length = SWATCH + 18 + CHARACTER * label.length;
    if (x > PADDING && x + length > width - PADDING) [x, y] = [PADDING, y + LINE];
    parts.push(
      placed(drawSwatch(style, { document, width: SWATCH, height: SWATCH }), x, y),
      text(label, x + SWATCH + 5, y + 13, 'font-size="12"'),
    );
    x += Math.ceil(length);
  }
  return { parts, bottom: y + LINE + 4 };
}

function text(content: string, x: number, y: number, look: string): string {
  return `<text x="${x}" y="${y}" ${look}>${escapeXml(content)}</text>`;
}

function placed(content: string, x: number, y: number): string {
  return `<g transform="translate(${x},${y})">${content}</g>`;
}
