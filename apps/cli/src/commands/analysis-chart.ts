import type { Chart, Panel, Series } from "@haggle/charts";
import type { Analysis, AnyOutcome, NegotiationScenario, Point } from "@haggle/preferences";

/** The bargaining solutions that the commands show. */
export const SOLUTIONS = [
  { key: "nash", label: "Nash" },
  { key: "kalai", label: "Kalai" },
  { key: "kalaiSmorodinsky", label: "Kalai-Smorodinsky" },
  { key: "maxWelfare", label: "Maximum welfare" },
] as const;

/** More parties would need more panels than fit on a page. */
const MAX_PARTIES = 4;

/** The outcomes in utility space, with a panel for each pair of parties. */
export function analysisChart(
  { name, parties }: Required<NegotiationScenario>,
  analysis: Analysis<AnyOutcome>,
  scope: string,
): Chart {
  const columns = parties.slice(0, MAX_PARTIES).map((_, party) => analysis.utilitiesOf(party));
  const panel = (across: number, up: number): Panel => {
    const series = (
      label: string,
      kind: Series["kind"],
      points: readonly Point<AnyOutcome>[],
    ): Series => ({
      label,
      kind,
      x: points.map((point) => point.utilities[across]),
      y: points.map((point) => point.utilities[up]),
    });
    const reserved = [
      { label: "Reserved value", axis: "x", at: analysis.reservedValues[across] },
      { label: "Reserved value", axis: "y", at: analysis.reservedValues[up] },
    ] as const;
    return {
      xLabel: `Utility of ${parties[across].name}`,
      yLabel: `Utility of ${parties[up].name}`,
      series: [
        { label: "Outcomes", kind: "cloud", x: columns[across], y: columns[up] },
        series("Pareto frontier", "dots", analysis.frontier),
        // One of a tie is marked, as in the table: all of a zero-sum frontier ties on welfare.
        ...SOLUTIONS.map(({ key, label }) => series(label, "marker", analysis[key].slice(0, 1))),
      ],
      rules: reserved.filter(({ at }) => Number.isFinite(at)),
    };
  };
  const panels = columns.flatMap((_, across) =>
    columns.slice(across + 1).map((__, later) => panel(across, across + 1 + later)),
  );
  const omitted =
    parties.length > MAX_PARTIES ? `; the first ${MAX_PARTIES} of ${parties.length} parties` : "";
  return { title: name, subtitle: scope + omitted, panels };
}
