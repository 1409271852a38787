import type { Plot } from "../libraries.js";
import { fitted, widthOf } from "../measure.js";
import type { Panel } from "./chart.js";
import { extentOf, type Point, type Size } from "./points.js";

export interface Axis {
  readonly scale: Plot.ScaleOptions & { readonly domain: readonly number[] };
  /** Of its widest tick label. */
  readonly labelWidth: number;
}

const FROM_ZERO = ["area", "bars", "histogram"];
const BOXES = ["bars", "histogram"];
const [EXACT, COMPACT] = (["standard", "compact"] as const).map(
  (notation) => new Intl.NumberFormat("en-US", { notation, maximumSignificantDigits: 10 }),
);

/** The axis of the panel's x, wherever it lies on the page. */
export function xAxis(
  panel: Panel,
  points: readonly Point[][],
  size: Size,
  fontSize: number,
): Axis {
  const { xCategories: names, horizontal } = panel;
  const length = horizontal ? size.height : size.width;
  if (names) return categoryAxis(names, horizontal ?? false, size, fontSize);
  const values = points.map((each, place) =>
    BOXES.includes(panel.series[place].kind)
      ? each.flatMap(({ x0, x1 }) => [x0, x1])
      : each.map(({ x }) => x),
  );
  const whole = points.every((each) => each.every(({ x }) => Number.isInteger(x)));
  const margin = panel.series.some(({ kind }) => kind === "marker") ? 0.05 : 0.025;
  const domain = padded(extentOf([...values, rulesAt(panel, "x")]), margin, margin);
  return numberAxis(domain, length / ((horizontal ? 4 : 7) * fontSize), whole, fontSize);
}

/** The axis of the panel's y. */
export function yAxis(
  panel: Panel,
  points: readonly Point[][],
  size: Size,
  fontSize: number,
): Axis {
  const grounded = panel.series.some(({ kind }) => FROM_ZERO.includes(kind));
  const values = points.map((each, place) =>
    each.flatMap(({ y, y0 }) => (panel.series[place].y0 ? [y, y0] : [y])),
  );
  values.push(rulesAt(panel, "y"));
  const room = panel.horizontal ? size.width / (8 * fontSize) : size.height / (4.5 * fontSize);
  const noted = panel.series.some(({ notes }) => notes);
  const headroom = noted
    ? panel.horizontal
      ? (9 * fontSize) / size.width
      : (2.6 * fontSize) / size.height
    : 0.05;
  if (panel.logarithmic) {
    const [min, max] = extentOf(values.map((each) => each.map(Math.log10)));
    return logAxis(padded([grounded ? min - 0.3 : min, max], 0.05, headroom), room, fontSize);
  }
  const [min, max] = extentOf(grounded ? [...values, [0]] : values);
  const below = grounded && min === 0 ? 0 : min < 0 ? headroom : 0.05;
  return numberAxis(padded([min, max], below, headroom), room, false, fontSize);
}

function rulesAt({ rules = [] }: Panel, axis: "x" | "y"): number[] {
  return rules.filter((rule) => rule.axis === axis).map(({ at }) => at);
}

function padded([min, max]: readonly number[], below: number, above: number): number[] {
  if (min > max) return [0, 1];
  const span = max - min;
  if (span > 1e-9 * Math.abs(max)) return [min - below * span, max + above * span];
  const margin = Math.abs(max) / 10 || 1;
  return [min - (below && margin), max + margin];
}

function numberAxis(
  [min, max]: readonly number[],
  room: number,
  whole: boolean,
  fontSize: number,
): Axis {
  const least = (max - min) / Math.max(3, Math.min(room + 1, 9));
  const decade = 10 ** Math.floor(Math.log10(least));
  const round = decade * ([1, 2, 5].find((factor) => factor * decade >= 0.85 * least) ?? 10);
  const step = whole ? Math.max(1, round) : round;
  const first = Math.ceil(min / step);
  const ticks = Array.from(
    { length: Math.floor(max / step) - first + 1 },
    (_, place) => (first + place) * step + 0,
  );
  return labelled({ domain: [min, max] }, ticks, step >= 1e4, fontSize);
}

function logAxis([low, high]: readonly number[], room: number, fontSize: number): Axis {
  const domain = [10 ** low, 10 ** high];
  const decades = high - low;
  const factors =
    decades < 0.8 ? [1, 1.2, 1.5, 2, 3, 4, 5, 6, 8] : 3 * decades < room + 3 ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  for (let power = Math.floor(low); power <= high; power += Math.ceil(decades / (room + 3)))
    ticks.push(...factors.map((factor) => factor * 10 ** power));
  const inside = ticks.filter((tick) => tick >= domain[0] && tick <= domain[1]);
  return labelled({ type: "log", domain }, inside, high > 4, fontSize);
}

function labelled(scale: Axis["scale"], ticks: number[], compact: boolean, fontSize: number): Axis {
  const tickFormat = (tick: number): string => {
    const size = Math.abs(tick);
    const extreme = size >= 1e15 || (size > 0 && size < 1e-5);
    const digits = extreme
      ? Number(tick.toPrecision(10)).toExponential()
      : (compact ? COMPACT : EXACT).format(tick || 0);
    return digits.replace(/^-/, "−");
  };
  return {
    scale: { ...scale, ticks, tickFormat, grid: true },
    labelWidth: Math.max(0, ...ticks.map((tick) => widthOf(tickFormat(tick), fontSize))),
  };
}

/** Names that do not fit side by side are slanted, and if need be some are skipped. */
function categoryAxis(names: readonly string[], down: boolean, size: Size, fontSize: number): Axis {
  const slot = ((down ? size.height : size.width) - 5 * fontSize) / Math.max(1, names.length);
  const room = down ? 0.36 * size.width : Math.max(slot - 3, 0.4 * size.height);
  const labels = names.map((name) => fitted(name, room, fontSize));
  const labelWidth = labels.reduce((most, label) => Math.max(most, widthOf(label, fontSize)), 0);
  const slanted = !down && labelWidth > slot - 2;
  const every = down || slanted ? Math.ceil(((down ? 1.1 : 1.7) * fontSize) / slot) : 1;
  return {
    labelWidth,
    scale: {
      domain: [-0.5, Math.max(1, names.length) - 0.5],
      ticks: [...names.keys()].filter((place) => place % every === 0),
      tickFormat: (place: number) => labels[place],
      tickRotate: slanted ? -35 : 0,
      tickSize: 0,
      tickPadding: 0.5 * fontSize,
    },
  };
}
