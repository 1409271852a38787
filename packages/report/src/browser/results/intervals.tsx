import { dot, pointerY, ruleX, ruleY, text, tip } from "@observablehq/plot";
import type { VNode } from "preact";
import { decimal, signed } from "../../analysis/format.js";
import { Chart } from "../kit/chart.js";
import { Figure } from "../kit/figure.js";
import { CARD, INK, MUTED } from "../kit/look.js";
import { rowFrame } from "./rows.js";

/** An estimate with its interval. */
export interface Interval {
  readonly label: string;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  readonly colour: string;
  readonly isStrong?: boolean;
}

export interface IntervalGroup {
  readonly heading?: string;
  readonly rows: readonly Interval[];
}

interface IntervalsProps {
  readonly title: string;
  readonly groups: readonly IntervalGroup[];
  /** Whether the values are differences, which have a sign and are judged against 0. */
  readonly isGap?: boolean;
  readonly rowHeight?: number;
}

const HEADING = 30;

export function describeInterval(
  { low, high }: { low: number; high: number },
  format = decimal,
): string {
  return Number.isFinite(low) ? `${format(low, 4)} to ${format(high, 4)}` : "n/a";
}

/** A forest plot. */
export function Intervals({ title, groups, isGap, rowHeight = 23 }: IntervalsProps): VNode {
  const format = isGap ? signed : decimal;
  let height = 0;
  const next = (size: number): number => {
    height += size;
    return height - size / 2;
  };
  const headings: { label: string; y: number }[] = [];
  const rows = groups.flatMap(({ heading, rows }) => {
    if (heading) headings.push({ label: heading, y: next(HEADING) + 3 });
    return rows.map((row) => {
      const words = `${row.label}\n${format(row.value, 4)}, interval ${describeInterval(row, format)}`;
      return { ...row, y: next(rowHeight), words: heading ? `${heading}\n${words}` : words };
    });
  });

  const draw = (width: number): VNode => {
    const frame = rowFrame(rows, {
      width,
      height,
      xLabel: isGap ? "Difference in score" : "Score",
    });
    const heading = { frameAnchor: "left", dx: -frame.marginLeft, fontWeight: 600 } as const;
    const figure = { frameAnchor: "right", dx: 62, fill: INK, fontSize: 12.5 } as const;
    const marks = [
      ...frame.marks,
      isGap ? ruleX([0], { stroke: MUTED }) : null,
      text(headings, {
        ...heading,
        y: "y",
        text: "label",
        fill: MUTED,
        stroke: CARD,
        strokeWidth: 6,
      }),
      ruleY(rows, {
        y: "y",
        x1: "low",
        x2: "high",
        stroke: "colour",
        strokeWidth: 2.5,
        strokeLinecap: "round",
      }),
      dot(rows, { y: "y", x: "value", r: 5, fill: "colour", stroke: CARD }),
      text(rows, { ...figure, y: "y", text: ({ value }) => format(value, 4) }),
      tip(rows, pointerY({ y: "y", x: "value", title: "words" })),
    ];
    const label = `${title}. ${rows.map(({ words }) => words).join(". ")}`;
    return <Chart label={label} options={{ ...frame, marginRight: 64, marks }} />;
  };
  return <Figure title={title}>{draw}</Figure>;
}
