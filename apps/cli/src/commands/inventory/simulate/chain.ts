import type { Drawing } from "@haggle/charts";
import { MAX_TRIALS, STOCK_FIELDS } from "@haggle/inventory/internal";
import {
  MaterialsEnv,
  type MaterialsLogs,
  type MaterialsSpec,
  type StockState,
  simulate,
} from "@haggle/inventory/materials";
import { mean, standardDeviation } from "@haggle/stats";
import { type Table, toCsv, toText } from "@haggle/tables/write";
import { flagOf } from "../../../terminal/arguments.js";
import { writeTextFile } from "../../../terminal/files.js";
import { figure, misuse, type Outcome, percent, present } from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";
import { drawn } from "../network-drawing.js";
import { overTime } from "./charts.js";
import type { SimulateFlags } from "./flags.js";
import { planRun } from "./run-plan.js";

export async function simulateMaterials(
  content: unknown,
  path: string,
  flags: SimulateFlags,
): Promise<void> {
  const unfit = (["instance", "table", "rows", "saveReplay"] as const).find(
    (flag) => flags[flag] !== undefined,
  );
  if (unfit)
    throw misuse(
      `${flagOf(unfit)} is for single-product networks, and ${path} has materials. --out writes its periods.`,
    );
  if ((flags.trials ?? 1) > MAX_TRIALS)
    throw misuse(`--trials must be at most ${MAX_TRIALS}, got ${flags.trials}.`);
  const given = content as MaterialsSpec;
  const source = `supply chain ${path}`;
  // Making an environment checks the file, so that its entries can be trusted below.
  const { materials } = new MaterialsEnv(given, { periods: 1, source });
  const outlets = given.nodes.flatMap((node) =>
    Object.keys(node.demand ?? {}).map((material) => ({
      node,
      material,
      names: [`${node.id} ${material}`, String(node.id), material],
      hasDemand: true,
    })),
  );
  const { periods, warmUp, seed, demands, summary } = await planRun(outlets, flags);
  const nodes = given.nodes.map((node) => {
    const own = [...demands]
      .filter(([outlet]) => outlet.node === node)
      .map(([{ material }, list]) => [material, list] as const);
    const frequencies = Object.entries(node.demandFrequency ?? {}).filter(
      ([material]) => !own.some(([name]) => name === material),
    );
    return {
      ...node,
      demand: { ...node.demand, ...Object.fromEntries(own) },
      demandFrequency: Object.fromEntries(frequencies),
    };
  });
  const play = (trial: number): MaterialsLogs =>
    simulate(
      { ...given, nodes },
      {
        periods,
        seed: trial ? `${seed}/trial/${trial}` : seed,
        source,
        window: [warmUp + 1, periods],
      },
    );
  const average = (series: Float64Array): number => mean(series.subarray(warmUp));
  const profitOf = ({ profit }: MaterialsLogs): number =>
    Object.values(profit).reduce((total, series) => total + average(series), 0);

  const logs = play(0);
  const profits = Array.from({ length: flags.trials ?? 1 }, (_, trial) =>
    profitOf(trial ? play(trial) : logs),
  );
  const standardError = standardDeviation(profits) / Math.sqrt(profits.length);
  const stocks = nodes
    .flatMap(({ id }) =>
      materials.map((material) => ({
        node: String(id),
        material,
        history: logs.inventory[id][material],
      })),
    )
    .filter(
      ({ history }) =>
        history.onHand[0] < Infinity &&
        STOCK_FIELDS.some((field) => field !== "echelon" && history[field].some(Boolean)),
    );
  if (flags.out !== undefined) {
    const table: Table = {
      columns: ["period", "node", "material", ...STOCK_FIELDS],
      rows: Array.from({ length: periods }).flatMap((_, t) =>
        stocks.map(({ node, material, history }) => [
          t + 1,
          node,
          material,
          ...STOCK_FIELDS.map((field) => history[field][t]),
        ]),
      ),
    };
    writeTextFile(flags.out, "table", /\.csv$/i.test(flags.out) ? toCsv(table) : toText(table));
  }

  const means = stocks.map(({ node, material, history }) => ({
    node,
    material,
    ...(Object.fromEntries(STOCK_FIELDS.map((field) => [field, average(history[field])])) as Record<
      keyof StockState,
      number
    >),
  }));
  const byNode = nodes.map(({ id }) => ({ id: String(id), profit: average(logs.profit[id]) }));
  const note = flags.trials
    ? `standard error ${figure(standardError)} over ${flags.trials} trials; the first is shown`
    : undefined;
  const outcome: Outcome = {
    title: given.name ?? path,
    subtitle: `${counted(nodes.length, "node")}, ${counted(materials.length, "material")}, ${summary}`,
    facts: [{ label: "Profit per period", value: figure(mean(profits)), note }],
    tables: [
      {
        title: "Means per period",
        columns: [
          "Node",
          "Material",
          "On hand",
          "In transit",
          "Unfulfilled",
          "Ordered",
          "Discarded",
        ],
        rows: means.map((each) => [
          each.node,
          each.material,
          each.onHand,
          each.pipeline,
          each.unfulfilled,
          each.ordered,
          each.discarded,
        ]),
      },
      {
        title: "Service",
        columns: ["From", "To", "Material", "Orders", "Fill rate", "Service level"],
        rows: logs.metrics.map((each) => [
          each.from,
          each.to,
          each.material,
          each.orders,
          percent(each.fillRate),
          percent(each.serviceLevel),
        ]),
      },
      {
        title: "Profit",
        columns: ["Node", "Profit per period"],
        rows: byNode.map(({ id, profit }) => [id, profit]),
      },
    ],
    charts: () => {
      const timelines = stocks.map(({ node, material, history }) => ({
        title: `${material} at ${node}`,
        lines: { "Inventory level": history.level, "Inventory position": history.position },
      }));
      const earned = byNode.map(({ id }) => ({
        title: id,
        lines: { Profit: cumulative(logs.profit[id]) },
      }));
      return [
        ...drawn(drawingOf(given)),
        ...(stocks.length > 0 ? [overTime("Stock", "Units", timelines, 1)] : []),
        overTime("Profit so far", "Profit", earned, 1, periods),
      ];
    },
    json: {
      seed,
      periods,
      warmUp,
      profitPerPeriod: profits[0],
      trials: flags.trials && { mean: mean(profits), standardError, profits },
      nodes: byNode,
      stocks: means,
      service: logs.metrics,
    },
  };
  await present(outcome, flags);
}

function cumulative(series: Float64Array): Float64Array {
  const totals = series.slice();
  for (let period = 1; period < totals.length; period++) totals[period] += totals[period - 1];
  return totals;
}

function drawingOf({ nodes, arcs = [] }: MaterialsSpec): Drawing {
  const links = arcs.map(({ from, to, leadTime }) => ({
    source: String(from),
    target: String(to),
    label: Object.keys(leadTime).join(", "),
  }));
  const made = new Map(
    links
      .filter(({ source, target }) => source === target)
      .map(({ source, label }) => [source, label]),
  );
  return {
    title: "The chain",
    nodes: nodes.map(({ id, demand = {} }) => ({
      id: String(id),
      notes: Object.entries({
        makes: made.get(String(id)),
        sells: Object.keys(demand).join(", "),
      }).flatMap(([verb, what]) => (what ? `${verb} ${what}` : [])),
    })),
    edges: links.filter(({ source, target }) => source !== target),
  };
}
