import { chartToSvg, histogram, type Panel } from "@haggle/charts";
import { type PageSection, pageToHtml } from "@haggle/report/page";
import type { Simulated } from "./simulate.js";
import type { Grid } from "./tables.js";

const MAX_QUANTITIES = 12;

export function simulationPage(
  title: string,
  subtitle: string,
  points: readonly Simulated[],
  grid: Grid,
): string {
  const [{ levels, estimates }] = points;
  const quantities = Object.keys(estimates).slice(0, MAX_QUANTITIES);
  const section = (heading: string, panel: (quantity: string) => Panel): PageSection => {
    const svg = chartToSvg({ title: "", panels: quantities.map(panel), aspect: 0.6 });
    return { title: heading, blocks: [{ kind: "svg", svg, label: heading }] };
  };
  const plots =
    points.length === 1
      ? [
          section("From replication to replication", (quantity) => ({
            xLabel: quantity,
            yLabel: "Replications",
            series: [histogram("", estimates[quantity].values, 20)],
            rules: [{ label: "Mean", axis: "x", at: estimates[quantity].mean }],
          })),
        ]
      : Object.keys(levels).map((factor) =>
          section(`Means against ${factor}, give or take two standard errors`, (quantity) =>
            effect(points, factor, quantity),
          ),
        );
  const table: PageSection = { title: "Estimates", blocks: [{ kind: "table", ...grid }] };
  return pageToHtml({ title, subtitle, sections: [...plots, table] });
}

function effect(all: readonly Simulated[], factor: string, quantity: string): Panel {
  const points = all.filter(({ estimates }) => quantity in estimates);
  const levels = points.map((point) => point.levels[factor]);
  const xCategories = levels.every(Number.isFinite) ? undefined : [...new Set(levels.map(String))];
  const x = levels.map((level) => xCategories?.indexOf(String(level)) ?? Number(level));
  const [y0, y, high] = [-2, 0, 2].map((errors) =>
    points.map(
      ({ estimates }) =>
        estimates[quantity].mean + errors * (estimates[quantity].standardError || 0),
    ),
  );
  return {
    xLabel: factor,
    yLabel: quantity,
    xCategories,
    series: [
      { label: "", kind: "intervals", x, y0, y: high, color: 0 },
      { label: "", kind: "dots", x, y, color: 0 },
    ],
  };
}
