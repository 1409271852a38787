import { Digraph } from "@haggle/graph";
import { SupplyChain } from "@haggle/inventory/bullwhip";
import { expect, test } from "vitest";

const document = (changes) => ({
  nodes: [{ id: "Plant" }, { id: "Shop" }],
  edges: [{ source: "Plant", target: "Shop" }],
  ...changes,
});

test("a serial chain's edges take their receiver's lead time", () => {
  expect(new SupplyChain().criticalPath()).toEqual({
    path: ["Supplier", "Foundry", "OSAT", "Distributor"],
    length: 18,
  });
});

test("JSON and generic graphs give the chain back", () => {
  const chain = new SupplyChain("beer_game").with(({ name }) => ({
    policy: { type: "smoothing_out", alphaS: 0.2 },
    fixedCost: 3,
    layout: { role: name },
  }));
  expect(SupplyChain.fromJSON(JSON.stringify(chain))).toEqual(chain);
  expect(SupplyChain.fromGraph(chain.toGraph()).nodes).toEqual(chain.nodes);
  expect(
    SupplyChain.fromGraph(
      Digraph.of([
        ["a", "b"],
        ["b", "c"],
      ]),
    ).ancestors("c"),
  ).toEqual(["b", "a"]);
});

test("echelons run from the customers up, however uneven the tree", () => {
  const chain = SupplyChain.fromGraph(
    Digraph.of([
      ["plant", "depot"],
      ["depot", "shop"],
      ["plant", "outlet"],
    ]),
  );
  expect(chain.echelons.map(({ name }) => name)).toEqual(["shop", "outlet", "depot", "plant"]);
});

test("layout hints move the nodes", () => {
  const nodes = [
    { id: "Plant" },
    { id: "Shop", layout: { tier: 2 } },
    { id: "Kiosk", layout: { position: [7, 8] } },
  ];
  const chain = SupplyChain.fromJSON(
    document({ nodes, layout_defaults: { orientation: "LR", tier_spacing: 2 } }),
  );
  expect(Object.fromEntries(chain.positions())).toEqual({
    Plant: [0, -1.5],
    Shop: [4, 0],
    Kiosk: [7, 8],
  });
});

test.each([
  [
    {
      edges: [
        { source: "Plant", target: "Shop" },
        { source: "Shop", target: "Plant" },
      ],
    },
    'cycle: "Plant" -> "Shop" -> "Plant"',
  ],
  [
    { edges: [{ source: "Plant", target: "Shoop" }] },
    'names "Shoop", which is not a node. Did you mean "Shop"?',
  ],
  [
    { nodes: [{ id: "Plant" }, { id: "Shop", config: { holding_cost: -1 } }] },
    "nodes[1].config.holding_cost must be at least 0",
  ],
  [{ nodes: [{ id: "Plant", config: { lead_tme: 2 } }] }, 'Did you mean "lead_time"?'],
  [{ nodes: [{ id: "Plant", config: { service_level: 95 } }] }, "service_level must be below 1"],
  [
    { nodes: [{ id: "Plant", config: { policy: "guess" } }] },
    'Node "Plant": There is no policy "guess"',
  ],
  [{ nodes: [{ id: "Shop" }, { id: "Shop" }] }, 'two nodes named "Shop"'],
  [{ version: "2.0" }, "format version 2"],
])("a bad network is refused with its place (%#)", (changes, message) => {
  expect(() => SupplyChain.fromJSON(document(changes))).toThrow(message);
});

test("a function cannot be saved, and says so", () => {
  expect(() => JSON.stringify(new SupplyChain([{ name: "Shop", policy: () => () => 1 }]))).toThrow(
    "Register it",
  );
});
