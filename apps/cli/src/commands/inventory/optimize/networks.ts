import type { Chart } from "@haggle/charts";
import type { Network } from "@haggle/inventory/network";
import { optimizeSafetyStocks, optimizeSerial, serialProblemOf } from "@haggle/inventory/optimize";
import { figure, type OutputFlags, present } from "../../../terminal/outcome.js";
import { readNetworkFile } from "../../network-kinds.js";
import { drawNetwork } from "../network-drawing.js";
import { networkIn, writeNetwork } from "../network-file.js";

interface Flags extends OutputFlags {
  readonly instance?: string;
  readonly method?: "exact" | "heuristic";
  readonly save?: string;
}

const PLOTTED_NODES = 40;

export async function serial(path: string, flags: Flags): Promise<void> {
  const network = networkIn(await readNetworkFile(path, "network"), path, flags.instance);
  const { problem, ids } = serialProblemOf(network);
  const { echelonLevels, localLevels, cost } = optimizeSerial({ ...problem, method: flags.method });
  const nodes = ids
    .map((id, stage) => ({
      id,
      echelonLevel: echelonLevels[stage],
      localLevel: localLevels[stage],
    }))
    .reverse();
  if (flags.save !== undefined) {
    const changes = ids.map((id, stage) => [
      id,
      {
        policy: { type: "BS", baseStockLevel: localLevels[stage] },
        holdingCost:
          network.node(id).holdingCost ||
          problem.echelonHoldingCosts.slice(stage).reduce((a, b) => a + b),
      },
    ]);
    writeNetwork(flags.save, network.with(Object.fromEntries(changes)));
  }
  const rows = nodes.map(
    ({ id, echelonLevel, localLevel }) => [nameOf(network, id), echelonLevel, localLevel] as const,
  );
  await present(
    {
      title: network.name ?? path,
      subtitle:
        flags.method === "heuristic"
          ? "base-stock levels by the heuristic"
          : "the best base-stock levels",
      facts: [{ label: "Cost per period", value: figure(cost) }],
      tables: [{ title: "Levels", columns: ["Node", "Echelon level", "Local level"], rows }],
      charts: () => [
        byNode(
          "Local base-stock levels",
          rows.map(([name, , level]) => [name, level]),
        ),
      ],
      json: { model: "serial", cost, nodes },
    },
    flags,
  );
}

export async function guaranteedService(path: string, flags: Flags): Promise<void> {
  const network = networkIn(await readNetworkFile(path, "network"), path, flags.instance);
  const solution = optimizeSafetyStocks(network);
  const nodes = network.order.map((id) => ({
    id,
    serviceTime: solution.serviceTimes[id],
    netLeadTime: solution.netLeadTimes[id],
    safetyStock: solution.safetyStocks[id],
    baseStockLevel: solution.baseStockLevels[id],
  }));
  await present(
    {
      title: network.name ?? path,
      subtitle: "safety stocks under guaranteed service",
      facts: [{ label: "Holding cost per period", value: figure(solution.cost) }],
      tables: [
        {
          title: "Placement",
          columns: ["Node", "Service time", "Net lead time", "Safety stock", "Base stock"],
          rows: nodes.map(({ id, ...figures }) => [nameOf(network, id), ...Object.values(figures)]),
        },
      ],
      charts: () => [
        ...drawNetwork(network, ({ id }) => [
          `serves in ${solution.serviceTimes[id]}`,
          solution.safetyStocks[id] > 0
            ? `safety stock ${figure(solution.safetyStocks[id])}`
            : "no stock",
        ]),
        byNode(
          "Safety stock",
          nodes.map(({ id, safetyStock }) => [nameOf(network, id), safetyStock]),
        ),
      ],
      json: { model: "gsm", cost: solution.cost, nodes },
    },
    flags,
  );
}

function nameOf(network: Network, id: string): string {
  return network.node(id).name ?? id;
}

function byNode(title: string, all: readonly (readonly [name: string, units: number])[]): Chart {
  const cut = all.length > PLOTTED_NODES;
  const bars = cut ? all.toSorted((a, b) => b[1] - a[1]).slice(0, PLOTTED_NODES) : all;
  const y = bars.map(([, units]) => units);
  return {
    title: cut ? `${title}, the ${PLOTTED_NODES} largest` : title,
    aspect: 0.15 + 0.035 * bars.length,
    panels: [
      {
        xLabel: "",
        yLabel: "Units",
        xCategories: bars.map(([name]) => name),
        horizontal: true,
        wide: true,
        series: [{ label: "", kind: "bars", x: [...bars.keys()], y, notes: y.map(figure) }],
      },
    ],
  };
}
