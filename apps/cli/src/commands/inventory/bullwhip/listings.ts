import {
  type Benchmark,
  benchmarkTable,
  type Estimate,
  type Placing,
  type SupplyChain,
} from "@haggle/inventory/bullwhip";
import { figure, type Listing, type Outcome, percent } from "../../../terminal/outcome.js";
import { counted } from "../../../terminal/output.js";

/** Of a 95% interval, in standard errors. */
const HALF_WIDTH = 1.96;

export function factsOf({ standings }: Benchmark, best: Placing): NonNullable<Outcome["facts"]> {
  const standing =
    standings.find(
      ({ policy, forecaster }) => policy === best.policy && forecaster === best.forecaster,
    ) ?? standings[0];
  const fact = (label: string, { mean, standardError }: Estimate, format = figure) => ({
    label,
    value: format(mean),
    note:
      standardError > 1e-9 * Math.abs(mean) ? `± ${format(HALF_WIDTH * standardError)}` : undefined,
  });
  return [
    fact("Cumulative bullwhip", standing.cumulativeBullwhip),
    fact("Total cost", standing.totalCost),
    fact("Fill rate", standing.fillRate, percent),
  ];
}

export function leaderboardListing(placings: readonly Placing[]): Listing {
  return {
    title: "Leaderboard",
    columns: ["Rank", "Policy", "Forecaster", "Total cost", "Cumulative bullwhip", "Fill rate"],
    rows: placings.map((each) => [
      each.rank,
      each.policy,
      each.forecaster,
      each.totalCost,
      each.cumulativeBullwhip,
      percent(each.fillRate),
    ]),
  };
}

/** The policy and the forecaster are left out where there is only one of each. */
export function metricsListing(benchmark: Benchmark): Listing {
  const { columns, rows } = benchmarkTable(benchmark, "wide");
  const first = benchmark.standings.length > 1 ? 0 : 2;
  return {
    title: "Metrics by echelon",
    columns: columns.slice(first).map((name) => name[0].toUpperCase() + name.slice(1)),
    rows: [...rows].map((row) =>
      row
        .map((cell, place) =>
          columns[place] === "FILL_RATE" ? percent(Number(cell)) : (cell as string | number),
        )
        .slice(first),
    ),
  };
}

export function analyseGraph(chain: SupplyChain): {
  listing: Listing;
  fact: { label: string; value: string; note: string };
  json: unknown;
} {
  const [tiers, centrality, criticalPath] = [
    chain.tiers(),
    chain.centrality(),
    chain.criticalPath(),
  ];
  const nodes = chain.topologicalOrder().map((name) => ({
    name,
    tier: tiers.get(name) as number,
    centrality: centrality.get(name) as number,
    suppliers: chain.suppliers(name),
    customers: chain.customers(name),
  }));
  return {
    listing: {
      title: "Graph",
      columns: ["Node", "Tier", "Centrality", "Suppliers", "Customers"],
      rows: nodes.map((node) => [
        node.name,
        node.tier,
        node.centrality,
        node.suppliers.length,
        node.customers.length,
      ]),
    },
    fact: {
      label: "Critical path",
      value: counted(criticalPath.length, "period"),
      note: criticalPath.path.join(" > "),
    },
    json: { nodes, criticalPath },
  };
}
