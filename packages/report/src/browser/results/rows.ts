import { type Markish, type PlotOptions, text } from "@observablehq/plot";
import { clipped, INK } from "../kit/look.js";

export interface LabelledRow {
  readonly label: string;
  /** Where its label stands, in pixels from the top. */
  readonly y: number;
  readonly isStrong?: boolean;
}

/** Text is not measured, so this is a generous width for a character. */
const CHARACTER = 7.6;
const AXIS = 38;

/** The frame of a chart with a named row for each agent, whose y is in pixels. */
export function rowFrame(
  rows: readonly LabelledRow[],
  { width, height, xLabel }: { width: number; height: number; xLabel: string },
): PlotOptions & { marks: Markish[]; marginLeft: number } {
  const longest = Math.max(...rows.map(({ label }) => [...label].length));
  const length = Math.min(longest, Math.floor((width * 0.36) / CHARACTER));
  const marginLeft = length * CHARACTER + 14;
  const labels = (isStrong: boolean): Markish =>
    text(
      rows.filter((row) => Boolean(row.isStrong) === isStrong),
      {
        y: "y",
        text: ({ label }) => clipped(label, length),
        title: "label",
        frameAnchor: "left",
        dx: -marginLeft,
        fill: INK,
        fontSize: 12.5,
        fontWeight: isStrong ? 700 : 400,
      },
    );
  return {
    width,
    height: height + AXIS,
    margin: 0,
    marginLeft,
    marginRight: 14,
    marginBottom: AXIS,
    x: {
      label: xLabel,
      labelAnchor: "center",
      labelArrow: "none",
      grid: true,
      inset: 8,
      ticks: Math.max(2, (width - marginLeft - 60) / 90),
    },
    y: { axis: null, domain: [height, 0] },
    color: { type: "identity" },
    marks: [labels(true), labels(false)],
  };
}
