import type { Chart, Panel, Series } from "@haggle/charts";
import { type Analysed, type Played, type Valued, verdictOf } from "./negotiation-report.js";

/** More would need more panels than fit on a page. */
const MAX_PARTIES = 3;

/** The offers in utility space for each pair of parties, and then each party's utility over time. */
export function negotiationChart(played: Played, { analysis, sampled }: Analysed): Chart {
  const { agreement, dominant = [], trace } = played;
  const parties = played.parties.slice(0, MAX_PARTIES);
  const offers = [...new Set(trace.map(({ party }) => party))].map((party) => ({
    label: `Offers of ${party}`,
    points: trace.filter((entry) => entry.party === party),
  }));
  // A mediator's draws are no path, so no line joins them.
  const kind = ["sao", "tau"].includes(played.mechanism) ? "line" : "dots";
  const reserved = (party: number, axis: "x" | "y"): NonNullable<Panel["rules"]> => {
    const at = parties[party].reservedValue;
    return Number.isFinite(at) ? [{ label: "Reserved value", axis, at }] : [];
  };
  const drawn = (all: readonly Series[]): Series[] => all.filter(({ x }) => x.length > 0);

  const space = (across: number, up: number): Panel => {
    const series = (label: string, kind: Series["kind"], points: readonly Valued[]): Series => ({
      label,
      kind,
      x: points.map(({ utilities }) => utilities[across]),
      y: points.map(({ utilities }) => utilities[up]),
    });
    return {
      xLabel: `Utility of ${parties[across].name}`,
      yLabel: `Utility of ${parties[up].name}`,
      series: drawn([
        {
          label: "Outcomes",
          kind: "cloud",
          x: analysis.utilitiesOf(across),
          y: analysis.utilitiesOf(up),
        },
        ...offers.map(({ label, points }) => series(label, kind, points)),
        series("Pareto frontier", "dots", analysis.frontier),
        series("Dominant outcomes", "marker", dominant),
        series("Nash point", "marker", analysis.nash.slice(0, 1)),
        series("Agreement", "marker", agreement ? [agreement] : []),
      ]),
      rules: [...reserved(across, "x"), ...reserved(up, "y")],
    };
  };

  const course = (party: number): Panel => ({
    xLabel: "Step",
    yLabel: `Utility of ${parties[party].name}`,
    series: drawn([
      ...offers.map(({ label, points }): Series => {
        const y = points.map(({ utilities }) => utilities[party]);
        return { label, kind, x: points.map(({ step }) => step), y };
      }),
      {
        label: "Agreement",
        kind: "marker",
        x: agreement ? [played.steps - 1] : [],
        y: [agreement?.utilities[party] ?? 0],
      },
    ]),
    rules: reserved(party, "y"),
  });

  const places = [...parties.keys()];
  const notes = [
    verdictOf(played),
    ...(sampled ? ["frontier of a sample"] : []),
    ...(played.parties.length > MAX_PARTIES ? [`the first ${MAX_PARTIES} parties`] : []),
  ];
  return {
    title: `${played.scenario}: ${played.parties.map(({ negotiator }) => negotiator).join(", ")}`,
    subtitle: notes.join("; "),
    panels: [
      ...places.flatMap((across) => places.slice(across + 1).map((up) => space(across, up))),
      ...(trace.length > 0 ? places.map(course) : []),
    ],
  };
}
