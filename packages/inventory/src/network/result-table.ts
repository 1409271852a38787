import { HaggleError, roundHalfEven } from "@haggle/core";
import { type Table, toCsv, toText } from "@haggle/tables/write";
import { z } from "zod";
import { ascending, check } from "../shared/fields.js";
import type { CustomerField, OwnField, SupplierField } from "./engine/history.js";
import type { SimulationResult } from "./engine/simulation.js";
import { replayPipelines } from "./engine/under-way.js";
import { EXTERNAL } from "./model/schema.js";

/** A pipeline is a list, and the cell under a node's heading is null. */
export type ResultCell = number | boolean | null | readonly number[] | "...";

/** The columns and periods of a result table. */
export interface ResultTableOptions {
  /** Names such as `IL`, and the groups `basic`, `costs` and `all` (the default). Others are ignored. */
  readonly columns?: readonly string[];
  /** A list of periods, or how many to show, half from each end. Default: all. */
  readonly periods?: number | readonly number[] | null;
}

/** A row for each period, with end-of-period values. `toString` aligns it for a console. */
export interface ResultTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly ResultCell[])[];
  toString(): string;
  toCsv(): string;
}

type Field = OwnField | CustomerField | SupplierField | "orderPipeline" | "shipmentPipeline";

const COLUMNS: Readonly<Record<string, Field>> = {
  DISR: "disrupted",
  IO: "inboundOrder",
  IOPL: "orderPipeline",
  OQ: "orderQuantity",
  OO: "onOrder",
  IS: "inboundShipment",
  ISPL: "shipmentPipeline",
  IDI: "inboundDisrupted",
  RM: "rawMaterial",
  OS: "outboundShipment",
  DMFS: "demandMetFromStock",
  FR: "fillRate",
  IL: "inventoryLevel",
  IP: "inventoryPosition",
  BO: "backorders",
  ODI: "outboundDisrupted",
  HC: "holdingCost",
  SC: "stockoutCost",
  ITHC: "inTransitHoldingCost",
  REV: "revenue",
  TC: "totalCost",
};

const GROUPS: ReadonlyMap<string, readonly string[]> = new Map([
  ["BASIC", ["IO", "OQ", "IS", "OS", "IL"]],
  ["COSTS", ["HC", "SC", "TC"]],
  ["ALL", Object.keys(COLUMNS).filter((name) => name !== "IP")],
]);

/** The names and groups that `resultTable` knows, in any letter case. */
export const RESULT_COLUMNS: readonly string[] = ["all", "basic", "costs", ...Object.keys(COLUMNS)];

const GAP = "...";
const MAX_CELLS = 20_000_000;

interface Column {
  readonly title: string;
  readonly cell: (period: number) => ResultCell;
}

/** A run as Stockpyl's table: a row for each period, and columns for each node. */
export function resultTable(
  result: SimulationResult,
  options: ResultTableOptions = {},
): ResultTable {
  const schema = z.strictObject({
    columns: z.array(z.string()).default(["all"]),
    periods: z
      .union([
        z.int().min(0),
        z.array(
          z
            .int()
            .min(0)
            .max(result.periods - 1),
        ),
      ])
      .nullish(),
  });
  const given = check(schema, options, "table options");
  const names = new Set(
    given.columns.flatMap((name) => GROUPS.get(name.toUpperCase()) ?? name.toUpperCase()),
  );
  const chosen = Object.keys(COLUMNS).filter((name) => names.has(name));
  const periods = periodsShown(given.periods ?? result.periods, result.periods);
  refuseHuge(result, chosen, periods.length);

  const wanted = new Set(periods.filter((period) => period !== GAP));
  const columns: Column[] = [{ title: "t", cell: (period) => period }];
  for (const id of Object.keys(result.nodes).sort(ascending)) {
    columns.push({ title: `i=${id}`, cell: () => null });
    for (const name of chosen) columns.push(...columnsOf(result, id, name, wanted));
  }
  const header = columns.map(({ title }) => title);
  const rows = periods.map((period): ResultCell[] =>
    period === GAP ? [GAP] : columns.map(({ cell }) => cell(period)),
  );
  return {
    columns: header,
    rows,
    toString: () => toText(flatten(header, rows, (value) => Number(value.toFixed(4)))),
    toCsv: () => toCsv(flatten(header, rows, (value) => value)),
  };
}

function periodsShown(wanted: number | readonly number[], periods: number): (number | "...")[] {
  if (typeof wanted !== "number") return [...wanted];
  const range = (start: number, length: number): number[] =>
    Array.from({ length }, (_, k) => start + k);
  const half = roundHalfEven(wanted / 2);
  if (wanted >= periods || 2 * half >= periods) return range(0, periods);
  return [...range(0, half), GAP, ...range(periods - half, half)];
}

function columnsOf(
  result: SimulationResult,
  id: string,
  name: string,
  wanted: ReadonlySet<number>,
): Column[] {
  const books = result.nodes[id];
  const field = COLUMNS[name];
  const byPartner = (partners: object, cell: (partner: string) => Column["cell"]): Column[] =>
    Object.keys(partners)
      .sort((a, b) => Number(b === EXTERNAL) - Number(a === EXTERNAL) || ascending(a, b))
      .map((partner) => ({
        title: `${name}:${partner === EXTERNAL ? "EXT" : partner}`,
        cell: cell(partner),
      }));

  if (field === "disrupted") return [{ title: name, cell: (t) => books.disrupted[t] === 1 }];
  if (field === "orderPipeline") {
    return byPartner(books.inboundOrder, (customer) => {
      const states = customer === EXTERNAL ? null : replayPipelines(result, id, customer, wanted);
      return (t) => states?.get(t)?.orders ?? [];
    });
  }
  if (field === "shipmentPipeline") {
    return byPartner(books.orderQuantity, (supplier) => {
      const states = replayPipelines(result, supplier, id, wanted);
      return (t) => states.get(t)?.shipments ?? [];
    });
  }
  const series = books[field];
  if (series instanceof Float64Array) return [{ title: name, cell: (t) => series[t] }];
  return byPartner(series, (partner) => (t) => series[partner][t]);
}

function refuseHuge({ network }: SimulationResult, chosen: readonly string[], rows: number): void {
  const pipelines = chosen.some((name) => name.endsWith("PL"));
  let width = 0;
  for (const { id, orderLeadTime, shipmentLeadTime } of network.nodes) {
    const slots = pipelines ? orderLeadTime + shipmentLeadTime : 0;
    width += (chosen.length + slots) * Math.max(1, network.suppliers(id).length);
  }
  if (width * rows <= MAX_CELLS) return;
  throw new HaggleError(
    "inventory/size",
    "The table would have over 20,000,000 values. Choose fewer columns or periods.",
  );
}

function flatten(
  columns: readonly string[],
  rows: readonly (readonly ResultCell[])[],
  shown: (value: number) => number,
): Table {
  const flat = (cell: ResultCell): string | number | boolean | null => {
    if (typeof cell === "number") return shown(cell);
    return typeof cell === "object" && cell ? `[${cell.map(shown).join(", ")}]` : cell;
  };
  return { columns, rows: rows.map((row) => columns.map((_, place) => flat(row[place] ?? null))) };
}
