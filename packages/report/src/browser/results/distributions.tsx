import type { Distribution } from "@haggle/tournament";
import { dot, pointerY, rect, ruleX, ruleY, tip } from "@observablehq/plot";
import type { VNode } from "preact";
import { decimal } from "../../analysis/format.js";
import { Chart } from "../kit/chart.js";
import { Figure } from "../kit/figure.js";
import { CARD, INK, MUTED } from "../kit/look.js";
import { rowFrame } from "./rows.js";

interface Sample extends Distribution {
  readonly label: string;
  readonly isStrong?: boolean;
  /** Of the bar around this value. */
  colourAt(value: number): string;
}

interface DistributionsProps {
  readonly title: string;
  readonly samples: readonly Sample[];
  readonly isGap?: boolean;
  readonly rowHeight: number;
}

export const DISTRIBUTION_NOTE =
  "Under each histogram: the median, the middle half, and the 5th to 95th percentile. The outermost bars hold all that lies beyond them.";

const QUANTILE_NAMES = ["Least", "5%", "25%", "Median", "75%", "95%", "Greatest"];
/** The part of a row that its box plot takes, in pixels. */
const BOX = 16;

/** A histogram over a box plot for each sample, all on one scale. */
export function Distributions({ title, samples, isGap, rowHeight }: DistributionsProps): VNode {
  const shown = samples.filter(({ quantiles }) => Number.isFinite(quantiles[0]));
  if (shown.length === 0) return <p class="note">There are no scores yet.</p>;
  const shares = shown.map(({ histogram: { counts } }) => {
    const total = counts.reduce((sum, count) => sum + count);
    return counts.map((count) => count / total);
  });
  const scale = (rowHeight - BOX - 4) / Math.max(...shares.flat());

  const rows = shown.map(({ label, isStrong, quantiles, histogram }, place) => {
    const within = (value: number): number =>
      Math.min(histogram.to, Math.max(histogram.from, value));
    const [, p5, p25, median, p75, p95] = quantiles.map(within);
    const base = (place + 1) * rowHeight - BOX;
    const words = [
      label,
      ...quantiles.map((value, at) => `${QUANTILE_NAMES[at]} ${decimal(value, 4)}`),
    ];
    return {
      label,
      isStrong,
      y: base - 6,
      base,
      box: base + 7,
      p5,
      p25,
      median,
      p75,
      p95,
      words: words.join("\n"),
    };
  });
  const bars = shown.flatMap(({ histogram: { from, to, counts }, colourAt }, place) => {
    const step = (to - from) / counts.length;
    const { base } = rows[place];
    return shares[place].flatMap((share, bin) => {
      const [x1, x2] = [from + bin * step, from + (bin + 1) * step];
      const top = base - Math.max(1, share * scale);
      return share > 0 ? [{ x1, x2, base, top, fill: colourAt((x1 + x2) / 2) }] : [];
    });
  });

  const draw = (width: number): VNode => {
    const size = { width, height: rows.length * rowHeight };
    const labelled = rows.length > 1 ? rows : [{ label: "", y: 0 }];
    const frame = rowFrame(labelled, { ...size, xLabel: isGap ? "Difference in score" : "Score" });
    const marks = [
      ...frame.marks,
      isGap ? ruleX([0], { stroke: MUTED }) : null,
      rect(bars, { x1: "x1", x2: "x2", y1: "base", y2: "top", fill: "fill", insetRight: 0.75 }),
      ruleY(rows, { y: "box", x1: "p5", x2: "p95", stroke: INK }),
      ruleY(rows, { y: "box", x1: "p25", x2: "p75", stroke: INK, strokeWidth: 4.5 }),
      dot(rows, { y: "box", x: "median", r: 3.5, fill: CARD, stroke: INK }),
      tip(rows, pointerY({ y: "y", x: "median", title: "words" })),
    ];
    return (
      <Chart label={rows.map(({ words }) => words).join(". ")} options={{ ...frame, marks }} />
    );
  };
  return <Figure title={title}>{draw}</Figure>;
}
