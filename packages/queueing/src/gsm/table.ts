import { HaggleError, show } from "@haggle/core";
import type { DataTable } from "@haggle/tables";
import type { GsmChain, GsmStage } from "./chain.js";

const LEADING = [
  "id",
  "leadTime",
  "maxServiceTime",
  "addedCost",
  "riskPooling",
  "demandMean",
  "demandStandardDeviation",
  "safetyFactor",
] as const;

type Field = Exclude<keyof GsmStage, "id" | "inputs">;

/** What a column may be called. Case, spacing and a unit in brackets do not matter. */
const HEADINGS: Readonly<Record<(typeof LEADING)[number], readonly string[]>> = {
  id: ["id", "stage id", "stage"],
  leadTime: ["lead time"],
  maxServiceTime: ["max service time"],
  addedCost: ["added cost"],
  riskPooling: ["risk pooling", "p"],
  demandMean: ["demand mean", "mean", "mu", "μ"],
  demandStandardDeviation: ["demand std", "std", "sigma", "σ"],
  safetyFactor: ["safety factor", "k"],
};
const BY_NAME_ONLY = ["capacity", "minServiceTime", "minInboundTime", "maxInboundTime"] as const;

/**
 * A chain from a table with a row for each stage. Its columns are id, lead time, max service time,
 * added cost, p, μ, σ and k, and then pairs of a supplier and φ. If the first eight do not all go
 * by known names, they count in that order.
 */
export function gsmChainFromTable(table: DataTable): GsmChain {
  const leading = leadingColumns(table);
  const extra = BY_NAME_ONLY.flatMap((field): [Field, number][] => {
    const column = placeOf(table, [field]);
    return column < 0 ? [] : [[field, column]];
  });
  const fields = [
    ...LEADING.slice(1).map((field, place): [Field, number] => [
      field as Field,
      leading[place + 1],
    ]),
    ...extra,
  ];
  const rest = [...table.columns.keys()].filter(
    (column) => column !== leading[0] && !fields.some(([, used]) => used === column),
  );
  const ids = table.texts(leading[0]);
  const columns = fields.map(([field, column]): [Field, number[]] => {
    const required = field === "leadTime" || field === "addedCost";
    const options = {
      min: 0,
      integer: field.endsWith("Time"),
      ...(!required && { blank: Number.NaN }),
    };
    return [field, table.numbers(column, options)];
  });
  const inputs = inputsOf(table, pairsOf(table, rest, new Set(ids)));
  return {
    stages: ids.map((id, row) => {
      const given = columns
        .map(([field, values]) => [field, values[row]])
        .filter(([, value]) => !Number.isNaN(value));
      return { id, ...Object.fromEntries(given), inputs: Object.fromEntries(inputs[row]) };
    }),
  };
}

function placeOf(table: DataTable, names: readonly string[]): number {
  const found = table.find(...names);
  return found === undefined ? -1 : table.columns.indexOf(found);
}

function leadingColumns(table: DataTable): number[] {
  const named = LEADING.map((field) => placeOf(table, HEADINGS[field]));
  if (!named.includes(-1)) return named;
  const inOrder = named.every((column, place) => column === -1 || column === place);
  if (inOrder && table.columns.length >= LEADING.length) return [...LEADING.keys()];
  const headings = LEADING.map((field) => HEADINGS[field][0]);
  throw new HaggleError(
    "table/column",
    `${table.source} has no column ${show(headings[named.indexOf(-1)])}. It needs ${headings.join(", ")}, and then pairs of a supplier and its units.`,
  );
}

type Pair = readonly [supplier: number, units: number | undefined];

/**
 * "supplier 2" goes with "units 2" wherever they stand, and other columns with the next one. A
 * column of text that names no stage and has no units is remarks.
 */
function pairsOf(table: DataTable, columns: readonly number[], ids: ReadonlySet<string>): Pair[] {
  const unpaired = new Set(columns);
  const pairs: Pair[] = [];
  for (const column of columns) {
    const [, suffix] = /^supplier(.*)$/i.exec(table.columns[column]) ?? [];
    const units = suffix === undefined ? -1 : placeOf(table, [`units${suffix}`]);
    if (unpaired.delete(units) && unpaired.delete(column)) pairs.push([column, units]);
  }
  for (const column of unpaired) {
    const next = unpaired.has(column + 1) ? column + 1 : undefined;
    const namesStages = table.texts(column, { blank: "" }).some((cell) => ids.has(cell));
    const hasUnits = next !== undefined && table.kindOf(next) === "number";
    const isRemark = table.kindOf(column) === "text" && !namesStages && !hasUnits;
    if (isRemark && !/^supplier/i.test(table.columns[column])) continue;
    unpaired.delete(column + 1);
    pairs.push([column, next]);
  }
  return pairs;
}

/** For each row, its suppliers and the units of each. */
function inputsOf(table: DataTable, pairs: readonly Pair[]): Map<string, number>[] {
  const inputs = Array.from({ length: table.rowCount }, () => new Map<string, number>());
  for (const [who, howMany] of pairs) {
    const suppliers = table.texts(who, { blank: "" });
    const units = howMany === undefined ? [] : table.numbers(howMany, { min: 0, blank: 0 });
    for (const [row, supplier] of suppliers.entries()) {
      if (supplier === "" && !units[row]) continue;
      if (supplier === "") throw table.refuse(row, who, "the cell is empty, but units follow it");
      if (!units[row])
        throw table.refuse(row, who, `the next column must give the units of ${show(supplier)}`);
      if (inputs[row].has(supplier))
        throw table.refuse(row, who, `${show(supplier)} is named twice`);
      inputs[row].set(supplier, units[row]);
    }
  }
  return inputs;
}
