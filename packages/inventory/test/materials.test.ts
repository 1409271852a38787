import { Random } from "@haggle/inventory";
import { connectNodes, MaterialsEnv, simulate } from "@haggle/inventory/materials";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const quantities = (records, wanted) =>
  records
    .filter((each) => Object.entries(wanted).every(([key, value]) => each[key] === value))
    .map(({ quantity }) => quantity);

function play(chain, ...actions) {
  const environment = new MaterialsEnv({ materials: ["A"], ...chain }, { periods: actions.length });
  for (const action of actions) environment.step(action);
  return environment.logs();
}

describe("any chain, under any actions", () => {
  const lead = fc.constantFrom(0, 1, [3, 0], { type: "UC", low: 0, high: 3 });
  const anyChain = fc
    .record({
      options: fc.record({
        backlog: fc.boolean(),
        reallocate: fc.boolean(),
        guaranteedService: fc.boolean(),
        adjustedStock: fc.boolean(),
      }),
      leads: fc.array(lead, { minLength: 8, maxLength: 8 }),
      flags: fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
      capacity: fc.nat(12),
    })
    .map(({ options, leads, flags, capacity }) => ({
      options,
      materials: ["raw", "good", "scrap"],
      nodes: [
        { id: "mine", initialInventory: { raw: 60, good: 8 } },
        {
          id: "plant",
          initialInventory: { raw: 5, good: 3 },
          inventoryCapacity: { raw: 9 },
          productionCapacity: { good: capacity },
          billOfMaterials: [
            { input: "raw", output: "good", coefficient: -2 },
            { input: "scrap", output: "good", coefficient: 0.5 },
          ],
          makeToOrder: flags[0] ? ["good"] : [],
        },
        {
          id: "shop",
          demand: { good: { type: "P", mean: 2 } },
          demandFrequency: { good: 1.5 },
          serviceLeadTime: { good: leads[0] },
          partialFulfillment: { good: flags[1] },
          earlyFulfillment: { good: flags[2] },
          supplierPriority: { good: flags[3] ? ["plant"] : [] },
        },
      ],
      arcs: [
        { from: "mine", to: "plant", leadTime: { raw: leads[1], good: leads[2] } },
        {
          from: "plant",
          to: "plant",
          leadTime: { good: leads[3] },
          serviceLeadTime: { good: leads[4] },
        },
        {
          from: "plant",
          to: "shop",
          leadTime: { good: leads[5] },
          serviceLeadTime: { good: leads[6] },
        },
        { from: "mine", to: "shop", leadTime: { good: leads[7] } },
      ],
    }));

  test("conserves units, and accounts for every order", () => {
    fc.assert(
      fc.property(anyChain, fc.nat(), (chain, seed) => {
        const environment = new MaterialsEnv(chain, { periods: 20, seed });
        const random = new Random(seed);
        while (!environment.done) {
          const { observation } = environment.step(
            environment.actionSpace.sample(random).map((x) => Math.round(2 * x)),
          );
          expect(environment.observationSpace.contains(observation)).toBe(true);
        }
        const { inventory, fulfillments, orders, openOrders } = environment.logs();
        const total = (wanted) => sum(quantities(fulfillments, wanted));
        const held = (material) =>
          sum(
            Object.values(inventory).map(
              ({ [material]: each }) => each.onHand[19] + each.pipeline[19] + sum(each.discarded),
            ),
          );
        const made = total({ type: "sent", from: "plant", to: "plant", material: "good" });
        expect([held("raw"), held("scrap")]).toEqual([65 - 2 * made, made / 2]);
        expect(held("good")).toBe(11 + made - total({ type: "delivered", to: "market" }));
        const left = new Map(orders.map(({ id, quantity }) => [id, quantity]));
        for (const { order, type, material, quantity } of fulfillments)
          if (type !== "delivered" && material !== "scrap")
            left.set(order, left.get(order) - quantity);
        expect(openOrders.map(({ id, quantity }) => [id, quantity])).toEqual(
          [...left].filter(([, quantity]) => quantity !== 0),
        );
      }),
      { numRuns: 80 },
    );
  });
});

