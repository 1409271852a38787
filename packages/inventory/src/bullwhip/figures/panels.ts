import { histogram, type Panel, type Series } from "@haggle/charts/data";
import { mean } from "@haggle/stats";
import { isBacklog } from "../engine/kernel.js";
import { type ChainRun, type EchelonResult, inventoryPosition } from "../engine/results.js";
import { variance } from "../moments.js";
import { brief } from "./style.js";

/** Runs to set side by side, each with its name. */
export type Runs = readonly (readonly [label: string, run: ChainRun])[];

/** Places in the theme's colours, so that a quantity looks the same in every plot. */
const [STOCK, ORDERS, DEMAND, ON_ORDER, POSITION, BACKLOG] = [0, 0, 1, 1, 2, 3];

function series(
  label: string,
  kind: Series["kind"],
  y: Float64Array,
  color?: Series["color"],
): Series {
  return { label, kind, x: y.map((_, t) => t), y, color };
}

function overTime(title: string | undefined, yLabel: string, all: readonly Series[]): Panel {
  return { title, xLabel: "Period", yLabel, series: all };
}

const ZERO = [{ label: "", axis: "y", at: 0 }] as const;

export function demandPanel({ demand }: ChainRun, shockPeriod?: number): Panel {
  const shock =
    shockPeriod === undefined ? [] : [{ label: "", axis: "x", at: shockPeriod } as const];
  const average = {
    ...series("Mean demand", "line", demand.slice().fill(mean(demand)), "muted"),
    dashed: true,
  };
  const title = shockPeriod === undefined ? "End demand" : `End demand (shock at ${shockPeriod})`;
  return {
    ...overTime(title, "Units", [average, series("End demand", "line", demand, "muted")]),
    rules: shock,
  };
}

export function distributionPanel({ demand }: ChainRun): Panel {
  const bins = Math.min(40, Math.ceil(2 * Math.sqrt(demand.length)));
  return {
    title: "Its distribution",
    xLabel: "Units",
    yLabel: "Periods",
    series: [{ ...histogram("", demand, bins), color: STOCK }],
  };
}

export function ordersPanel({ name, demand, orders, bullwhipRatio }: EchelonResult): Panel {
  return overTime(`${name}: ratio ${brief(bullwhipRatio)}`, "Units", [
    series("Demand it receives", "line", demand, DEMAND),
    series("Orders it places", "line", orders, ORDERS),
  ]);
}

export function inventoryPanel({ name, inventory, fillRate }: EchelonResult): Panel {
  const onHand = series(
    "On hand",
    "area",
    inventory.map((level) => Math.max(0, level)),
    STOCK,
  );
  const backlog = series(
    "Backlog",
    "area",
    inventory.map((level) => Math.min(0, level)),
    BACKLOG,
  );
  const title = `${name}: fill rate ${brief(100 * fillRate)}%`;
  return {
    ...overTime(title, "Units", inventory.some(isBacklog) ? [onHand, backlog] : [onHand]),
    rules: ZERO,
  };
}

export function positionPanel(result: EchelonResult): Panel {
  const position = inventoryPosition(result);
  const lines = [
    { ...series("On order", "band", position, ON_ORDER), y0: result.inventory },
    series("Position", "line", position, POSITION),
    series("Net inventory", "line", result.inventory, STOCK),
  ];
  return { ...overTime(result.name, "Units", lines), rules: ZERO };
}

function splitCosts({
  inventory,
  costs,
}: EchelonResult): Record<"holding" | "backlog", Float64Array> {
  return {
    holding: costs.map((cost, t) => (isBacklog(inventory[t]) ? 0 : cost)),
    backlog: costs.map((cost, t) => (isBacklog(inventory[t]) ? cost : 0)),
  };
}

export function costPanel(result: EchelonResult): Panel {
  const { holding, backlog } = splitCosts(result);
  return overTime(`${result.name}: cost ${brief(result.totalCost)}`, "Cost", [
    series("Holding cost", "area", holding, STOCK),
    series("Backlog cost", "area", backlog, BACKLOG),
  ]);
}

/** A line for each echelon. The widest swings are drawn first, so that they hide nothing. */
export function overlayPanel(
  title: string | undefined,
  echelons: readonly EchelonResult[],
  field: "orders" | "inventory",
  extra: readonly Series[] = [],
): Panel {
  const lines = echelons.map((result, stage) => series(result.name, "line", result[field], stage));
  return overTime(title, "Units", [...lines.reverse(), ...extra]);
}

export const demandLine = ({ demand }: ChainRun): Series =>
  series("End demand", "line", demand, "muted");

/** Of one run by echelon, or of several by run. */
export function costSplitPanel(runs: Runs): Panel {
  const groups =
    runs.length > 1
      ? runs.map(([label, { echelons }]) => ({ label, echelons }))
      : runs[0][1].echelons.map((result) => ({ label: result.name, echelons: [result] }));
  const totals = (part: "holding" | "backlog"): Float64Array =>
    Float64Array.from(groups, ({ echelons }) =>
      echelons.reduce(
        (sum, result) => sum + mean(splitCosts(result)[part]) * result.costs.length,
        0,
      ),
    );
  const [holding, backlog] = [totals("holding"), totals("backlog")];
  const notes = groups.map((_, place) => brief(holding[place] + backlog[place]));
  return {
    xLabel: "",
    yLabel: "Total cost",
    xCategories: groups.map(({ label }) => label),
    stacked: true,
    horizontal: true,
    series: [
      series("Holding cost", "bars", holding, STOCK),
      { ...series("Backlog cost", "bars", backlog, BACKLOG), notes },
    ],
  };
}

/** Each echelon's order variance over that of the end demand. */
export function amplificationPanel(runs: Runs): Panel {
  const [[, first]] = runs;
  const ratiosOf = ({ echelons, demandVariance }: ChainRun): Float64Array =>
    Float64Array.from(echelons, ({ orders }) =>
      demandVariance === 0 ? 1 : variance(orders) / demandVariance,
    );
  const bars = runs.map(([label, run], place): Series => {
    const ratios = ratiosOf(run);
    const roomy = runs.length * ratios.length <= 12;
    return {
      ...series(runs.length > 1 ? label : "", "bars", ratios, runs.length > 1 ? place : "muted"),
      notes: roomy ? Array.from(ratios, brief) : undefined,
    };
  });
  return {
    xLabel: "",
    yLabel: "Variance ratio",
    xCategories: first.echelons.map(({ name }) => name),
    logarithmic: true,
    series: bars,
    rules: [{ label: "", axis: "y", at: 1 }],
  };
}

/** Cuts the periods before `from` off a panel over time. */
export function since(from: number, panel: Panel): Panel {
  const cut = (values: ArrayLike<number>): Float64Array => Float64Array.from(values).subarray(from);
  if (panel.series.some(({ kind }) => kind === "bars" || kind === "histogram")) return panel;
  return {
    ...panel,
    series: panel.series.map((each) => ({
      ...each,
      x: cut(each.x),
      y: cut(each.y),
      y0: each.y0 && cut(each.y0),
    })),
    rules: panel.rules?.filter(({ axis, at }) => axis === "y" || at >= from),
  };
}
