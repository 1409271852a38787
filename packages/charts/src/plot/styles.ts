import { type Theme, tint } from "../themes.js";
import type { Chart, Series } from "./chart.js";

const CLOUD = "#c3c9d4";
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "wye"] as const;
const DASHED = "5 4";
const DASHES = [undefined, "5 2", "1.5 1.5", "7 2 1.5 2"];

export interface Style {
  readonly kind: Series["kind"] | "rule";
  readonly color: string;
  readonly symbol: (typeof SYMBOLS)[number];
  readonly radius: number;
  readonly lineWidth: number;
  readonly dash?: string;
}

export interface Styles {
  /** In the order that the labels first appear. */
  readonly legend: ReadonlyMap<string, Style>;
  readonly rule: Style;
  of(series: Series): Style;
}

export function stylesFor({ panels }: Chart, theme: Theme): Styles {
  const { colors, lineWidth } = theme;
  const all = panels.flatMap((panel) => panel.series);
  const chosen = new Set(all.map(({ color }) => color));
  let [next, markers] = [0, 0];
  const nextFree = (): number => {
    while (chosen.has(next)) next++;
    return next++;
  };
  const styleFor = ({ kind, color, dashed }: Series): Style => {
    const place = color ?? (kind === "cloud" ? "muted" : nextFree());
    const turn = place === "muted" ? 0 : place;
    // Once the colours come round again, dashes tell the lines apart.
    const pattern = theme.dashes ? turn : Math.floor(turn / colors.length);
    // Markers often share a point, so each is larger than the last.
    const marker = kind === "marker" ? markers++ % SYMBOLS.length : 0;
    const grey = kind === "cloud" ? CLOUD : tint(theme.muted, theme.dashes ? 0.6 : 1);
    return {
      kind,
      color: place === "muted" ? grey : colors[place % colors.length],
      symbol: SYMBOLS[marker],
      radius: ((kind === "marker" ? 6 + marker : 2.5) * theme.fontSize) / 12,
      lineWidth,
      dash: dashed ? DASHED : DASHES[pattern % DASHES.length],
    };
  };

  const legend = new Map<string, Style>();
  for (const series of all) {
    const known = legend.get(series.label);
    if (!known) legend.set(series.label, styleFor(series));
    // A band or intervals only accompany the series that gives the label its look.
    else if (["band", "intervals"].includes(known.kind))
      legend.set(series.label, { ...known, kind: series.kind });
  }
  const rule: Style = {
    kind: "rule",
    color: theme.muted,
    symbol: "circle",
    radius: 0,
    lineWidth: 0.75 * lineWidth,
    dash: DASHED,
  };
  for (const { label } of panels.flatMap((panel) => panel.rules ?? []))
    if (!legend.has(label)) legend.set(label, rule);
  return {
    legend,
    rule,
    of: (series) =>
      series.label === "" && series.color !== undefined
        ? styleFor(series)
        : { ...(legend.get(series.label) as Style), kind: series.kind },
  };
}
