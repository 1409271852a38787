import { type Cell, type Table, tableOf } from "@haggle/tables/write";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { type ChainRun, inventoryPosition } from "../engine/results.js";
import type { Benchmark } from "./benchmark.js";

/** A benchmark's rows, for `toCsv`, `toMarkdown` or `toLatex`. A `wide` table has a column for each metric. */
export function benchmarkTable({ rows }: Benchmark, shape: "long" | "wide" = "long"): Table {
  if (shape === "long")
    return tableOf(rows, [
      "policy",
      "forecaster",
      "echelon",
      "node",
      "metric",
      "value",
      "standardError",
      "change",
    ]);
  const metrics = [...new Set(rows.map(({ metric }) => metric))];
  const lines: Cell[][] = [];
  for (let start = 0; start < rows.length; start += metrics.length) {
    const { policy, forecaster, echelon, node } = rows[start];
    lines.push([
      policy,
      forecaster,
      echelon,
      node,
      ...rows.slice(start, start + metrics.length).map(({ value }) => value),
    ]);
  }
  return { columns: ["policy", "forecaster", "echelon", "node", ...metrics], rows: lines };
}

export type RankBy = "totalCost" | "cumulativeBullwhip" | "fillRate";

/** One line of a leaderboard. Equal figures share a rank. */
export type Placing = {
  readonly rank: number;
  readonly policy: string;
  readonly forecaster: string;
} & Readonly<Record<RankBy, number>> & {
    /** Of the figure that it is ranked by. */
    readonly standardError: number;
  };

/** The policies and forecasters of a benchmark, the best first. */
export function leaderboard({ standings }: Benchmark, by: RankBy = "totalCost"): Placing[] {
  check(z.enum(["totalCost", "cumulativeBullwhip", "fillRate"]), by, "ranking");
  const sign = by === "fillRate" ? -1 : 1;
  const sorted = standings.toSorted((a, b) => sign * (a[by].value - b[by].value));
  return sorted.map((standing) => ({
    rank: 1 + sorted.findIndex((other) => other[by].value === standing[by].value),
    policy: standing.policy,
    forecaster: standing.forecaster,
    totalCost: standing.totalCost.value,
    cumulativeBullwhip: standing.cumulativeBullwhip.value,
    fillRate: standing.fillRate.value,
    standardError: standing[by].standardError,
  }));
}

/** A run with a row for each node and period. */
export function runTable({ echelons }: ChainRun): Table {
  function* rows(): Generator<Cell[]> {
    for (const echelon of echelons) {
      const { name, demand, orders, inventory, costs } = echelon;
      const position = inventoryPosition(echelon);
      for (let t = 0; t < demand.length; t++)
        yield [name, t, demand[t], orders[t], inventory[t], position[t], costs[t]];
    }
  }
  return {
    columns: ["node", "period", "demand", "order", "inventory", "position", "cost"],
    rows: { [Symbol.iterator]: rows },
  };
}
