import type { Chart, Series } from "./chart.js";

export const INK = "#1f2430";
export const MUTED = "#5b6472";
const CLOUD = "#c3c9d4";

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "wye"] as const;

export interface Style {
  readonly kind: Series["kind"] | "rule";
  readonly colour: string;
  readonly symbol: (typeof SYMBOLS)[number];
  readonly radius: number;
}

/** A style for each label, in the order that they first appear. */
export function stylesFor({ panels }: Chart): Map<string, Style> {
  const styles = new Map<string, Style>();
  let [coloured, markers] = [0, 0];
  for (const { label, kind } of panels.flatMap((panel) => panel.series)) {
    if (styles.has(label)) continue;
    const colour = kind === "cloud" ? CLOUD : COLOURS[coloured++ % COLOURS.length];
    // Markers often share a point, so each is larger than the last.
    const place = kind === "marker" ? markers++ % SYMBOLS.length : 0;
    styles.set(label, {
      kind,
      colour,
      symbol: SYMBOLS[place],
      radius: kind === "marker" ? 6 + place : 2.5,
    });
  }
  for (const { label } of panels.flatMap((panel) => panel.rules ?? [])) {
    if (!styles.has(label))
      styles.set(label, { kind: "rule", colour: MUTED, symbol: "circle", radius: 0 });
  }
  return styles;
}
