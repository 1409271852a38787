import { type Markish, ruleX } from "@observablehq/plot";
import type { VNode } from "preact";
import { decimal } from "../../analysis/format.js";
import { Chart } from "../kit/chart.js";
import { INK } from "../kit/look.js";
import type { View } from "./data.js";

interface TimelineProps {
  readonly view: View;
  readonly label: string;
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Markish[];
  /** Keeps the axis from collapsing when every value is 0. */
  readonly isFlat?: boolean;
}

/** A chart by day. It marks the chosen day, and a click chooses another. */
export function Timeline({ view, label, width, height, marks, isFlat }: TimelineProps): VNode {
  const { nDays } = view.record;
  const whole = (value: number): string => (Number.isInteger(value) ? decimal(value, 0) : "");
  const options = {
    width,
    height,
    marginTop: 10,
    marginLeft: 52,
    marginRight: 12,
    marginBottom: 34,
    x: {
      domain: [-0.5, nDays - 0.5],
      label: "Day",
      labelAnchor: "center",
      labelArrow: "none",
      ticks: Math.min(nDays, width / 70),
      tickFormat: whole,
    },
    y: {
      label: null,
      grid: true,
      nice: true,
      ticks: Math.floor(height / 45),
      tickSize: 0,
      domain: isFlat ? [0, 4] : undefined,
    },
    marks: [
      ruleX([view.day], { stroke: INK, strokeOpacity: 0.55, strokeDasharray: "3 3" }),
      ...marks,
    ],
  } as const;
  return (
    <Chart
      label={label}
      options={{ ...options, marks: [...options.marks] }}
      onPick={view.chooseDay}
    />
  );
}