describe("the ledger", () => {
  test("passes a remainder to the next supplier, whichever comes first in the period", () => {
    for (const [first, second] of [
      ["a", "b"],
      ["b", "a"],
    ]) {
      const chain = {
        options: { reallocate: true },
        nodes: [
          ...["a", "b"].map((id) => ({ id, initialInventory: { A: 4 } })),
          { id: "c", supplierPriority: { A: [first] } },
        ],
        arcs: connectNodes(
          [
            [first, "c"],
            [second, "c"],
          ],
          { leadTime: { A: 1 } },
        ),
      };
      const { shipments, openOrders } = play(chain, [10, 0]);
      expect(shipments).toMatchObject([
        { from: first, quantity: 4 },
        { from: second, quantity: 4 },
      ]);
      expect(openOrders).toMatchObject([{ from: second, quantity: 2 }]);
    }
  });

  test("serves today's orders before overdue ones, and then by customer priority", () => {
    const nodes = [
      { id: 0, initialInventory: { A: Infinity } },
      { id: 1, customerPriority: { A: [3] } },
      { id: 2 },
      { id: 3 },
    ];
    const arcs = connectNodes(
      [
        [0, 1],
        [1, 2],
        [1, 3],
      ],
      { leadTime: { A: 0 } },
    );
    const { shipments } = play({ nodes, arcs }, [0, 5, 5], [7, 4, 0]);
    expect(shipments.slice(1)).toMatchObject([
      { to: "2", quantity: 4 },
      { to: "3", quantity: 3 },
    ]);
  });

  test("makes to order on the spot, and limits production by a co-product's capacity", () => {
    const node = {
      id: 1,
      initialInventory: { flour: 100 },
      demand: { bread: [6, 9] },
      makeToOrder: ["bread"],
      billOfMaterials: [
        { input: "flour", output: "bread", coefficient: -1 },
        { input: "crumbs", output: "bread", coefficient: 0.5 },
      ],
      productionCapacity: { crumbs: 4 },
    };
    const chain = {
      materials: ["bread", "flour", "crumbs"],
      nodes: [node],
      arcs: [{ from: 1, to: 1, leadTime: { bread: 0 } }],
    };
    const { fulfillments, inventory } = simulate(chain, { periods: 2 });
    expect(quantities(fulfillments, { to: "market", type: "delivered" })).toEqual([6, 8]);
    expect([[...inventory[1].flour.onHand], [...inventory[1].crumbs.onHand]]).toEqual([
      [94, 86],
      [3, 7],
    ]);
  });

  test("charges every due unit in every period, and holds unlimited stock for free", () => {
    const nodes = [
      { id: 0, initialInventory: { A: "Infinity" }, holdingCost: { A: 1 } },
      { id: 1, demand: { A: [2, 3, 0] }, unfulfilledPenalty: { A: 1 } },
    ];
    expect(Object.values(play({ nodes }, [], [], []).profit).map((series) => [...series])).toEqual([
      [0, 0, 0],
      [-2, -5, -5],
    ]);
    expect(sum(play({ nodes, options: { evaluateProfit: false } }, []).profit[1])).toBe(0);
  });

  test("draws orders at the market's frequency, from a normal that is cut off at 0", () => {
    const nodes = [
      {
        id: 1,
        demand: { A: { type: "N", mean: 0, standardDeviation: 1 } },
        demandFrequency: { A: 1.25 },
      },
    ];
    const sizes = quantities(simulate({ materials: ["A"], nodes }, { periods: 4000 }).orders, {});
    expect([sizes.length / 4000, sum(sizes) / sizes.length]).toEqual(
      [1.25, Math.sqrt(2 / Math.PI)].map((x) => expect.closeTo(x, 1)),
    );
  });

  test("measures service on orders that are placed and due within the window", () => {
    const nodes = [
      { id: 1, initialInventory: { A: 2 }, demand: { A: 1 }, serviceLeadTime: { A: 1 } },
    ];
    const metrics = (window) =>
      simulate({ materials: ["A"], nodes }, { periods: 5, window }).metrics[0];
    expect([metrics(undefined), metrics([2, 4])]).toMatchObject([
      { orders: 4, fillRate: 0.5 },
      { orders: 2, fillRate: 0.5 },
    ]);
  });
});

