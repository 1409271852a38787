import type { Figure } from "@haggle/charts/data";

/** How a figure looks. The theme is `kfupm` by default. */
export interface FigureOptions extends Partial<Figure> {}

/** The options over a figure's own title and subtitle. */
export function styled(
  { title, subtitle, theme = "kfupm", inches }: FigureOptions,
  own: Pick<Figure, "title" | "subtitle">,
): Figure {
  return {
    title: title ?? own.title,
    subtitle: subtitle ?? (title === undefined ? own.subtitle : undefined),
    theme,
    inches,
  };
}

const COMPACT = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});
const PLAIN = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/** A few digits, for a label. */
export function brief(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15) return value.toExponential(1);
  if (size >= 1e3 && size < 1e5) return Math.round(value).toLocaleString("en-US");
  return (size >= 1e5 ? COMPACT : PLAIN).format(size < 1e-9 ? 0 : value);
}
