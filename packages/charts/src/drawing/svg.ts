import { figureToSvg, printedWidth } from "../figure.js";
import { widthOf } from "../measure.js";
import { rounded, text } from "../svg.js";
import { resolveTheme, type Theme } from "../themes.js";
import { checkDrawing, type Drawing, legendOf, paintOf, SMALL } from "./drawing.js";
import { type Arrow, type Box, layOut, type Spot } from "./layout.js";

/** In ems: room for a heading and a legend above a slim drawing. */
const MIN_WIDTH = 34;
/** From the middle of a line of text down to its baseline, in ems. */
const BASELINE = 0.35;

/** Lays a drawing out with Graphviz, which loads on first use, and writes it as an SVG document. */
export async function drawingToSvg(drawing: Drawing): Promise<string> {
  checkDrawing(drawing);
  const theme = resolveTheme(drawing.theme);
  const { boxes, arrows, ...size } = await layOut(drawing, theme);
  const headed = drawing.title || drawing.subtitle || drawing.legend?.length;
  const width =
    printedWidth(drawing, theme) ?? Math.max(size.width, headed ? MIN_WIDTH * theme.fontSize : 0);
  const scale = Math.min(1, width / size.width);
  const parts = [
    ...arrows.map((arrow) => drawArrow(arrow, theme)),
    ...boxes.map((box) => drawBox(box, theme)),
    ...arrows.map((arrow) => drawLabel(arrow, theme)),
  ];
  const transform = `translate(${rounded((width - scale * size.width) / 2)},0) scale(${scale.toPrecision(4)})`;
  return figureToSvg(drawing, theme, {
    width,
    height: scale * size.height,
    content: `<g transform="${transform}" text-anchor="middle">\n${parts.join("\n")}\n</g>`,
    legend: legendOf(drawing.legend ?? [], (tone) => paintOf(theme, tone), theme),
  });
}

const pairs = (spots: readonly Spot[]): string =>
  spots.map((spot) => spot.map(rounded).join()).join(" ");

function drawArrow({ curve, head, bold }: Arrow, { ink, muted, lineWidth }: Theme): string {
  const [color, width] = bold ? [ink, 1.7 * lineWidth] : [muted, 0.8 * lineWidth];
  const path = `M${pairs(curve.slice(0, 1))} C${pairs(curve.slice(1))}`;
  return `<path d="${path}" fill="none" stroke="${color}" stroke-width="${rounded(width)}"/><polygon points="${pairs(head)}" fill="${color}"/>`;
}

function drawLabel({ label }: Arrow, { fontSize, muted }: Theme): string {
  if (!label) return "";
  const [x, y] = label.centre;
  const size = rounded(SMALL * fontSize);
  const backdrop = rect(
    label.centre,
    widthOf(label.text, size),
    1.15 * size,
    'fill="white" fill-opacity="0.85"',
  );
  return backdrop + text(label.text, x, y + BASELINE * size, `font-size="${size}" fill="${muted}"`);
}

function drawBox({ centre, width, height, lines, tone }: Box, theme: Theme): string {
  const { fill, stroke } = paintOf(theme, tone);
  const look = `rx="${rounded(0.4 * theme.fontSize)}" fill="${fill}" stroke="${stroke}" stroke-width="${theme.lineWidth}"`;
  const texts = lines.map(({ text: words, size, bold, offset }) =>
    text(
      words,
      centre[0],
      centre[1] + offset + BASELINE * size,
      `font-size="${rounded(size)}"${bold ? ' font-weight="bold"' : ""}`,
    ),
  );
  return rect(centre, width, height, look) + texts.join("");
}

function rect([x, y]: Spot, width: number, height: number, look: string): string {
  return `<rect x="${rounded(x - width / 2)}" y="${rounded(y - height / 2)}" width="${rounded(width)}" height="${rounded(height)}" ${look}/>`;
}
