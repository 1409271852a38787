import type { Figure } from "../figure.js";

/** Some points, and how to draw them. Series with the same label look the same in every panel. */
export interface Series {
  /** Its entry in the legend. An empty label has none. */
  readonly label: string;
  /**
   * - `dots` are plain points, a `cloud` is a grey backdrop of any size, and a `marker` is a large
   *   outline that stays visible on top of another.
   * - A `line` joins the points in order; a `step` holds each value until the next.
   * - An `area` is filled from 0 and a pale `band` from `y0`. `intervals` run from `y0` to `y`.
   * - `bars` of several series stand side by side; those of a `histogram` touch, and overlap.
   */
  readonly kind:
    | "cloud"
    | "dots"
    | "marker"
    | "line"
    | "step"
    | "area"
    | "band"
    | "intervals"
    | "bars"
    | "histogram";
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** The lower ends of a `band` or of `intervals`. */
  readonly y0?: ArrayLike<number>;
  readonly dashed?: boolean;
  /** Its place in the theme's colours, or `muted` for grey. By default it takes the next free one. */
  readonly color?: number | "muted";
  /** Text to write at the end of each of the `bars`. */
  readonly notes?: readonly string[];
}

/** A dashed line across a panel, at an `x` or at a `y`. An empty label keeps it out of the legend. */
export interface Rule {
  readonly label: string;
  readonly axis: "x" | "y";
  readonly at: number;
}

/** One pair of axes. Points that are not finite are left out. */
export interface Panel {
  readonly title?: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** From the back to the front. */
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
  /** Names for x = 0, 1, 2 and so on. */
  readonly xCategories?: readonly string[];
  /** Piles up its `bars`, and its `area`s. */
  readonly stacked?: boolean;
  /** Turns the panel so that x runs down the page, which suits long category names. */
  readonly horizontal?: boolean;
  /** Gives y a logarithmic scale, on which only positive values show. */
  readonly logarithmic?: boolean;
  /** Takes a row of its own. */
  readonly wide?: boolean;
}

/** Panels in rows, under one title and one legend. */
export interface Chart extends Figure {
  readonly panels: readonly Panel[];
  /** Panels in a row: by default up to three, or fewer if the printed width is small. */
  readonly columns?: number;
  /** A panel's height over its width. */
  readonly aspect?: number;
}
