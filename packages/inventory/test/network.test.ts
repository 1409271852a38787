import { Policy } from "@haggle/inventory";
import {
  InstanceFile,
  Network,
  networkFromEdges,
  replayOf,
  resultTable,
  runTrials,
  Simulation,
  serialSystem,
  simulate,
  singleStage,
  warehouseRetailers,
  warehousesRetailer,
} from "@haggle/inventory/network";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const baseStock = (baseStockLevel, type = "BS") => ({ type, baseStockLevel });
const poisson = { type: "P", mean: 5 };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const small = fc.nat(3);
const amount = fc.nat(25);

const anyNode = fc.record(
  {
    orderLeadTime: small,
    shipmentLeadTime: small,
    holdingCost: small,
    stockoutCost: amount,
    policy: fc.oneof(
      fc.record({ type: fc.constantFrom("BS", "EBS"), baseStockLevel: amount }),
      fc.record({
        type: fc.constant("sS"),
        reorderPoint: small,
        orderUpToLevel: fc.integer({ min: 3, max: 30 }),
      }),
      fc.record({ type: fc.constant("rQ"), reorderPoint: amount, orderQuantity: amount }),
      fc.record({ type: fc.constant("FQ"), orderQuantity: small }),
    ),
    initialInventory: fc.integer({ min: -10, max: 30 }),
    initialOrders: small,
    initialShipments: small,
    orderCapacity: amount,
    demand: fc.constant(poisson),
    disruption: fc.record({
      type: fc.constantFrom("OP", "SP", "TP", "RP"),
      disruptionProbability: fc.constant(0.3),
      recoveryProbability: fc.constant(0.5),
    }),
  },
  { requiredKeys: ["orderLeadTime", "shipmentLeadTime", "policy", "initialInventory"] },
);

const anyNetwork = fc.array(anyNode, { minLength: 1, maxLength: 5 }).chain((nodes) => {
  const pairs = nodes.flatMap((_, to) => nodes.slice(0, to).map((_, from) => [from, to]));
  return fc
    .subarray(pairs)
    .map((edges) => new Network({ nodes: nodes.map((node, id) => ({ id, ...node })), edges }));
});

describe("any network", () => {
  const periods = 25;
  const last = periods - 1;

  test("conserves units at every node and on every edge", () => {
    fc.assert(
      fc.property(anyNetwork, fc.nat(), (network, seed) => {
        const result = simulate(network, { periods, seed });
        const { columns: header, rows } = resultTable(result, {
          columns: ["ISPL", "IOPL"],
          periods: [last],
        });
        const underWay = (id, title) =>
          sum(rows[0][header.indexOf(title, header.indexOf(`i=${id}`))]);
        for (const node of network.nodes) {
          const books = result.nodes[node.id];
          const level = books.inventoryLevel[last];
          const atEnd = (byPartner) => sum(Object.values(byPartner).map((series) => series[last]));
          const shipped = sum(Object.values(books.outboundShipment).map(sum));
          expect(atEnd(books.backorders)).toBe(Math.max(0, -level));

          for (const [from, received] of Object.entries(books.inboundShipment)) {
            const used = sum(received) - books.rawMaterial[from][last];
            expect(Math.max(0, node.initialInventory) + used).toBe(
              Math.max(0, level) + atEnd(books.outboundDisrupted) + shipped,
            );

            const supplier = result.nodes[from];
            const travelling = underWay(node.id, `ISPL:${supplier ? from : "EXT"}`);
            const sent = supplier
              ? sum(supplier.outboundShipment[node.id])
              : sum(books.orderQuantity.ext) + node.initialOrders * node.orderLeadTime;
            expect(sent + node.initialShipments * node.shipmentLeadTime).toBe(
              sum(received) + books.inboundDisrupted[from][last] + travelling,
            );
            const owed = supplier
              ? supplier.backorders[node.id][last] +
                supplier.outboundDisrupted[node.id][last] +
                underWay(from, `IOPL:${node.id}`)
              : 0;
            expect(books.onOrder[from][last]).toBe(owed + travelling);
          }
        }
      }),
      { numRuns: 150 },
    );
  });

  test("replays alike under any seed, and from either kind of file", () => {
    fc.assert(
      fc.property(anyNetwork, (network) => {
        const result = simulate(network, { periods, seed: 1 });
        const stored = JSON.stringify(
          new InstanceFile().add("run", result).add("replay", replayOf(result)),
        );
        const copies = [
          [new InstanceFile(stored).network("run"), 1],
          [new InstanceFile(stored).network("replay"), 2],
          [JSON.parse(JSON.stringify(network)), 1],
        ];
        for (const [copy, seed] of copies)
          expect(simulate(copy, { periods, seed }).nodes).toEqual(result.nodes);
      }),
      { numRuns: 25 },
    );
  });
});

