import type { Chart } from "@haggle/charts";

const SHOWN_PERIODS = 60;
const SHOWN_PANELS = 12;

export interface Timeline {
  readonly title: string;
  readonly lines: Readonly<Record<string, Float64Array>>;
}

/** A panel for each timeline. A long run shows its end, where single periods can still be told apart. */
export function overTime(
  title: string,
  yLabel: string,
  timelines: readonly Timeline[],
  firstPeriod: number,
  shown = SHOWN_PERIODS,
): Chart {
  const { length } = Object.values(timelines[0].lines)[0];
  const from = Math.max(0, length - shown);
  const x = Array.from({ length: length - from }, (_, step) => firstPeriod + from + step);
  const part =
    timelines.length > SHOWN_PANELS ? `, the first ${SHOWN_PANELS} of ${timelines.length}` : "";
  return {
    title: `${title}${from > 0 ? ` in the last ${shown} periods` : ""}${part}`,
    columns: Math.min(2, timelines.length),
    aspect: timelines.length === 1 ? 0.4 : 0.55,
    panels: timelines.slice(0, SHOWN_PANELS).map(({ title, lines }) => ({
      title,
      xLabel: "Period",
      yLabel,
      series: Object.entries(lines).map(([label, series]) => ({
        label,
        kind: "step",
        x,
        y: series.subarray(from),
      })),
      rules: [{ label: "", axis: "y", at: 0 }],
    })),
  };
}
