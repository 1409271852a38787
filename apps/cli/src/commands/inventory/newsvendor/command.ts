import { existsSync } from "node:fs";
import type { Chart } from "@haggle/charts";
import { didYouMean, show } from "@haggle/core";
import type { DemandHistory } from "@haggle/inventory";
import { featureRows, featuresOf } from "@haggle/inventory/newsvendor";
import type { DataTable } from "@haggle/tables";
import { toCsv } from "@haggle/tables/write";
import { writeTextFile } from "../../../terminal/files.js";
import {
  figure,
  inFlagTerms,
  type Listing,
  misuse,
  type Outcome,
  type OutputFlags,
  percent,
  present,
} from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";
import { printNotes, withTableFile } from "../../../terminal/table-file.js";
import type { HistoryFlags } from "../../../terminal/table-flags.js";
import { seedOf } from "../../world-flags.js";
import { historiesOf } from "../history.js";
import { readAgents, type StoredAgents, writeAgents } from "./stored.js";
import { type Study, study } from "./study.js";

interface Flags extends HistoryFlags, OutputFlags {
  readonly underageCost?: number;
  readonly overageCost?: number;
  readonly features?: readonly string[];
  readonly validation?: number;
  readonly test?: number;
  readonly trees?: number;
  readonly minLeaf?: number;
  readonly seed?: number;
  readonly save?: string;
  readonly overwrite?: boolean;
  readonly load?: string;
  readonly out?: string;
}

interface Order {
  readonly item: string;
  /** Its date, or its number from 1. */
  readonly period: string | number;
  readonly quantity: number;
}

type Result = Outcome & { readonly orders: readonly Order[] };

const FLAGS = {
  underageCost: "--underage-cost",
  overageCost: "--overage-cost",
  nEstimators: "--trees",
};
const NAMES = { saa: "SAA", forest: "Forest" };
const PLOTTED_PERIODS = 90;

export async function newsvendor(path: string, flags: Flags): Promise<void> {
  const { load, save, out } = flags;
  if (save !== undefined && !flags.overwrite && existsSync(save))
    throw misuse(`${save} exists. Choose another name, or add --overwrite.`);
  const stored = load === undefined ? undefined : await readAgents(load);
  const result = await withTableFile(path, flags, (table) =>
    stored ? orderWith(stored, table) : learn(table, flags),
  );
  if (out !== undefined) {
    const { columns, rows } = listOrders(result.orders);
    writeTextFile(
      out,
      "orders",
      toCsv({ columns: columns.map((name) => name.toLowerCase()), rows }),
    );
  }
  await present(result, flags);
}

function learn(table: DataTable, flags: Flags): Result {
  const { underageCost, overageCost, validation = 0.2, test = 0.2, trees, minLeaf } = flags;
  const seed = seedOf(flags);
  if (underageCost === undefined || overageCost === undefined)
    throw misuse(
      "Give --underage-cost and --overage-cost: the cost of a unit short, and of a unit left over.",
    );
  const { histories, columns, dateColumn } = historiesOf(table, flags, { upcoming: true });
  const known = [
    ...new Set(
      [dateColumn ?? [], (flags.features ?? []).map((name) => table.find(name) ?? name)].flat(),
    ),
  ];
  const leaked = known.find((name) => columns.includes(name));
  if (leaked !== undefined)
    throw misuse(`${show(leaked)} is the demand, so it cannot be a feature.`);
  const itemColumn = flags.item && table.find(flags.item);
  const unused = table.columns.filter((name) => ![...known, ...columns, itemColumn].includes(name));
  if (unused.length > 0 && !flags.features)
    printNotes([
      `Not used: ${show(unused)}. Name those that are known before ordering with --features.`,
    ]);

  const features = featuresOf(table, known);
  const x = featureRows(table, features);
  const options = { underageCost, overageCost, validation, test, trees, minLeaf, seed };
  const studies = histories.map((history) => {
    const past = history.demand.map((_, period) => x[history.rows[period]]);
    return {
      history,
      ...inFlagTerms(FLAGS, () => study(history.name, past, history.demand, options)),
    };
  });
  const orders = studies.flatMap(({ history: { name, demand, rows, dates }, agent }) =>
    rows.slice(demand.length).map((row, ahead) => ({
      item: name,
      period: dates?.[demand.length + ahead] ?? demand.length + ahead + 1,
      quantity: agent.act(x[row])[0],
    })),
  );
  if (orders.length === 0 && (features.length > 0 || flags.out !== undefined))
    printNotes(["For orders in coming periods, add their rows with the demand left empty."]);
  if (flags.save !== undefined) {
    const items = itemColumn === undefined ? undefined : table.texts(itemColumn);
    const agents = studies.map(({ history, agent }) => ({
      name: history.name,
      item: items?.[history.rows[0]],
      agent,
    }));
    writeAgents(flags.save, { itemColumn, dateColumn, features, agents });
  }

  const serviceLevel = underageCost / (underageCost + overageCost);
  return {
    title: table.source,
    subtitle: `${studies.length === 1 ? counted(histories[0].demand.length, "period") : counted(studies.length, "item")}, aiming to meet demand ${percent(serviceLevel)} of the time, seed ${seed}`,
    facts: studies.length === 1 ? factsOf(studies[0]) : undefined,
    tables: [listTrials(studies), listOrders(orders)],
    charts: () => [testChart(studies)],
    orders,
    json: {
      seed,
      serviceLevel,
      features: known,
      items: studies.map(({ history, rows, trials, saving, chosen, standingOrder }) => ({
        item: history.name,
        rows,
        agents: trials.map(({ testOrders, ...figures }) => figures),
        saving,
        chosen: chosen.agent,
        standingOrder,
      })),
      orders,
    },
  };
}