describe("the builders", () => {
  test("give one demand to every retailer, and take lists and maps", () => {
    const disruption = { disruptionProbability: 0.1, recoveryProbability: 0.5 };
    const network = warehouseRetailers(2, {
      demand: poisson,
      stockoutCost: 9,
      holdingCost: [1, 2, 3],
      policy: new Policy(baseStock(5)),
      disruption: { 2: disruption },
    });
    expect(network.edges).toEqual([
      ["0", "1"],
      ["0", "2"],
    ]);
    expect(
      network.nodes.map((node) => [
        node.demand?.type,
        node.stockoutCost,
        node.holdingCost,
        node.policy.type,
        node.disruption,
      ]),
    ).toEqual([
      [undefined, 0, 1, "BS", undefined],
      ["P", 9, 2, "BS", undefined],
      ["P", 9, 3, "BS", disruption],
    ]);
  });

  test("make assembly systems and any other", () => {
    expect(warehousesRetailer(["car", "body", "engine"], {}).suppliers("car")).toEqual([
      "body",
      "engine",
    ]);
    expect(networkFromEdges([[10, 2]], { holdingCost: [5, 1] }).node(10).holdingCost).toBe(1);
  });

  test.each([
    [
      () =>
        networkFromEdges(
          [
            ["a", "b"],
            ["b", "a"],
          ],
          {},
        ),
      'cycle: "a" -> "b" -> "a"',
    ],
    [
      () => serialSystem(2, { holdingCost: [1, -1] }),
      "nodes[1].holdingCost must be at least 0, got -1",
    ],
    [
      () => serialSystem(2, { holdingCost: [1, 2, 3] }),
      "holdingCost must have one entry for each node",
    ],
    [() => serialSystem(["plant", "shop"], { holdingCost: { shoop: 1 } }), 'Did you mean "shop"?'],
    [() => singleStage({ holdingCosts: 1 }), 'Did you mean "holdingCost"?'],
    [
      () => singleStage({ disruption: { disruptionProbability: 0.1 } }),
      "must have either states, or",
    ],
    [() => new Network({ nodes: [{ id: 1 }], edges: [[1, 2]] }), "which is not a node"],
    [() => new Network({ formatVersion: 2, nodes: [] }), "Upgrade Haggle"],
    [() => simulate(singleStage({}), { periods: 1 }), 'Node "0" has no policy'],
    [
      () => simulate(singleStage({ policy: baseStock(1), shipmentLeadTime: 0.5 }), { periods: 1 }),
      "must be a whole number",
    ],
    [
      () => simulate(warehouseRetailers(2, { policy: baseStock(1, "BEBS") }), { periods: 1 }),
      "BEBS needs an assembly tree",
    ],
    [() => simulate(serialSystem(9, { policy: baseStock(1) }), { periods: 1e7 }), "Simulate fewer"],
  ])("refuse: $1", (make, message) => expect(make).toThrow(message));
});

