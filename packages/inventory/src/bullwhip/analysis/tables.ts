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
      "mean",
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
      ...rows.slice(start, start + metrics.length).map(({ mean }) => mean),
    ]);
  }
  return { columns: ["policy", "forecaster", "echelon", "node", ...metrics], rows: lines };
}

const FIGURES = {
  cost: "totalCost",
  bullwhip: "cumulativeBullwhip",
  "fill-rate": "fillRate",
} as const;

/** What orders a leaderboard: total cost, cumulative bullwhip, or the end customers' fill rate. */
export type RankBy = "cost" | "bullwhip" | "fill-rate";

/** One line of a leaderboard. Equal figures share a rank. */
export interface Placing {
  readonly rank: number;
  readonly policy: string;
  readonly forecaster: string;
  readonly totalCost: number;
  readonly cumulativeBullwhip: number;
  readonly fillRate: number;
  /** Of the figure that it is ranked by. */
  readonly standardError: number;
}

/** The policies and forecasters of a benchmark, the best first. */
export function leaderboard({ standings }: Benchmark, rankBy: RankBy = "cost"): Placing[] {
  const by = FIGURES[check(z.enum(["cost", "bullwhip", "fill-rate"]), rankBy, "ranking")];
  const sign = by === "fillRate" ? -1 : 1;
  const sorted = standings.toSorted((a, b) => sign * (a[by].mean - b[by].mean));
  return sorted.map((standing) => ({
    rank: 1 + sorted.findIndex((other) => other[by].mean === standing[by].mean),
    policy: standing.policy,
    forecaster: standing.forecaster,
    totalCost: standing.totalCost.mean,
    cumulativeBullwhip: standing.cumulativeBullwhip.mean,
    fillRate: standing.fillRate.mean,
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
