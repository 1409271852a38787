import { HaggleError, show } from "@haggle/core";
import { fitted, widthOf, wrapped } from "./measure.js";
import { escapeXml, placed, rounded, text } from "./svg.js";
import type { Theme, ThemeName } from "./themes.js";

/** What charts, drawings and maps have in common. */
export interface Figure {
  /** Empty for a figure that gets its caption elsewhere. */
  readonly title: string;
  readonly subtitle?: string;
  /** `minimal` by default. */
  readonly theme?: ThemeName | Theme;
  /** The printed width, such as 3.5 for one column of a journal and 7 for two. */
  readonly inches?: number;
}

export interface LegendEntry {
  readonly label: string;
  /** SVG for a square whose side is `swatchSize`. */
  readonly swatch: string;
}

/** The picture under a figure's heading and legend. */
export interface Body {
  readonly width: number;
  readonly height: number;
  readonly content: string;
  readonly legend: readonly LegendEntry[];
}

export const PIXELS_PER_INCH = 96;
const MAX_LEGEND_ENTRIES = 40;

const paddingOf = ({ fontSize }: Theme): number => 1.2 * fontSize;
export const swatchSize = ({ fontSize }: Theme): number => 1.5 * fontSize;

/** The room for a body, if the figure or its theme sets a printed width. */
export function printedWidth(figure: Figure, theme: Theme): number | undefined {
  const inches = figure.inches ?? theme.inches;
  if (inches === undefined) return undefined;
  if (inches >= 2 && inches <= 50) return inches * PIXELS_PER_INCH - 2 * paddingOf(theme);
  throw new HaggleError("chart/invalid", `inches must be from 2 to 50, got ${show(inches)}.`);
}

export function boxSwatch(theme: Theme, fill: string, stroke = "none"): string {
  const [inset, side] = [0.15, 0.7].map((share) => rounded(share * swatchSize(theme)));
  return `<rect x="${inset}" y="${inset}" width="${side}" height="${side}" fill="${fill}" stroke="${stroke}"/>`;
}

/** A whole SVG document: the heading, the legend, and then the body. */
export function figureToSvg(figure: Figure, theme: Theme, body: Body): string {
  const padding = paddingOf(theme);
  const heading = drawHeading(figure, theme, body.width);
  const legend = drawLegend(body.legend, theme, body.width);
  const top = padding + heading.height + legend.height;
  const [width, height] = [body.width + 2 * padding, top + body.height + padding].map(Math.round);
  const inches = figure.inches ?? theme.inches;
  const size = inches
    ? `width="${inches}in" height="${((inches * height) / width).toFixed(4)}in"`
    : `width="${width}" height="${height}"`;
  const font = theme.font === "serif" ? "serif" : "system-ui, sans-serif";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} viewBox="0 0 ${width} ${height}" font-family="${font}" font-size="${theme.fontSize}" color="${theme.ink}" fill="${theme.ink}">`,
    `<title>${escapeXml(figure.title)}</title>`,
    `<rect width="100%" height="100%" fill="white"/>`,
    placed(heading.content, padding, padding),
    placed(legend.content, padding, padding + heading.height),
    placed(body.content, padding, top),
    "</svg>\n",
  ].join("\n");
}

type Block = Pick<Body, "content" | "height">;

function drawHeading({ title, subtitle }: Figure, theme: Theme, width: number): Block {
  let [content, height] = ["", 0];
  const write = (words: string | undefined, size: number, room: number, look: string): void => {
    for (const line of words ? wrapped(words, room, size) : []) {
      content += text(line, 0, height + size, `font-size="${rounded(size)}" ${look}`);
      height += 1.4 * size;
    }
  };
  write(title, 1.35 * theme.fontSize, width / 1.12, 'font-weight="bold"');
  write(subtitle, 1.05 * theme.fontSize, width, `fill="${theme.muted}"`);
  return { content, height: height && height + 0.5 * theme.fontSize };
}

function drawLegend(entries: readonly LegendEntry[], theme: Theme, width: number): Block {
  const { fontSize } = theme;
  const [side, line] = [swatchSize(theme), 1.7 * fontSize];
  const shown = entries.slice(0, MAX_LEGEND_ENTRIES);
  if (entries.length > shown.length)
    shown.push({ label: `and ${entries.length - shown.length} more`, swatch: "" });
  let [content, x, y] = ["", 0, 0];
  for (const entry of shown) {
    const label = fitted(entry.label, Math.min(width - 2 * side, 28 * fontSize), fontSize);
    const length = side + 0.4 * fontSize + widthOf(label, fontSize);
    if (x > 0 && x + length > width) [x, y] = [0, y + line];
    content += placed(entry.swatch, x, y) + text(label, x + side + 0.4 * fontSize, y + 0.73 * side);
    x += length + fontSize;
  }
  return { content, height: shown.length && y + line + 0.3 * fontSize };
}