function orderWith(
  { itemColumn, dateColumn, features, agents }: StoredAgents,
  table: DataTable,
): Result {
  const x = featureRows(table, features);
  const items = itemColumn === undefined ? undefined : table.texts(itemColumn);
  const dates = dateColumn === undefined ? undefined : table.dates(dateColumn);
  const byItem = new Map<string | undefined, StoredAgents["agents"]>();
  for (const entry of agents) byItem.set(entry.item, [...(byItem.get(entry.item) ?? []), entry]);
  const orders = x.flatMap((row, place) => {
    const own = byItem.get(items?.[place]);
    if (own)
      return own.map(({ name, agent }) => ({
        item: name,
        period: dates?.[place] ?? place + 1,
        quantity: agent.act(row)[0],
      }));
    const hint = didYouMean(
      items?.[place] ?? "",
      agents.map(({ item }) => item ?? ""),
    );
    throw table.refuse(place, itemColumn ?? 0, `no agent is stored for this item.${hint}`);
  });
  return {
    title: table.source,
    subtitle: "orders of the stored agents",
    tables: [listOrders(orders)],
    charts: () => [],
    orders,
    json: { orders },
  };
}

function factsOf({ standingOrder, saving }: Study): Outcome["facts"] {
  const standing = { label: "Best order without features", value: figure(standingOrder) };
  if (!saving) return [standing];
  const note = Number.isNaN(saving.standardError)
    ? undefined
    : `standard error ${figure(saving.standardError)}`;
  return [
    standing,
    { label: "The forest saves per test period", value: figure(saving.mean), note },
  ];
}

function listTrials(studies: readonly (Study & { history: DemandHistory })[]): Listing {
  return {
    title: "Cost per period",
    columns: ["Item", "Agent", "Validation cost", "Test cost", "Demand met", "Chosen"],
    rows: studies.flatMap(({ history, trials, chosen, standingOrder }) =>
      trials.map((trial) => [
        history.name,
        `${NAMES[trial.agent]}, ${trial.minLeaf ? `leaves of ${trial.minLeaf}` : `orders ${figure(standingOrder)}`}`,
        trial.validationCost,
        trial.testCost,
        percent(trial.serviceLevel),
        trial === chosen ? "yes" : "",
      ]),
    ),
  };
}

function listOrders(orders: readonly Order[]): Listing {
  return {
    title: "Orders",
    columns: ["Item", "Period", "Order"],
    rows: orders.map(({ item, period, quantity }) => [item, period, quantity]),
  };
}

function testChart(studies: readonly (Study & { history: DemandHistory })[]): Chart {
  return {
    title: "Orders in the latest test periods",
    aspect: 0.35,
    panels: studies.slice(0, 6).map(({ history: { name, demand }, rows, trials }) => {
      const length = Math.min(rows.test, PLOTTED_PERIODS);
      const x = Array.from({ length }, (_, step) => demand.length - length + step + 1);
      return {
        title: studies.length > 1 ? name : undefined,
        xLabel: "Period",
        yLabel: "Units",
        wide: true,
        series: [
          { label: "Demand", kind: "dots", color: "muted", x, y: demand.slice(-length) },
          ...trials.map(({ agent, testOrders }) => ({
            label: NAMES[agent],
            kind: "line" as const,
            x,
            y: testOrders.slice(-length),
          })),
        ],
      };
    }),
  };
}
