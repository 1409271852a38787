import { readFileSync, writeFileSync } from "node:fs";
import * as bullwhip from "haggle/inventory/bullwhip";
import { readAgent } from "haggle/inventory/files";
import * as materials from "haggle/inventory/materials";
import { InstanceFile, Network, simulate } from "haggle/inventory/network";
import { featureRows } from "haggle/inventory/newsvendor";
import * as queueing from "haggle/queueing";
import { Analysis, parseExperiment, summarize } from "haggle/simopt";
import { parseTable } from "haggle/tables";
import { expect } from "vitest";
import { readAgents } from "../../../apps/cli/dist/commands/inventory/newsvendor/stored.js";
import { readJson, rounded } from "./json.js";

const costOf = (network) => simulate(network, { periods: 12, seed: 1 }).totalCost;
const amplified = (chain) => bullwhip.simulate({ chain, demand: [12, 15, 9, 14, 20, 11] });
const ordersOf = (agent) => [0, 6].flatMap((weekday) => agent.act([weekday]));
const queued = (network) =>
  queueing.simulate(network, queueing.maxWeightAgent(), { steps: 50, seed: 1 });
const summaryOf = (experiment) => summarize(new Analysis(experiment, { resamples: 5 }));

async function ordersFor({ features, agents }) {
  const table = await parseTable("date,weather\n2024-03-04,rain\n2024-03-09,sun");
  return agents.flatMap(({ agent }) => agent.predict(featureRows(table, features)).flat());
}

function checkChain(chain) {
  expect(chain.metadata.name).toBe("Two markets");
  expect(chain.node("Plant")).toMatchObject({ fixedCost: 20, policy: { alpha: 0.4 } });
  expect(chain.node("Shop").layout.label).toBe("The shop");
  expect(chain.edges.map(({ capacity }) => capacity)).toEqual([90, null]);
  expect(rounded([amplified(chain).totalCost])).toEqual([62.012843558]);
}

export default {
  "inventory-network-1.json": {
    open: (path) => new Network(readJson(path)),
    use: costOf,
    check(network) {
      expect(network.name).toBe("Depot and shops");
      expect(network.node("south").demand).toEqual({ type: "UD", low: 2, high: 6 });
      expect(costOf(network)).toEqual(323.5);
    },
  },
  "stockpyl-instances-1.json": {
    open: (path) => new InstanceFile(readFileSync(path, "utf8")),
    use: (file) => [costOf(file.network("shops")), file.parameters("costs")],
    check(file) {
      expect(file.parameters("costs")).toEqual({ holding: 1, stockout: 9 });
      const network = file.network("shops");
      expect(network.description).toBe("Two shops");
      expect(network.nodes.map(({ name }) => name)).toEqual(["depot", "north", "south"]);
      expect(costOf(network)).toEqual(332);
    },
  },
  "materials-chain-1.json": {
    open: (path) => materials.simulate(readJson(path), { periods: 20, seed: 1 }),
    use: (logs) => logs.metrics,
    check({ profit, orders }) {
      const totals = Object.values(profit).map((series) => series.reduce((a, b) => a + b));
      expect([orders.length, ...rounded(totals)]).toEqual([
        33, 712.839442113, 1633.942081131, 2054.154827565,
      ]);
    },
  },
  "bullwhip-network-1.json": {
    open: (path) => bullwhip.SupplyChain.fromJSON(readJson(path)),
    use: amplified,
    check: checkChain,
    makeNewer: (path) =>
      writeFileSync(path, JSON.stringify({ ...readJson(path), version: "1000.0" })),
  },
  "bullwhip-chain-1.json": {
    open: (path) => new bullwhip.SupplyChain(readJson(path)),
    use: amplified,
    check: checkChain,
  },
  "newsvendor-agent-1.json": {
    open: readAgent,
    use: ordersOf,
    check: (agent) => expect(ordersOf(agent)).toEqual([22, 62]),
  },
  "newsvendor-agents-1.json": {
    open: readAgents,
    use: ordersFor,
    check: async (stored) => expect(await ordersFor(stored)).toEqual([33, 117]),
  },
  "queueing-network-1.json": {
    open: (path) => new queueing.QueueingNetwork(readJson(path)),
    use: queued,
    check(network) {
      expect(network).toMatchObject({ modelType: "pull", cost: [5, 1, 10] });
      expect(rounded([queueing.networkLoad(network)])).toEqual([0.9]);
      expect(queued(network).totalCost).toEqual(4868);
    },
  },
  "queueing-results-1.json": {
    open: (path) => queueing.parseComparison(readFileSync(path)),
    use: ({ network }) => queued(network),
    check({ network, agents, ...options }) {
      const again = queueing.compareAgents(network, [queueing.hedgehogAgent()], options);
      expect([agents[0].firstRun.records.length, agents[0].firstRun.plans.length]).toEqual([5, 1]);
      expect(agents[0].meanCost).toEqual({ estimate: 12.2, low: Number.NaN, high: Number.NaN });
      expect(again.agents[0]).toMatchObject({ ...agents[0], firstRun: {} });
      expect(again.agents[0].firstRun.records).toEqual(agents[0].firstRun.records);
    },
  },
  "gsm-chain-1.json": {
    open: (path) => queueing.optimizeGsm(readJson(path)),
    use: (policy) => policy.cost,
    check: ({ cost, stages }) =>
      expect([stages.length, ...rounded([cost])]).toEqual([6, 3857.932300358]),
  },
  "simopt-experiment-1.json": {
    open: (path) => parseExperiment(readJson(path)),
    use: summaryOf,
    check(experiment) {
      const rows = summaryOf(experiment);
      expect(rows.map(({ problem }) => problem)).toEqual(["CNTNEWS-1", "CHESS-1:numPlayers=40"]);
      expect(rounded(rows.flatMap(({ initial, final }) => [initial, final]))).toEqual([
        0, 0.313170595, 73.128546969, 58.397875039,
      ]);
    },
  },
};
