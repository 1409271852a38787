import { printable } from "@haggle/core";
import { resolveTheme } from "../themes.js";
import { checkDrawing, type Drawing, endsOf, paintOf, SMALL } from "./drawing.js";

/** A drawing in Graphviz's language, to lay out and edit yourself. It has no legend. */
export function drawingToDot(drawing: Drawing): string {
  checkDrawing(drawing);
  const theme = resolveTheme(drawing.theme);
  const { title, subtitle, nodes, edges, direction } = drawing;
  const { ink, muted, fontSize, lineWidth } = theme;
  const font = (size: number, color: string): string =>
    `fontname="${theme.font === "serif" ? "Times" : "Helvetica"}", fontsize=${size.toFixed(1)}, fontcolor="${color}"`;
  const heading = quoted([title, subtitle].filter((line): line is string => Boolean(line)));
  const boxes = nodes.map(({ id, label = id, notes = [], tone, position }, place) => {
    const { fill, stroke } = paintOf(theme, tone);
    const pin = position ? `, pos="${position.map(Number).join()}!"` : "";
    return `n${place + 1} [label=${quoted([label, ...notes])}, color="${stroke}", fillcolor="${fill}"${pin}]`;
  });
  const arrows = endsOf(nodes, edges).map(([source, target], place) => {
    const { label, bold } = edges[place];
    const weight = bold ? `, color="${ink}", penwidth=${(1.7 * lineWidth).toFixed(1)}` : "";
    return `n${source + 1} -> n${target + 1} [label=${quoted(label ? [` ${label} `] : [])}${weight}]`;
  });
  const statements = [
    `graph [rankdir=${direction === "LR" ? "LR" : "TB"}, label=${heading}, labelloc=t, ${font(1.35 * fontSize, ink)}]`,
    `node [shape=box, style="rounded,filled", penwidth=${lineWidth}, margin="0.18,0.08", ${font(fontSize, ink)}]`,
    `edge [color="${muted}", ${font(SMALL * fontSize, muted)}]`,
    ...boxes,
    ...arrows,
  ];
  return `digraph {\n${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
}

/** Graphviz expands backslashes and HTML entities even inside quotes. */
function quoted(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    printable(line.replace(/\s+/g, " ")).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"),
  );
  return `"${escaped.join("\\n")}"`;
}
