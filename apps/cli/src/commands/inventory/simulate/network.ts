import type { Chart } from "@haggle/charts";
import { didYouMean, show } from "@haggle/core";
import { RESULT_COLUMNS } from "@haggle/inventory/internal";
import {
  type Network,
  type NetworkNode,
  type NodeHistory,
  replayOf,
  resultTable,
  runTrials,
  type SimulationResult,
  simulate,
} from "@haggle/inventory/network";
import { mean } from "@haggle/stats";
import { writeTextFile } from "../../../terminal/files.js";
import {
  figure,
  inFlagTerms,
  misuse,
  type Outcome,
  percent,
  present,
} from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";
import { drawNetwork } from "../network-drawing.js";
import { writeNetwork } from "../network-file.js";
import { overTime } from "./charts.js";
import type { SimulateFlags } from "./flags.js";
import { planRun } from "./run-plan.js";

const PRINTED_ROWS = 20;
const FLAGS = { "periods must": "--periods must", "trials must": "--trials must" };

export async function simulateNetwork(
  given: Network,
  path: string,
  flags: SimulateFlags,
): Promise<void> {
  const columns = columnsOf(flags);
  const outlets = given.nodes
    .filter(({ id, demand }) => demand || given.customers(id).length === 0)
    .map(({ id, name, demand }) => ({ id, names: name ? [id, name] : [id], hasDemand: !!demand }));
  const { periods, warmUp, seed, demands, summary } = await planRun(outlets, flags);
  const network = given.with(
    Object.fromEntries([...demands].map(([{ id }, demand]) => [id, { demand }])),
  );
  if (!network.nodes.some(({ demand }) => demand))
    throw misuse(
      `No node of ${path} has demand. Give one a "demand", or name a history with --demand.`,
    );

  const { trials } = flags;
  const result = inFlagTerms(FLAGS, () => simulate(network, { periods, seed }));
  const estimate =
    trials === undefined
      ? undefined
      : inFlagTerms(FLAGS, () => runTrials(network, { periods, warmUp, seed, trials }));
  const table =
    flags.table &&
    resultTable(result, { columns: columns ?? ["basic"], periods: flags.rows ?? PRINTED_ROWS });
  if (flags.out !== undefined) {
    const whole = resultTable(result, { columns });
    writeTextFile(flags.out, "table", /\.csv$/i.test(flags.out) ? whole.toCsv() : whole.toString());
  }
  if (flags.saveReplay !== undefined) writeNetwork(flags.saveReplay, replayOf(result));

  const nodes = network.nodes.map(({ id, name }) => ({
    id,
    name,
    ...averages(result.nodes[id], warmUp),
  }));
  const costPerPeriod = nodes.reduce((total, node) => total + node.totalCost, 0);
  const earns = nodes.some(({ revenue }) => revenue > 0);
  const outcome: Outcome = {
    title: network.name ?? path,
    subtitle: `${counted(nodes.length, "node")}, ${summary}`,
    facts: estimate
      ? [
          {
            label: "Cost per period",
            value: figure(estimate.mean),
            note: `standard error ${figure(estimate.standardError)} over ${trials} trials; the first is shown`,
          },
        ]
      : [{ label: "Cost per period", value: figure(costPerPeriod) }],
    tables: [
      {
        title: "Means per period",
        columns: [
          "Node",
          "Demand",
          "On hand",
          "Backorders",
          "Fill rate",
          "Holding",
          "Stockout",
          "In transit",
          ...(earns ? ["Revenue"] : []),
          "Cost",
        ],
        rows: nodes.map((node) => [
          node.name ?? node.id,
          node.demand,
          node.onHand,
          node.backorders,
          percent(node.fillRate),
          node.holdingCost,
          node.stockoutCost,
          node.inTransitHoldingCost,
          ...(earns ? [node.revenue] : []),
          node.totalCost,
        ]),
      },
    ],
    charts: () => [...drawNetwork(network, describe), ...chartsOf(result, nodes)],
    json: {
      seed,
      periods,
      warmUp,
      totalCost: result.totalCost,
      costPerPeriod,
      trials: estimate,
      nodes,
      table,
    },
  };
  await present(outcome, flags);
  if (table && !flags.json) console.log(`\n${table.toString().trimEnd()}`);
}

/** The library passes over a name that it does not know. A user who typed one should hear of it. */
function columnsOf({ table }: SimulateFlags): string[] | undefined {
  if (table === undefined || table === true) return undefined;
  const names = table.flatMap((each) => each.split(","));
  const known = RESULT_COLUMNS.map((name) => name.toLowerCase());
  const unknown = names.find((name) => !known.includes(name.toLowerCase()));
  if (unknown === undefined) return names;
  throw misuse(
    `--table has no column ${show(unknown)}.${didYouMean(unknown, RESULT_COLUMNS)} There are: ${RESULT_COLUMNS.join(", ")}.`,
  );
}

function describe({ policy, orderLeadTime, shipmentLeadTime }: NetworkNode): string[] {
  const levels = Object.values({ ...policy }).filter((value) => typeof value === "number");
  return [
    `${policy?.type} ${levels.map(figure).join(", ")}`,
    `lead time ${orderLeadTime + shipmentLeadTime}`,
  ];
}

type Averages = Record<
  | "demand"
  | "onHand"
  | "backorders"
  | "fillRate"
  | "holdingCost"
  | "stockoutCost"
  | "inTransitHoldingCost"
  | "revenue"
  | "totalCost",
  number
>;

function averages(history: NodeHistory, warmUp: number): Averages {
  const of = (series: Float64Array): number => mean(series.subarray(warmUp));
  const demand = Object.values(history.inboundOrder).reduce(
    (total, series) => total + of(series),
    0,
  );
  return {
    demand,
    onHand: of(history.inventoryLevel.map((level) => Math.max(0, level))),
    backorders: of(history.inventoryLevel.map((level) => Math.max(0, -level))),
    fillRate: demand > 0 ? of(history.demandMetFromStock) / demand : 1,
    holdingCost: of(history.holdingCost),
    stockoutCost: of(history.stockoutCost),
    inTransitHoldingCost: of(history.inTransitHoldingCost),
    revenue: of(history.revenue),
    totalCost: of(history.totalCost),
  };
}

function chartsOf(
  { network, nodes: histories }: SimulationResult,
  nodes: readonly Averages[],
): Chart[] {
  const names = network.nodes.map(({ id, name }) => name ?? id);
  const dearest = [...nodes.keys()]
    .sort((a, b) => nodes[b].totalCost - nodes[a].totalCost)
    .slice(0, 30);
  const costs = {
    Holding: "holdingCost",
    Stockout: "stockoutCost",
    "In transit": "inTransitHoldingCost",
  } as const;
  const stock = network.nodes.map(({ id }, place) => ({
    title: names[place],
    lines: {
      "Inventory level": histories[id].inventoryLevel,
      "Inventory position": histories[id].inventoryPosition,
    },
  }));
  return [
    overTime("Stock", "Units", stock, 0),
    {
      title: "Cost by node",
      aspect: 0.15 + 0.035 * dearest.length,
      panels: [
        {
          xLabel: "",
          yLabel: "Cost per period",
          xCategories: dearest.map((place) => names[place]),
          horizontal: true,
          stacked: true,
          wide: true,
          series: Object.entries(costs).map(([label, field]) => ({
            label,
            kind: "bars",
            x: [...dearest.keys()],
            y: dearest.map((place) => nodes[place][field]),
          })),
        },
      ],
    },
  ];
}
