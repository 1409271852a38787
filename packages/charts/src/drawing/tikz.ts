import { refuseUnknownOptions } from "@haggle/core";
import { escapeLatex } from "@haggle/tables/write";
import { PIXELS_PER_INCH, printedWidth } from "../figure.js";
import { rounded } from "../svg.js";
import { resolveTheme } from "../themes.js";
import { checkDrawing, type Drawing, paintOf, SMALL, TONES } from "./drawing.js";
import { layOut, type Spot } from "./layout.js";

/** The options of `drawingToTikz`. */
export interface TikzOptions {
  /** A whole document that LaTeX can compile, rather than a picture to `\input`. */
  readonly standalone?: boolean;
}

/** The same picture as `drawingToSvg`, for LaTeX. It needs TikZ and none of its libraries. */
export async function drawingToTikz(drawing: Drawing, options: TikzOptions = {}): Promise<string> {
  refuseUnknownOptions(options, ["standalone"], "chart/invalid");
  const { standalone = false } = options;
  checkDrawing(drawing);
  const theme = resolveTheme(drawing.theme);
  const { boxes, arrows, width, height } = await layOut(drawing, theme);
  const { fontSize, lineWidth } = theme;
  const unit =
    (72 / PIXELS_PER_INCH) * Math.min(1, (printedWidth(drawing, theme) ?? width) / width);
  const length = (pixels: number): string => `${rounded(unit * pixels)}bp`;
  const at = ([x, y]: Spot): string => `(${rounded(x)},${rounded(y)})`;
  const font = (size: number, bold = false): string =>
    `font=\\fontsize{${length(size)}}{${length(1.2 * size)}}${theme.font === "serif" ? "\\rmfamily" : "\\sffamily"}${bold ? "\\bfseries" : ""}\\selectfont`;
  const write = (text: string, spot: Spot, options: string): string =>
    `\\node[${options}] at ${at(spot)} {\\strut ${escapeLatex(text)}};`;
  const color = (name: string, hex: string): string =>
    `\\definecolor{${name}}{HTML}{${hex.slice(1).toUpperCase()}}`;

  const curves = arrows.flatMap(({ curve, head, bold }) => {
    const [shade, weight] = bold ? ["ink", 1.7] : ["muted", 0.8];
    const path = curve.map(
      (spot, place) =>
        (place === 0 ? "" : [" .. ", " .. controls ", " and "][place % 3]) + at(spot),
    );
    return [
      `\\draw[${shade}, line width=${length(weight * lineWidth)}] ${path.join("")};`,
      `\\fill[${shade}] ${head.map(at).join(" -- ")} -- cycle;`,
    ];
  });
  const nodes = boxes.flatMap(({ centre: [x, y], lines, tone = "plain", ...box }, place) => [
    `\\node[box=${tone}, minimum width=${length(box.width)}, minimum height=${length(box.height)}] (n${place + 1}) at ${at([x, y])} {};`,
    ...lines.map(({ text, size, bold, offset }) => write(text, [x, y + offset], font(size, bold))),
  ]);
  const labels = arrows.flatMap(({ label }) =>
    label
      ? [write(label.text, label.centre, `text=muted, fill=white, ${font(SMALL * fontSize)}`)]
      : [],
  );
  const keys = (drawing.legend ?? []).flatMap(({ tone, label }, place) => {
    const y = height + (1.5 + 1.4 * place) * fontSize;
    return [
      `\\node[box=${tone}, rounded corners=0, minimum size=${length(fontSize)}] at ${at([fontSize, y])} {};`,
      write(label, [2 * fontSize, y], `anchor=west, ${font(fontSize)}`),
    ];
  });
  const { title, subtitle } = drawing;
  const heading = [
    ...(title
      ? [
          write(
            title,
            [0, -(subtitle ? 3.2 : 1.6) * fontSize],
            `anchor=west, ${font(1.35 * fontSize, true)}`,
          ),
        ]
      : []),
    ...(subtitle
      ? [write(subtitle, [0, -1.6 * fontSize], `anchor=west, text=muted, ${font(fontSize)}`)]
      : []),
  ];
  const picture = [
    `\\begin{tikzpicture}[x=${unit.toFixed(4)}bp, y=-${unit.toFixed(4)}bp, inner sep=0,`,
    `  box/.style={draw=#1line, fill=#1fill, line width=${length(lineWidth)}, rounded corners=${length(0.4 * fontSize)}}]`,
    color("ink", theme.ink),
    color("muted", theme.muted),
    ...TONES.flatMap((tone) => [
      color(`${tone}line`, paintOf(theme, tone).stroke),
      color(`${tone}fill`, paintOf(theme, tone).fill),
    ]),
    "\\tikzset{text=ink}",
    ...heading,
    ...curves,
    ...nodes,
    ...labels,
    ...keys,
    "\\end{tikzpicture}\n",
  ].join("\n");
  const preamble =
    "\\documentclass[tikz, border=8pt]{standalone}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n";
  return standalone ? `${preamble}\\begin{document}\n${picture}\\end{document}\n` : picture;
}
