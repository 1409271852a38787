import { HaggleError, isHaggleError, printable, Random } from "@haggle/core";
import {
  type Analysis,
  type AnyOutcome,
  analyze as analyzeUFuns,
  type NegotiationScenario,
  type Point,
} from "@haggle/preferences";
import { writeTextFile } from "../terminal/files.js";
import { counted, printJson, printTable } from "../terminal/output.js";
import { analysisChart, SOLUTIONS } from "./analysis-chart.js";
import { readNegotiationScenario, type ScenarioFlags } from "./negotiation-scenario.js";

interface AnalyzeFlags extends ScenarioFlags {
  readonly levels?: number;
  readonly sample?: number;
  readonly seed?: number;
  readonly plot?: string;
  readonly json?: boolean;
}

type Scenario = Required<NegotiationScenario>;

/** Of a longer frontier, evenly spaced points are shown. */
const SHOWN_POINTS = 20;

export async function analyze(path: string, flags: AnalyzeFlags): Promise<void> {
  if (flags.plot !== undefined && !/\.svg$/i.test(flags.plot)) {
    throw new HaggleError(
      "analyze/plot",
      `--plot writes SVG, so its name must end in .svg, got ${flags.plot}.`,
    );
  }
  const scenario = await readNegotiationScenario(path, flags);
  const analysis = analysisOf(scenario, flags);
  const scope = describeScope(scenario, analysis, flags);
  if (flags.plot !== undefined) {
    const { chartToSvg } = await import("@haggle/charts");
    writeTextFile(flags.plot, "plot", chartToSvg(analysisChart(scenario, analysis, scope)));
  }
  if (flags.json) printJson(summary(scenario, analysis, flags));
  else print(scenario, analysis, scope);
}

function analysisOf(
  { outcomeSpace, parties }: Scenario,
  { levels, sample, seed = 0 }: AnalyzeFlags,
): Analysis<AnyOutcome> {
  const ufuns = parties.map((party) => party.ufun);
  try {
    const outcomes =
      sample === undefined
        ? undefined
        : outcomeSpace.sampleMany(sample, new Random(seed), { distinct: true, allowFewer: true });
    return analyzeUFuns(ufuns, { levels, outcomes });
  } catch (error) {
    if (!isHaggleError(error)) throw error;
    throw new HaggleError(
      error.code,
      error.message
        .replace("Work on a sample", "Analyse a sample, as with --sample 100000")
        .replace(/^count/, "--sample"),
    );
  }
}

function describeScope(
  { outcomeSpace: { issues, cardinality } }: Scenario,
  { size }: Analysis<AnyOutcome>,
  { sample, seed = 0 }: AnalyzeFlags,
): string {
  const whole =
    cardinality === Infinity
      ? "endless outcomes"
      : cardinality > 1e15
        ? `${cardinality.toPrecision(3)} outcomes`
        : counted(cardinality, "outcome");
  const part =
    sample === undefined
      ? `a grid of ${size.toLocaleString("en-US")}`
      : `a sample of ${size.toLocaleString("en-US")} (seed ${seed})`;
  return `${counted(issues.length, "issue")}, ${whole}${size === cardinality ? "" : `, analysed on ${part}`}`;
}

function summary(
  { name, outcomeSpace, parties }: Scenario,
  analysis: Analysis<AnyOutcome>,
  { sample }: AnalyzeFlags,
): unknown {
  const plain = (points: readonly Point<AnyOutcome>[]): unknown =>
    points.map(({ outcome, utilities }) => ({ outcome, utilities }));
  const { size, min, max, reservedValues, rationalFraction, opposition } = analysis;
  return {
    name,
    issues: outcomeSpace.issues.map((issue) => issue.name),
    cardinality: outcomeSpace.cardinality,
    analyzed: size,
    sampled: sample !== undefined && size < outcomeSpace.cardinality,
    parties: parties.map(({ name }, party) => ({
      name,
      reservedValue: reservedValues[party],
      min: min[party],
      max: max[party],
    })),
    rationalFraction,
    opposition,
    conflict: parties.length === 2 ? analysis.conflict() : null,
    ...Object.fromEntries(SOLUTIONS.map(({ key }) => [key, plain(analysis[key])])),
    frontier: plain(analysis.frontier),
  };
}

function print({ name, parties }: Scenario, analysis: Analysis<AnyOutcome>, scope: string): void {
  console.log(`${printable(name)}: ${scope}\n`);
  printTable(parties, [
    { title: "Party", cell: (party) => party.name },
    {
      title: "Reserved",
      cell: ({ ufun }) => (ufun.reservedValue === -Infinity ? "none" : figure(ufun.reservedValue)),
      align: "right",
    },
    { title: "Min", cell: (_, party) => figure(analysis.min[party]), align: "right" },
    { title: "Max", cell: (_, party) => figure(analysis.max[party]), align: "right" },
  ]);

  const { frontier } = analysis;
  if (frontier.length === 0) {
    console.log(
      "\nNo outcome is worth its reserved value to every party, so there is no frontier.",
    );
    return;
  }
  const conflict = parties.length === 2 ? `, conflict ${figure(analysis.conflict())}` : "";
  console.log(
    `\nRational for all: ${(100 * analysis.rationalFraction).toPrecision(3)}% of outcomes. Opposition ${figure(analysis.opposition)}${conflict}.\n`,
  );

  const printPoints = (
    title: string,
    rows: readonly (readonly [label: string, point: Point<AnyOutcome>])[],
  ): void =>
    printTable(rows, [
      { title, cell: ([label]) => label },
      ...parties.map(({ name }, party) => ({
        title: name,
        cell: ([, point]: (typeof rows)[number]) => figure(point.utilities[party]),
        align: "right" as const,
      })),
      {
        title: "Outcome",
        cell: ([, { outcome }]) =>
          Object.entries(outcome)
            .map(
              ([issue, value]) =>
                `${issue}=${typeof value === "number" ? Number(value.toPrecision(10)) : value}`,
            )
            .join(", "),
      },
    ]);
  printPoints(
    "Solution",
    SOLUTIONS.map(({ key, label }) => {
      const points = analysis[key];
      return [points.length > 1 ? `${label} (1 of ${points.length})` : label, points[0]];
    }),
  );

  const sorted = frontier.toSorted((a, b) => b.utilities[0] - a.utilities[0]);
  const shown = Math.min(SHOWN_POINTS, sorted.length);
  const picks = Array.from({ length: shown }, (_, k) =>
    Math.round((k * (sorted.length - 1)) / Math.max(1, shown - 1)),
  );
  console.log(
    `\nPareto frontier: ${counted(sorted.length, "point")}${shown < sorted.length ? `, of which ${shown} are shown; --json has all` : ""}\n`,
  );
  printPoints(
    "Point",
    picks.map((place) => [String(place + 1), sorted[place]]),
  );
}

function figure(value: number): string {
  return value.toFixed(4).replace(/^-(?=0\.0+$)/, "");
}
