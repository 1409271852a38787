import type { Chart, Panel, Series } from "@haggle/charts";
import { isHaggleError } from "@haggle/core";
import {
  type HedgehogPlan,
  type QueueingNetwork,
  type QueueingRun,
  type StepRecord,
  type Workload,
  workloadOf,
} from "@haggle/queueing";
import { figure, type Listing } from "../../terminal/outcome.js";

/** The most buffers, resources or workload vectors that get a panel. */
const MAX_PANELS = 12;
const LISTED_PLANS = 50;

type Value = (record: StepRecord) => number;

/** Each agent's first run, drawn from at most about `points` of its steps. */
export function runCharts(
  network: QueueingNetwork,
  whole: readonly QueueingRun[],
  points: number,
): Chart[] {
  const runs = whole.map((run) => ({
    ...run,
    records: thinned(run.records, points),
    plans: thinned(run.plans, points),
  }));
  const lines = (x: Value, y: Value): Series[] =>
    runs.map(({ agent, records }) => ({
      label: agent,
      kind: "line",
      x: records.map(x),
      y: records.map(y),
    }));
  const overTime = (title: string, yLabel: string, y: Value): Panel => ({
    title,
    xLabel: "Step",
    yLabel,
    series: lines(({ step }) => step, y),
  });
  const { matrix, loads, nu } = workloadIfKnown(network);
  const work =
    (k: number): Value =>
    ({ state }) =>
      matrix[k].reduce((total, entry, buffer) => total + entry * state[buffer], 0);
  const vectorPanels = matrix.map((_, k) => {
    const pooled = nu[k].flatMap((share, resource) => (share > 0 ? [resource] : []));
    return overTime(
      `Resource ${pooled.join("+")}, load ${loads[k].toFixed(3)}`,
      "Steps of work",
      work(k),
    );
  });
  const plane = (): Panel => ({
    title: "The path of the two heaviest",
    xLabel: vectorPanels[0].title ?? "",
    yLabel: vectorPanels[1].title ?? "",
    series: lines(work(0), work(1)),
  });
  return [
    chartOf("Cost in the first run", [
      overTime("In each step", "Cost", ({ cost }) => cost),
      overTime("Cumulative", "Cost", ({ totalCost }) => totalCost),
      overTime("Discounted", "Cost", ({ discountedCost }) => discountedCost),
    ]),
    chartOf(
      "Buffers",
      network.cost.map((cost, buffer) =>
        overTime(`Buffer ${buffer}, cost ${figure(cost)}`, "Jobs", ({ state }) => state[buffer]),
      ),
    ),
    chartOf(
      "Idleness",
      network.resources.flatMap(({ physical }, resource) =>
        physical
          ? [
              overTime(
                `Resource ${resource}`,
                "Idle steps so far",
                ({ idleSteps }) => idleSteps[resource],
              ),
            ]
          : [],
      ),
    ),
    chartOf("Workload", matrix.length > 1 ? [plane(), ...vectorPanels] : vectorPanels),
    ...runs.map((run) =>
      chartOf(
        `Hedging by ${run.agent}`,
        run.plans.length > 0 ? hedgingPanels(network, run.plans) : [],
      ),
    ),
  ].filter(({ panels }) => panels.length > 0);
}

function hedgingPanels({ activities }: QueueingNetwork, plans: readonly HedgehogPlan[]): Panel[] {
  const series = (
    label: string,
    kind: Series["kind"],
    y: (plan: HedgehogPlan) => number | undefined,
  ): Series => ({
    label,
    kind,
    x: plans.map(({ step }) => step),
    y: plans.map((plan) => y(plan) ?? Number.NaN),
  });
  const height =
    (idles: boolean) =>
    ({ face, mayIdle }: HedgehogPlan) =>
      mayIdle.length > 0 === idles ? face?.height : undefined;
  const hedging: Panel = {
    title: "Height above the monotone region",
    xLabel: "Step",
    yLabel: "Height",
    series: [
      { ...series("Threshold", "dots", ({ face }) => face?.threshold), color: "muted" },
      series("Keeps working", "dots", height(false)),
      series("May idle", "dots", height(true)),
    ],
  };
  const rates: Panel = {
    title: "Planned rates",
    xLabel: "Step",
    yLabel: "Share of the time",
    series: activities
      .slice(0, 6)
      .map(({ label }, activity) =>
        series(`Activity ${activity} (${label})`, "step", (plan) => plan.rates[activity]),
      ),
  };
  return plans.some(({ face }) => face) ? [hedging, rates] : [rates];
}

const REASONS: Readonly<Record<HedgehogPlan["reason"], string>> = {
  monotone: "Idling would not pay",
  cheaper: "Idling pays",
  hedging: "Hedging",
  surplus: "Ahead of demand",
  bottlenecks: "Only bottlenecks must work",
  "time-optimal": "Draining in the least time",
};

/** A table of Hedgehog's plans, or none for another agent. */
export function planListing({ agent, plans }: QueueingRun): Listing[] {
  const whole = (values: readonly number[]): string =>
    values.map((value) => Math.round(value) + 0).join(", ") || "none";
  const rows = thinned(plans, LISTED_PLANS).map((plan) => [
    plan.step,
    whole(plan.workload),
    whole(plan.target),
    whole(plan.bottlenecks),
    REASONS[plan.reason],
    plan.face?.height ?? "",
    plan.face?.threshold ?? "",
    whole(plan.mayIdle),
    plan.safetyStocks.map((stock) => stock.toFixed(1)).join(", "),
    plan.rates.map((rate) => rate.toFixed(2)).join(", "),
  ]);
  const columns = [
    "Step",
    "Workload",
    "Target",
    "Bottlenecks",
    "Grounds",
    "Height",
    "Threshold",
    "May idle",
    "Safety stocks",
    "Rates",
  ];
  const title = `${rows.length < plans.length ? "A sample of the plans" : "The plans"} of ${agent}`;
  return rows.length > 0 ? [{ title, columns, rows }] : [];
}

function chartOf(title: string, panels: readonly Panel[]): Chart {
  const cut = panels.length > MAX_PANELS ? `: the first ${MAX_PANELS} of ${panels.length}` : "";
  return { title: title + cut, panels: panels.slice(0, MAX_PANELS) };
}

/** Evenly spaced, with the first and the last. */
function thinned<T>(items: readonly T[], most: number): T[] {
  const stride = Math.ceil((items.length - 1) / most) || 1;
  return items.filter((_, place) => place % stride === 0 || place === items.length - 1);
}

/** A run does not need the workload, so one too large to list only costs the report its plots. */
function workloadIfKnown(network: QueueingNetwork): Workload {
  try {
    return workloadOf(network);
  } catch (error) {
    if (isHaggleError(error) && error.code === "queueing/size")
      return { matrix: [], nu: [], loads: [] };
    throw error;
  }
}
