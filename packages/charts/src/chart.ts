/** Some points, and how to draw them. Series with the same label look the same in every panel. */
export interface Series {
  /** Its entry in the legend. */
  readonly label: string;
  /**
   * A `cloud` is a grey backdrop of any size, `dots` are plain points, a `line` joins them in
   * order, and a `marker` is a large outline that stays visible on top of another.
   */
  readonly kind: "cloud" | "dots" | "line" | "marker";
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** A dashed line across a panel, at an `x` or at a `y`. */
export interface Rule {
  readonly label: string;
  readonly axis: "x" | "y";
  readonly at: number;
}

/** One pair of axes. Points that are not finite are left out. */
export interface Panel {
  readonly xLabel: string;
  readonly yLabel: string;
  /** From the back to the front. */
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
}

/** Panels in rows of up to three, under one title and one legend. */
export interface Chart {
  readonly title: string;
  readonly subtitle?: string;
  readonly panels: readonly Panel[];
}
