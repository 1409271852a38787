// Edges that have hurt users of other inventory libraries.
import { DemandSource } from "@haggle/inventory";
import { simulate as simulateMaterials } from "@haggle/inventory/materials";
import { serialSystem, simulate, singleStage } from "@haggle/inventory/network";
import { RandomForestAgent, SAAAgent } from "@haggle/inventory/newsvendor";
import {
  eoq,
  newsvendor,
  optimizeRQ,
  optimizeSafetyStocks,
  optimizeSerial,
  optimizeSS,
  wagnerWhitin,
} from "@haggle/inventory/optimize";
import { describe, expect, test } from "vitest";

const costs = { holdingCost: 1, stockoutCost: 9 };
const baseStock = (baseStockLevel) => ({ type: "BS", baseStockLevel });
const list = (series) => [...series];

describe("zero lead time", () => {
  test("lets a whole chain without stock meet demand in the same period", () => {
    const network = serialSystem(3, { ...costs, policy: baseStock(0), demand: [4, 7] });
    const { totalCost, nodes } = simulate(network, { periods: 2 });
    expect([totalCost, list(nodes[2].outboundShipment.ext)]).toEqual([0, [4, 7]]);
  });

  test("is a point mass at 0, which the optimisers accept", () => {
    const demand = { type: "N", mean: 100, standardDeviation: 20 };
    expect(new DemandSource(demand).leadTimeDistribution(0).quantile(0.99)).toBe(0);
    const backordered = eoq({ ...costs, fixedCost: 50, demandRate: 100 });
    const { orderQuantity, cost } = optimizeRQ({ ...costs, fixedCost: 50, demand });
    expect([orderQuantity, cost]).toEqual(
      [backordered.orderQuantity, backordered.cost].map((x) => expect.closeTo(x, 6)),
    );
    const serial = optimizeSerial({
      echelonHoldingCosts: [1, 1],
      leadTimes: [0, 1],
      stockoutCost: 9,
      demand,
    });
    expect(serial.localLevels[0]).toBe(0);
    expect(serial.cost).toBeCloseTo(newsvendor({ ...costs, demand }).cost, 2);
  });
});

describe("periods with no demand", () => {
  test("leave the fill rate at 1, and order nothing", () => {
    const network = singleStage({
      ...costs,
      shipmentLeadTime: 1,
      policy: baseStock(2),
      demand: [0, 0, 4, 0],
    });
    const { fillRate, orderQuantity } = simulate(network, { periods: 4 }).nodes[0];
    expect([list(fillRate), list(orderQuantity.ext)]).toEqual([
      [1, 1, 0.5, 0.5],
      [0, 0, 4, 0],
    ]);
  });

  test("pay no fixed cost in a lot-sizing plan", () => {
    const problem = { holdingCost: 1, fixedCost: 50 };
    expect(wagnerWhitin({ ...problem, demand: [0, 0, 10, 0, 5, 0] })).toEqual({
      orderQuantities: [0, 0, 15, 0, 0, 0],
      cost: 60,
    });
    expect(wagnerWhitin({ ...problem, demand: [0, 0] }).cost).toBe(0);
  });

  test("are no orders in a ledger, and no failures", () => {
    const nodes = [{ id: 1, initialInventory: { A: 3 }, demand: { A: [0, 3, 0] } }];
    expect(simulateMaterials({ materials: ["A"], nodes }, { periods: 3 }).metrics).toMatchObject([
      { orders: 1, fillRate: 1 },
    ]);
  });

  test("may be all there is", () => {
    const demand = { type: "D", demandList: 0 };
    expect(optimizeSS({ ...costs, fixedCost: 5, demand })).toEqual({
      reorderPoint: -1,
      orderUpToLevel: 0,
      cost: 0,
    });
    expect(eoq({ holdingCost: 1, fixedCost: 5, demandRate: 0 })).toMatchObject({
      orderQuantity: 0,
      cost: 0,
    });
    expect(new RandomForestAgent().fit({ x: [1, 2, 3], y: [0, 0, 0] }).act([2])).toEqual([0]);
  });
});