describe("a simulation", () => {
  const shop = singleStage({
    holdingCost: 1,
    stockoutCost: 5,
    revenue: 2,
    shipmentLeadTime: 1,
    policy: baseStock(8),
    demand: poisson,
  });

  test("can be stepped, with orders of the caller's", () => {
    const simulation = new Simulation(shop.with({ 0: { demand: 3 } }), { periods: 2 });
    expect(simulation.step({ 0: 10 })).toBe(5 - 2 * 3);
    expect(simulation.state(0)).toMatchObject({
      inventoryLevel: 5,
      inventoryPosition: 15,
      onOrder: { ext: 10 },
    });
    expect([...simulation.run().nodes[0].inventoryLevel]).toEqual([5, 12]);
    expect(() => simulation.step()).toThrow("All 2 periods have been played");
  });

  test("keeps a node's demand whatever else changes, and is the first of its trials", () => {
    const run = (network) => simulate(network, { periods: 50, seed: 3 });
    const disrupted = shop.with({
      0: { disruption: { disruptionProbability: 0.5, recoveryProbability: 0.5 } },
    });
    expect(run(disrupted).nodes[0].inboundOrder).toEqual(run(shop).nodes[0].inboundOrder);
    expect(runTrials(shop, { periods: 50, seed: 3, trials: 2 }).costs[0]).toBe(
      run(shop).totalCost / 50,
    );
  });

  test("does not count backorders that a pause held back as met from stock", () => {
    const network = serialSystem(2, {
      shipmentLeadTime: 1,
      policy: baseStock(0),
      demand: [4, 0, 0],
      disruption: { 1: { type: "SP", states: [1, 1, 0] } },
    });
    const { outboundShipment, demandMetFromStock } = simulate(network, { periods: 3 }).nodes[0];
    expect([[...outboundShipment[1]], sum(demandMetFromStock)]).toEqual([[0, 0, 4], 0]);
  });

  test("under EBS goes by end demand, though the node below does not order", () => {
    const network = serialSystem(2, {
      shipmentLeadTime: 1,
      initialInventory: 10,
      policy: [baseStock(20, "EBS"), baseStock(10, "EBS")],
      demand: 3,
      orderCapacity: { 1: 0 },
    });
    expect([...simulate(network, { periods: 3 }).nodes[0].orderQuantity.ext]).toEqual([3, 3, 3]);
  });

  test("under BEBS orders no part that the slower one could not match", () => {
    const network = warehousesRetailer(["car", "body", "engine"], {
      shipmentLeadTime: [1, 1, 3],
      initialInventory: 0,
      policy: [0, 50, 50].map((level) => baseStock(level, "BEBS")),
      orderCapacity: { engine: 10 },
      demand: 0,
    });
    expect([...simulate(network, { periods: 3 }).nodes.body.orderQuantity.ext]).toEqual([0, 0, 10]);
  });

  test("writes its table as CSV and as text", () => {
    const result = simulate(
      singleStage({ shipmentLeadTime: 2, policy: baseStock(8), demand: [3, 1 / 3] }),
      { periods: 2 },
    );
    const table = resultTable(result, { columns: ["il", "ISPL"] });
    expect(table.toCsv().split(/\r?\n/).slice(0, 2)).toEqual([
      "t,i=0,ISPL:EXT,IL",
      '0,,"[0, 3]",5',
    ]);
    expect(String(table)).toMatch(/\[3, 0\.3333\] +4\.6667/);
  });
});

describe("an instance file", () => {
  const stored = () =>
    new InstanceFile()
      .add("chain", serialSystem(["plant", "shop"], { demand: 4 }))
      .add("eoq", { fixed_cost: 8 });
  const edited = (change) => {
    const content = JSON.parse(JSON.stringify(stored()));
    change(content.instances[0].data._nodes[1], content.instances[0].data);
    return () => new InstanceFile(content, "book.json").network();
  };

  test("holds networks and parameters, and replaces one only when told to", () => {
    const file = new InstanceFile(JSON.stringify(stored()));
    expect(file.network().nodes[1]).toMatchObject({
      id: "2",
      name: "shop",
      demand: { demandList: 4 },
    });
    expect(() => file.add("eoq", {})).toThrow('There is an instance named "eoq" already');
    expect(file.add("eoq", { fixed_cost: 9 }, { replace: true }).parameters()).toEqual({
      fixed_cost: 9,
    });
    expect(() => file.network("chian")).toThrow('Did you mean "chain"?');
  });

  test.each([
    [
      (node) => Object.assign(node, { local_holding_cost: -1 }),
      "book.json: _nodes[1].local_holding_cost must be at least 0",
    ],
    [
      (node) =>
        Object.assign(node.demand_source, { type: "CD", demand_list: [1], probabilities: [0.5] }),
      "_nodes[1].demand_source.probabilities must sum to 1",
    ],
    [(node) => Object.assign(node.demand_source, { type: "NB" }), 'demand of type "NB"'],
    [
      (node) => Object.assign(node, { inventory_capacity: 9 }),
      "sets inventory_capacity, which is not modelled",
    ],
    [(_, data) => data._products.push({ _index: 7, is_dummy: false }), "it has products"],
  ])("refuses: $1", (change, message) => expect(edited(change)).toThrow(message));
});
