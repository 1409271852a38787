import { didYouMean, HaggleError, refuseUnknownOptions, show } from "@haggle/core";

/** What a node's colour says about it. */
export type Tone = "plain" | "good" | "warning" | "bad";

/** The look of a figure. Colours are written `#rrggbb`. */
export interface Theme {
  readonly font: "sans-serif" | "serif";
  /** In CSS pixels, 96 to the inch. Margins and marks grow with it. */
  readonly fontSize: number;
  readonly lineWidth: number;
  readonly ink: string;
  readonly muted: string;
  /** For series, in turn. */
  readonly colors: readonly string[];
  /** Whether lines differ by their dashes too, for print without colour. */
  readonly dashes: boolean;
  readonly tones: Readonly<Record<Tone, string>>;
  /** The printed width, if the theme prescribes one. */
  readonly inches?: number;
}

/** One of the built-in `themes`. */
export type ThemeName = "kfupm" | "ieee" | "presentation" | "minimal";

const minimal: Theme = {
  font: "sans-serif",
  fontSize: 12,
  lineWidth: 1.6,
  ink: "#1f2430",
  muted: "#5b6472",
  // Okabe and Ito's colours, which the colour-blind can tell apart.
  colors: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"],
  dashes: false,
  tones: { plain: "#5b6472", good: "#0072b2", warning: "#e69f00", bad: "#c4380a" },
};

/** The built-in themes. Spread one to make your own. */
export const themes: Readonly<Record<ThemeName, Theme>> = {
  kfupm: {
    ...minimal,
    fontSize: 11,
    lineWidth: 1.3,
    colors: ["#0b7a4b", "#d09a1e", "#1d4f73", "#b5482f", "#6fb58c", "#7a5ea0", "#4a4a4a"],
    tones: { plain: "#0b7a4b", good: "#0b7a4b", warning: "#d09a1e", bad: "#b5321f" },
  },
  ieee: {
    font: "serif",
    fontSize: 9.5,
    lineWidth: 1,
    ink: "#000000",
    muted: "#444444",
    colors: ["#000000", "#8c8c8c", "#484848", "#b4b4b4", "#6a6a6a"],
    dashes: true,
    tones: { plain: "#8c8c8c", good: "#d0d0d0", warning: "#7a7a7a", bad: "#000000" },
    inches: 3.5,
  },
  presentation: { ...minimal, fontSize: 18, lineWidth: 2.6, inches: 12 },
  minimal,
};

/** A theme by its name, or a user's own after a check. */
export function resolveTheme(theme: ThemeName | Theme = "minimal"): Theme {
  if (typeof theme !== "string") return checked(theme);
  if (Object.hasOwn(themes, theme)) return themes[theme];
  const names = Object.keys(themes);
  const hint = didYouMean(theme, names) || ` Known: ${names.join(", ")}.`;
  throw new HaggleError("chart/theme", `There is no theme ${show(theme)}.${hint}`);
}

/** A theme's values are written into SVG, DOT and TikZ as they are. */
function checked(theme: Theme): Theme {
  refuseUnknownOptions(theme, [...Object.keys(themes.minimal), "inches"], "chart/theme");
  const { ink, muted, colors, tones, fontSize, lineWidth } = theme;
  if (!Array.isArray(colors) || !tones)
    throw new HaggleError("chart/theme", "A theme needs colors and tones. Spread one of themes.");
  const all = [ink, muted, colors[0], ...colors, tones.plain, tones.good, tones.warning, tones.bad];
  const bad = all.findIndex((color) => !/^#[\da-f]{6}$/i.test(color));
  if (bad >= 0)
    throw new HaggleError("chart/theme", `Write a color as #rrggbb, got ${show(all[bad])}.`);
  if (![fontSize, lineWidth].every((size) => Number.isFinite(size) && size > 0))
    throw new HaggleError("chart/theme", "A theme's fontSize and lineWidth must be above 0.");
  return theme;
}

/** `color` thinned with white, to the given strength between 0 and 1. */
export function tint(color: string, strength: number): string {
  return color.replace(/[\da-f]{2}/gi, (pair) =>
    Math.round(255 - strength * (255 - Number.parseInt(pair, 16)))
      .toString(16)
      .padStart(2, "0"),
  );
}