describe("the environment", () => {
  const chain = {
    materials: ["B", "A"],
    nodes: [
      { id: 1, initialInventory: { A: 50 } },
      { id: 2, demand: { A: { type: "P", mean: 4 } }, salesPrice: { A: 2 } },
    ],
    arcs: [
      { from: 1, to: 2, leadTime: { A: 1 } },
      { from: 1, to: 1, leadTime: { B: 1 } },
    ],
  };
  const open = (changes) => new MaterialsEnv({ ...chain, ...changes }, { periods: 3, seed: 1 });

  test("describes itself", () => {
    const environment = open();
    expect(environment).toMatchObject({
      markets: ["2"],
      producers: ["1"],
      actionSpace: { high: [Infinity, 0, 0, Infinity] },
    });
    expect(environment.echelon(1)).toEqual(["1", "2"]);
    expect(environment.actionTable([5, 0, 0, 7])).toEqual({
      columns: ["material", "1 -> 2", "1 -> 1"],
      rows: [
        ["A", 5, 0],
        ["B", 0, 7],
      ],
    });
  });

  test("plays the same episode after a reset", () => {
    const environment = open();
    const episode = () => [
      environment.reset(),
      ...[0, 1, 2].map(() => environment.step([5, 0, 0, 0])),
    ];
    const first = episode();
    expect(first.map(({ terminated }) => terminated)).toEqual([undefined, false, false, true]);
    expect(() => environment.step([0, 0, 0, 0])).toThrow("Call reset");
    expect(episode()).toEqual(first);
  });

  test.each([
    [{ orderQuantity: 3, minOrderQuantity: 10, orderMultiple: 4 }, 10],
    [{ orderQuantity: 11, minOrderQuantity: 10, orderMultiple: 4 }, 14],
    [{ orderQuantity: 0.3, orderMultiple: 0.1 }, expect.closeTo(0.3, 9)],
    [{ orderQuantity: 3, reviewPeriod: [1] }, 0],
    [{ orderQuantity: 3, reorderPoint: -1 }, 0],
  ])("reorders by %j", (rule, quantity) => {
    expect(open().reorderAction([{ node: 2, material: "A", reorderPoint: 0, ...rule }])[0]).toEqual(
      quantity,
    );
  });

  test("honours a negative reorder point once the backlog reaches it", () => {
    const policies = [{ node: 2, material: "A", type: "sS", reorderPoint: -1, orderUpToLevel: 0 }];
    const { ordered, position } = simulate({ ...chain, policies }, { periods: 2, seed: 1 })
      .inventory[2].A;
    expect(ordered[1]).toBe(-position[0]);
    expect(ordered[1]).toBeGreaterThan(0);
  });

  test.each([
    [() => open().step([1]), "a list of 4 quantities"],
    [() => open().step([0, 1, 0, 0]), 'order of "B" from "1" to "2" must be 0'],
    [() => open().step([-1, 0, 0, 0]), "a number, 0 or more"],
    [() => open({ arcs: [...chain.arcs, { from: 2, to: 1, leadTime: { A: 1 } }] }), "cycle"],
    [
      () => open({ nodes: [{ id: 1, holdingCost: { A: -1 } }] }),
      "nodes[0].holdingCost.A must be at least 0",
    ],
    [
      () => open({ materials: ["A", "b"] }),
      'arcs[1].leadTime names "B", which is not among the materials',
    ],
    [
      () => open({ arcs: [], nodes: [{ id: 1, salesPrice: { A: 1 } }] }),
      "for which the node has no demand",
    ],
    [
      () => open({ arcs: [], nodes: [{ id: 1, makeToOrder: ["A"] }] }),
      'needs an arc from "1" to itself',
    ],
    [
      () =>
        open({
          arcs: [],
          nodes: [{ id: 1, demand: { A: { type: "CD", demandList: [1], probabilities: [0.5] } } }],
        }),
      "nodes[0].demand.A.probabilities must sum to 1",
    ],
    [
      () => open({ policies: [{ node: 2, material: "B", reorderPoint: 1, orderQuantity: 1 }] }),
      'policies[0] orders "B", which no arc carries to "2"',
    ],
  ])("refuses: $1", (act, message) => expect(act).toThrow(message));
});
