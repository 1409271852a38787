// The simulator and the optimisers are written apart, so each checks the other.
import {
  networkFromEdges,
  runTrials,
  serialSystem,
  simulate,
  singleStage,
} from "@haggle/inventory/network";
import {
  newsvendor,
  optimizeSerial,
  optimizeSS,
  serialProblemOf,
} from "@haggle/inventory/optimize";
import { expect, test } from "vitest";

function expectLongRunCost(network, cost) {
  const { mean, standardError } = runTrials(network, {
    trials: 12,
    periods: 5000,
    warmUp: 100,
    seed: 1,
  });
  expect(standardError).toBeLessThan(0.01 * cost);
  expect(Math.abs(mean - cost)).toBeLessThan(3.5 * standardError);
}

const costs = { holdingCost: 1, stockoutCost: 9 };
const poisson = { type: "P", mean: 5 };

// A node orders after its demand, so a lead time of L + 1 there is one of L in the models.
test.each([
  [{ type: "N", mean: 50, standardDeviation: 8 }, 0],
  [poisson, 2],
  [{ type: "UC", low: 2, high: 9 }, 3],
  [{ type: "CD", demandList: [0, 1, 10], probabilities: [0.6, 0.3, 0.1] }, 1],
])("base stock costs what the newsvendor model says: %j, lead time %d", (demand, leadTime) => {
  const { baseStockLevel, cost } = newsvendor({ ...costs, demand, leadTime });
  const policy = { type: "BS", baseStockLevel };
  expectLongRunCost(
    singleStage({ ...costs, demand, policy, orderLeadTime: leadTime, shipmentLeadTime: 1 }),
    cost,
  );
});

test.each([0, 2])("(s, S) costs what Zheng and Federgruen say, lead time %d", (leadTime) => {
  const fixedCost = 30;
  const { cost, ...levels } = optimizeSS({ ...costs, fixedCost, demand: poisson, leadTime });
  const policy = { type: "sS", ...levels };
  const periods = 100_000;
  const network = singleStage({
    ...costs,
    demand: poisson,
    policy,
    shipmentLeadTime: leadTime + 1,
  });
  const { totalCost, nodes } = simulate(network, { periods });
  const orders = nodes[0].orderQuantity.ext.filter(Boolean).length;
  expect((totalCost + fixedCost * orders) / periods / cost).toBeCloseTo(1, 2);
});

test.each([
  ["BS", poisson],
  ["EBS", poisson],
  ["EBS", { type: "N", mean: 20, standardDeviation: 3 }],
])("a serial system under %s costs what Clark and Scarf say: %j", (type, demand) => {
  const chain = serialSystem(3, {
    holdingCost: [1, 2, 4],
    shipmentLeadTime: [2, 1, 2],
    stockoutCost: 25,
    demand,
  });
  const { problem, ids } = serialProblemOf(chain);
  const { echelonLevels, localLevels, cost } = optimizeSerial(problem);
  const levels = type === "BS" ? localLevels : echelonLevels;
  const changes = ids.map((id, stage) => [id, { policy: { type, baseStockLevel: levels[stage] } }]);
  expectLongRunCost(chain.with(Object.fromEntries(changes)), cost);
});

test("order lead times in a network delay stock as shipment lead times do, but hold nothing in transit", () => {
  const lead = { orderLeadTime: [1, 2], shipmentLeadTime: [1, 1] };
  const attributes = { ...lead, holdingCost: [1, 3], stockoutCost: 20, demand: poisson };
  const { localLevels, cost } = optimizeSerial(
    serialProblemOf(serialSystem(2, attributes)).problem,
  );
  const policy = localLevels.toReversed().map((baseStockLevel) => ({ type: "BS", baseStockLevel }));
  expectLongRunCost(networkFromEdges([[0, 1]], { ...attributes, policy }), cost - 2 * poisson.mean);
});
