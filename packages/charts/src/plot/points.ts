import type { Panel, Series } from "./chart.js";

/** A point, or a box from `x0` to `x1` and from `y0` to `y`. */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly y0: number;
  readonly x0: number;
  readonly x1: number;
  readonly note?: string;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The share of its slot that a group of bars fills. */
const BAR_SHARE = 0.76;

/** The points to draw of each series: stacked, set side by side, and thinned. */
export function pointsOf(panel: Panel, size: Size): Point[][] {
  const bars = panel.series.filter(({ kind }) => kind === "bars");
  const slot = panel.xCategories ? 1 : smallestGap(bars);
  const sideBySide = !panel.stacked && sharePlaces(bars);
  const piles = new Map<string, number>();
  return panel.series.map((series) => {
    const { kind, x, notes } = series;
    const piled = panel.stacked && (kind === "bars" || kind === "area");
    const { y, y0 } = piled ? stack(series, piles) : series;
    const whole = kind === "histogram" ? smallestGap([series]) : BAR_SHARE * slot;
    const [member, members] =
      kind === "bars" && sideBySide ? [bars.indexOf(series), bars.length] : [0, 1];
    return visible({ ...series, y, y0 }, size, panel.logarithmic).map((place) => {
      const x0 = x[place] + whole * (member / members - 0.5);
      const x1 = x0 + whole / members;
      return { x: x[place], y: y[place], y0: y0?.[place] ?? 0, x0, x1, note: notes?.[place] };
    });
  });
}

function stack({ kind, x, y }: Series, piles: Map<string, number>): Pick<Series, "y" | "y0"> {
  const [y0, tops] = [new Float64Array(x.length), Float64Array.from(y)];
  for (let place = 0; place < x.length; place++) {
    if (!Number.isFinite(y[place])) continue;
    const pile = `${kind} ${x[place]} ${y[place] < 0}`;
    y0[place] = piles.get(pile) ?? 0;
    tops[place] += y0[place];
    piles.set(pile, tops[place]);
  }
  return { y: tops, y0 };
}

function sharePlaces(all: readonly Series[]): boolean {
  const places = all.flatMap(({ x }) => Array.from(x));
  return new Set(places).size < places.length;
}

function smallestGap(all: readonly Series[]): number {
  const places = Float64Array.from(new Set(all.flatMap(({ x }) => Array.from(x)))).sort();
  let gap = Infinity;
  for (let place = 1; place < places.length; place++)
    if (places[place] - places[place - 1] < gap) gap = places[place] - places[place - 1];
  return Number.isFinite(gap) ? gap : 1;
}

/** Of the points that would fall on the same few pixels only some are drawn, so a file's size is bounded. */
function visible(series: Series, size: Size, positive = false): number[] {
  const { kind, x, y, y0 } = series;
  const places: number[] = [];
  for (let place = 0; place < x.length; place++)
    if (Number.isFinite(x[place] + y[place] + (y0?.[place] ?? 0)) && (!positive || y[place] > 0))
      places.push(place);
  if (kind !== "cloud" && kind !== "dots" && kind !== "marker")
    return places.length > 4 * size.width ? outline(series, places, size) : places;

  const cell = kind === "cloud" ? 4 : 1.5;
  const column = cellFinder(x, size.width / cell);
  const heights = positive ? Float64Array.from(y, Math.log) : y;
  const row = cellFinder(heights, size.height / cell);
  const taken = new Set<number>();
  return places.filter((place) => {
    const key = column(x[place]) * Math.ceil(size.height) + row(heights[place]);
    return !taken.has(key) && taken.add(key);
  });
}

/** Of each run of points within one pixel's width, the first, the last, the lowest and the highest. */
function outline({ x, y, y0 }: Series, places: readonly number[], { width }: Size): number[] {
  const column = cellFinder(x, width);
  const floor = y0 ?? y;
  const kept: number[] = [];
  for (let start = 0, end = 0; start < places.length; start = end) {
    let [low, high] = [places[start], places[start]];
    for (; end < places.length && column(x[places[end]]) === column(x[places[start]]); end++) {
      if (floor[places[end]] < floor[low]) low = places[end];
      if (y[places[end]] > y[high]) high = places[end];
    }
    kept.push(
      ...new Set([places[start], Math.min(low, high), Math.max(low, high), places[end - 1]]),
    );
  }
  return kept;
}

function cellFinder(values: ArrayLike<number>, cells: number): (value: number) => number {
  const [min, max] = extentOf([values]);
  return (value) => (max > min ? Math.floor((cells * (value - min)) / (max - min)) : 0);
}

/** The least and the greatest finite value. */
export function extentOf(lists: readonly ArrayLike<number>[]): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let place = 0; place < values.length; place++) {
      if (!Number.isFinite(values[place])) continue;
      min = Math.min(min, values[place]);
      max = Math.max(max, values[place]);
    }
  }
  return [min, max];
}