describe("negative opening stock", () => {
  test("is a backlog that is paid for, and shipped when goods come", () => {
    const network = singleStage({
      ...costs,
      shipmentLeadTime: 1,
      initialInventory: -5,
      policy: baseStock(3),
      demand: 1,
    });
    const node = simulate(network, { periods: 2 }).nodes[0];
    expect(
      [node.orderQuantity.ext, node.backorders.ext, node.outboundShipment.ext, node.totalCost].map(
        list,
      ),
    ).toEqual([
      [9, 1],
      [6, 0],
      [0, 7],
      [54, 2],
    ]);
  });

  test("at a supplier is on order at its customer, who does not order it again", () => {
    const network = serialSystem(2, {
      shipmentLeadTime: 1,
      initialInventory: [-4, 0],
      policy: baseStock(4),
      demand: 0,
    });
    const { orderQuantity, inventoryLevel } = simulate(network, { periods: 3 }).nodes[1];
    expect([list(orderQuantity[0]), list(inventoryLevel)]).toEqual([
      [0, 0, 0],
      [0, 0, 4],
    ]);
  });
});

describe("demand with a small mean", () => {
  const demand = { type: "P", mean: 0.01 };

  test("is best met from no stock", () => {
    expect(newsvendor({ ...costs, demand })).toEqual({
      baseStockLevel: 0,
      cost: expect.closeTo(0.09, 12),
    });
    expect(optimizeRQ({ ...costs, fixedCost: 5, demand, leadTime: 1 })).toEqual({
      reorderPoint: -1,
      orderQuantity: 1,
      cost: expect.closeTo(0.14, 12),
    });
    expect(optimizeSS({ ...costs, fixedCost: 5, demand })).toEqual({
      reorderPoint: -1,
      orderUpToLevel: 0,
      cost: expect.closeTo(0.09 + 5 * (1 - Math.exp(-0.01)), 12),
    });
    expect(new SAAAgent({ underageCost: 9 }).fit({ y: [...Array(19).fill(0), 1] }).act()).toEqual([
      0,
    ]);
  });

  test("keeps its rare units in the serial model", () => {
    const { echelonLevels, cost } = optimizeSerial({
      echelonHoldingCosts: [1],
      leadTimes: [1],
      stockoutCost: 999,
      demand,
    });
    expect({ baseStockLevel: echelonLevels[0], cost }).toEqual({
      baseStockLevel: 1,
      cost: expect.closeTo(newsvendor({ holdingCost: 1, stockoutCost: 999, demand }).cost, 8),
    });
  });
});

describe("Poisson demand where a deviation is needed", () => {
  const [poisson, normal] = [
    { type: "P", mean: 49 },
    { type: "N", mean: 49, standardDeviation: 7 },
  ];

  test.each([
    [
      "the power approximation",
      (demand) => optimizeSS({ ...costs, fixedCost: 40, demand, method: "power" }),
    ],
    [
      "an (r, Q) approximation",
      (demand) => optimizeRQ({ ...costs, fixedCost: 40, leadTime: 2, demand, method: "eil" }),
    ],
    [
      "safety stock",
      (demand) =>
        optimizeSafetyStocks(
          singleStage({
            holdingCost: 1,
            processingTime: 4,
            externalOutboundCst: 0,
            demandBoundConstant: 2,
            demand,
          }),
        ),
    ],
  ])("uses the root of its mean in %s", (_, solve) =>
    expect(solve(poisson)).toEqual(solve(normal)),
  );
});

describe("order lead times in a network", () => {
  test("delay what each supplier sees, and what comes back", () => {
    const network = serialSystem(3, {
      orderLeadTime: [1, 2, 1],
      shipmentLeadTime: 1,
      policy: baseStock(9),
      demand: [5, 0, 0, 0, 0, 0, 0],
    });
    const { nodes } = simulate(network, { periods: 7 });
    const when = (series) => series.indexOf(5);
    expect([nodes[1].inboundOrder[2], nodes[0].inboundOrder[1]].map(when)).toEqual([1, 3]);
    expect(
      [nodes[2].inboundShipment[1], nodes[1].inboundShipment[0], nodes[0].inboundShipment.ext].map(
        when,
      ),
    ).toEqual([2, 4, 5]);
  });

  test("deliver opening orders to an external supplier too", () => {
    const network = singleStage({
      orderLeadTime: 2,
      shipmentLeadTime: 1,
      initialOrders: 3,
      policy: baseStock(0),
    });
    expect(list(simulate(network, { periods: 4 }).nodes[0].inboundShipment.ext)).toEqual([
      0, 3, 3, 0,
    ]);
  });
});
