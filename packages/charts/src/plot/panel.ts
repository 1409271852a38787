import { boxSwatch, swatchSize } from "../figure.js";
import { Plot } from "../libraries.js";
import { fitted } from "../measure.js";
import { contentOf, rounded, text } from "../svg.js";
import type { Theme } from "../themes.js";
import { type Axis, xAxis, yAxis } from "./axes.js";
import type { Panel } from "./chart.js";
import { fillOf, markFor, strokeOf } from "./marks.js";
import { type Point, pointsOf, type Size } from "./points.js";
import type { Style, Styles } from "./styles.js";

/** What all panels of a chart are drawn with. */
export interface Easel {
  readonly document: Document;
  readonly theme: Theme;
  readonly styles: Styles;
}

/** A panel whose points and axes are worked out. */
export interface Measured {
  readonly panel: Panel;
  readonly size: Size;
  readonly points: readonly Point[][];
  readonly across: Axis;
  readonly upward: Axis;
  /** What it needs left of its frame. */
  readonly marginLeft: number;
}

export function measurePanel(panel: Panel, size: Size, { fontSize }: Theme): Measured {
  const points = pointsOf(panel, size);
  const axes = [xAxis, yAxis].map((axis) => axis(panel, points, size, fontSize));
  const [across, upward] = panel.horizontal ? axes.reverse() : axes;
  const label = panel.horizontal ? panel.xLabel : panel.yLabel;
  const marginLeft = upward.labelWidth + (label ? 2.6 : 1) * fontSize;
  return { panel, size, points, across, upward, marginLeft };
}

export function drawPanel(measured: Measured, { document, theme, styles }: Easel): string {
  const { panel, size, points, across, upward, marginLeft } = measured;
  const { fontSize } = theme;
  const { horizontal = false, title, xLabel, yLabel } = panel;
  const [below, beside] = horizontal ? [yLabel, xLabel] : [xLabel, yLabel];
  const slant = across.scale.tickRotate ? 0.58 * across.labelWidth : 0;
  const marginTop = (title ? 2 : 0.6) * fontSize;
  const marginBottom = slant + (below ? 3.9 : 2.3) * fontSize;
  const marginRight = 1.4 * fontSize;
  const floor = panel.logarithmic ? (horizontal ? across : upward).scale.domain[0] : -Infinity;
  const plot = Plot.plot({
    document,
    ...size,
    marginLeft,
    marginRight,
    marginTop,
    marginBottom,
    x: { tickSize: 4, ...across.scale, label: null },
    y: { tickSize: 4, ...upward.scale, label: null, reverse: horizontal },
    marks: [
      Plot.frame({ strokeOpacity: 0.25 }),
      panel.series.map((series, place) =>
        markFor(points[place], styles.of(series), { horizontal, floor }),
      ),
      (panel.rules ?? [])
        .filter(({ at }) => Number.isFinite(at))
        .map(({ axis, at }) =>
          ((axis === "x") !== horizontal ? Plot.ruleX : Plot.ruleY)([at], strokeOf(styles.rule)),
        ),
    ],
  });

  const [width, height] = [
    size.width - marginLeft - marginRight,
    size.height - marginTop - marginBottom,
  ];
  const centred = 'text-anchor="middle"';
  return [
    contentOf(plot),
    title &&
      text(fitted(title, width / 1.1, fontSize), marginLeft, 1.4 * fontSize, 'font-weight="bold"'),
    below &&
      text(
        fitted(below, width + 2 * marginRight, fontSize),
        marginLeft + width / 2,
        size.height - 0.9 * fontSize,
        centred,
      ),
    beside &&
      text(
        fitted(beside, height + 2 * marginTop, fontSize),
        -marginTop - height / 2,
        fontSize,
        `${centred} transform="rotate(-90)"`,
      ),
  ].join("");
}

/** A series' look, in a small square, for the legend. */
export function drawSwatch(style: Style, { document, theme }: Easel): string {
  const { kind, color, lineWidth, dash = "none" } = style;
  const side = swatchSize(theme);
  if (["area", "band", "bars", "histogram"].includes(kind)) return boxSwatch(theme, fillOf(style));
  if (!["cloud", "dots", "marker"].includes(kind))
    return `<path d="M0,${rounded(side / 2)}h${rounded(side)}" stroke="${color}" stroke-width="${lineWidth}" stroke-dasharray="${dash}"/>`;
  const look = { ...style, radius: (kind === "marker" ? 0.28 : 0.2) * side };
  const centre = { x: 0, y: 0, y0: 0, x0: 0, x1: 0 };
  const marks = [markFor([centre], look, { horizontal: false, floor: 0 })];
  const bare = { axis: null, domain: [-1, 1] };
  return contentOf(
    Plot.plot({ document, width: side, height: side, margin: 0, x: bare, y: bare, marks }),
  );
}
