import { type Chart, type Panel, themes } from "@haggle/charts/data";
import { didYouMean, HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { mean } from "@haggle/stats";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { ChainRun, EchelonResult } from "../engine/results.js";
import {
  amplificationPanel,
  costPanel,
  costSplitPanel,
  demandLine,
  demandPanel,
  distributionPanel,
  inventoryPanel,
  ordersPanel,
  overlayPanel,
  positionPanel,
  type Runs,
  since,
} from "./panels.js";
import { brief, type FigureOptions, styled } from "./style.js";

/** What a plot of a run shows, and how it looks. */
export interface PlotOptions extends FigureOptions {
  /** The nodes to show, by name. By default all; of a large network, the first 11 and the last. */
  readonly nodes?: readonly string[];
  /** A period to mark in the plots of demand. */
  readonly shockPeriod?: number;
  /** The first period on a time axis. Filling the empty pipelines at the start can dwarf the rest. */
  readonly from?: number;
}

interface Subject {
  readonly run: ChainRun;
  readonly runs: Runs;
  readonly shown: readonly EchelonResult[];
  readonly shockPeriod?: number;
}

type Plot = (subject: Subject) => Omit<Chart, "theme" | "inches">;

const MAX_SHOWN = 12;
const TWO_COLUMNS = 7;

/** Panels under each other, which share the last one's name for the time axis. */
function stack(title: string, panels: readonly Panel[]): ReturnType<Plot> {
  return {
    title,
    aspect: 0.22,
    panels: panels.map((panel, place) => ({
      ...panel,
      wide: true,
      xLabel: place === panels.length - 1 ? panel.xLabel : "",
    })),
  };
}

const PLOTS: Readonly<Record<PlotName, Plot>> = {
  demand: ({ run, shockPeriod }) => ({
    title: "Demand",
    subtitle: `Mean ${brief(mean(run.demand))}, deviation ${brief(Math.sqrt(run.demandVariance))}`,
    aspect: 0.65,
    panels: [demandPanel(run, shockPeriod), distributionPanel(run)],
  }),
  orders: ({ shown }) => stack("Orders against demand", shown.map(ordersPanel)),
  inventory: ({ shown }) => stack("Inventory", shown.map(inventoryPanel)),
  position: ({ shown }) => stack("Inventory position", shown.map(positionPanel)),
  "order-streams": ({ run, shown }) => ({
    title: "Order streams",
    aspect: 0.45,
    panels: [overlayPanel(undefined, shown, "orders", [demandLine(run)])],
  }),
  cost: ({ shown }) => stack("Cost over time", shown.map(costPanel)),
  "cost-split": ({ runs }) => ({
    title: "Holding and backlog cost",
    aspect: 0.42,
    panels: [costSplitPanel(runs)],
  }),
  amplification: ({ runs }) => ({
    title: "Amplification",
    subtitle: "Variance of orders over that of end demand",
    aspect: 0.45,
    panels: [amplificationPanel(runs)],
  }),
  dashboard: ({ run, shown, shockPeriod }) => ({
    title: "Bullwhip summary",
    subtitle: `Cumulative bullwhip ${brief(run.cumulativeBullwhip)}, total cost ${brief(run.totalCost)}`,
    columns: 2,
    aspect: 0.68,
    panels: [
      demandPanel(run, shockPeriod),
      overlayPanel("Orders", shown, "orders"),
      {
        ...overlayPanel("Net inventory", shown, "inventory"),
        rules: [{ label: "", axis: "y", at: 0 }],
      },
      { ...amplificationPanel([["", run]]), title: "Amplification" },
    ],
  }),
  echelon: ({ shown: [result] }) =>
    stack(`${result.name} in detail`, [
      ordersPanel(result),
      inventoryPanel(result),
      costPanel(result),
    ]),
};

/** One of `plotNames`. */
export type PlotName =
  | "demand"
  | "orders"
  | "inventory"
  | "position"
  | "order-streams"
  | "cost"
  | "cost-split"
  | "amplification"
  | "dashboard"
  | "echelon";

/** The ten plots. */
export const plotNames = Object.freeze(Object.keys(PLOTS)) as readonly PlotName[];

/**
 * A plot of a run, for `chartToSvg`, 7 inches wide unless the theme or the options say otherwise.
 * Given runs by name, `cost-split` and `amplification` compare them, and the others show the first.
 */
export function plotRun(
  subject: ChainRun | Readonly<Record<string, ChainRun>>,
  name: PlotName,
  options: PlotOptions = {},
): Chart {
  refuseUnknownOptions(
    options,
    ["nodes", "shockPeriod", "from", "title", "subtitle", "theme", "inches"],
    "inventory/input",
  );
  if (!plotNames.includes(name)) {
    const hint = didYouMean(String(name), plotNames) || ` Known: ${plotNames.join(", ")}.`;
    throw new HaggleError("inventory/input", `There is no plot ${show(name)}.${hint}`);
  }
  const runs = runsOf(subject);
  const [[, run]] = runs;
  const shown = shownOf(run, options.nodes);
  const plot = PLOTS[name]({ run, runs, shown, shockPeriod: options.shockPeriod });
  const cut =
    !options.nodes && shown.length < run.echelons.length
      ? `${shown.length} of ${run.echelons.length} nodes`
      : undefined;
  const figure = styled(options, {
    ...plot,
    subtitle: plot.subtitle ?? (["cost-split", "echelon"].includes(name) ? undefined : cut),
  });
  const { inches } = (typeof figure.theme === "string" ? themes[figure.theme] : figure.theme) ?? {};
  const from = check(
    z
      .int()
      .min(0)
      .max(run.demand.length - 1)
      .default(0),
    options.from,
    "first period",
  );
  const panels = plot.panels.map((panel) => since(from, panel));
  return { ...plot, ...figure, panels, inches: figure.inches ?? inches ?? TWO_COLUMNS };
}

function runsOf(subject: ChainRun | Readonly<Record<string, ChainRun>>): Runs {
  const runs: Runs = Array.isArray(subject.echelons)
    ? [["", subject as ChainRun]]
    : Object.entries(subject);
  const nodesOf = ([, run]: Runs[number]): string | undefined =>
    run?.echelons?.map(({ name }) => name).join("\n");
  if (
    runs.length > 0 &&
    runs.every((each) => nodesOf(each) !== undefined && nodesOf(each) === nodesOf(runs[0]))
  )
    return runs;
  throw new HaggleError(
    "inventory/input",
    "A plot needs a run, or runs of the same nodes by name. Of a batch, take path(0).",
  );
}

function shownOf(
  { chain, echelons }: ChainRun,
  names: readonly string[] | undefined,
): readonly EchelonResult[] {
  if (names?.length) return names.map((name) => echelons[chain.echelons.indexOf(chain.node(name))]);
  return echelons.length <= MAX_SHOWN
    ? echelons
    : [...echelons.slice(0, MAX_SHOWN - 1), ...echelons.slice(-1)];
}
