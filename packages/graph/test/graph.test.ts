import {
  ancestors,
  betweenness,
  Digraph,
  descendants,
  longestPath,
  tiers,
  topologicalOrder,
} from "@haggle/graph";
import fc from "fast-check";
import { expect, test } from "vitest";

const diamond = Digraph.of([
  ["top", "right"],
  ["top", "left"],
  ["right", "end"],
  ["left", "end"],
  ["end", "constructor"],
]);

test("numeric ids keep the order of their edges", () => {
  const graph = Digraph.of([
    [0, 9],
    [0, 2],
    [0, 5],
  ]);
  expect([graph.successors(0), graph.sources(), graph.sinks()]).toEqual([
    [9, 2, 5],
    [0],
    [9, 2, 5],
  ]);
});

test("nodes and edges carry data", () => {
  const graph = new Digraph().addNode("a", 1).addNode("b", 2).addEdge("a", "b", 3);
  expect([graph.node("b"), graph.edge("a", "b"), graph.hasEdge("b", "a")]).toEqual([2, 3, false]);
});

test("ties go by insertion or by id", () => {
  expect(topologicalOrder(diamond).slice(1, 3)).toEqual(["right", "left"]);
  expect(topologicalOrder(diamond, { ties: "id" }).slice(1, 3)).toEqual(["left", "right"]);
});

test("paths, tiers and centrality", () => {
  expect(ancestors(diamond, "end")).toEqual(["right", "left", "top"]);
  expect(descendants(diamond, "left")).toEqual(["end", "constructor"]);
  expect([...tiers(diamond).values()]).toEqual([0, 1, 1, 2, 3]);
  expect(longestPath(diamond, (source) => (source === "left" ? 5 : 1))).toEqual({
    path: ["top", "left", "end", "constructor"],
    length: 7,
  });
  expect([...betweenness(diamond).values()]).toEqual([0, 1 / 12, 1 / 12, 3 / 12, 0]);
});

test.each([
  [
    () =>
      topologicalOrder(
        Digraph.of([
          [1, 2],
          [2, 3],
          [3, 4],
          [4, 2],
          [4, 5],
        ]),
      ),
    "2 -> 3 -> 4 -> 2",
  ],
  [() => topologicalOrder(Digraph.of([[1, 1]])), "cycle: 1 -> 1."],
  [() => Digraph.of([["plant", "shoop"]], ["plant", "shop"]), 'Did you mean "shop"?'],
  [
    () =>
      Digraph.of([
        [1, 2],
        [1, 2],
      ]),
    "two edges from 1 to 2",
  ],
  [() => Digraph.of([], ["a", "a"]), 'two nodes named "a"'],
])("a bad graph is refused with its place (%#)", (build, message) => {
  expect(build).toThrow(message);
});

test("a topological order puts every edge forwards", () => {
  const pair = fc
    .uniqueArray(fc.nat(15), { minLength: 2, maxLength: 2 })
    .map((ends) => ends.sort());
  fc.assert(
    fc.property(fc.uniqueArray(pair, { selector: String }), (edges) => {
      const order = topologicalOrder(Digraph.of(edges));
      expect(order).toHaveLength(new Set(edges.flat()).size);
      for (const [a, b] of edges) expect(order.indexOf(a)).toBeLessThan(order.indexOf(b));
    }),
  );
});
