import { topologicalOrder } from "@haggle/graph";
import { minimize } from "@haggle/inventory/internal/lp";
import {
  allPairs,
  calibrate,
  candidateDistances,
  convertMatrix,
  distanceRange,
  furnessFlow,
  hymanFlow,
  optimalFlow,
  proportionalFlow,
  SupplyGraph,
  shareByProxy,
  unzip,
  withBrands,
  zip,
} from "@haggle/supply-data/flows";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const SMALL = {
  supply: [60, 40],
  demand: [30, 70],
  distance: [
    [10, 50],
    [40, 20],
  ],
};
const sum = (values) => values.reduce((a, b) => a + b, 0);
const list = (each, length) => fc.array(each, { minLength: length, maxLength: length });
const amounts = (length) => list(fc.nat(500), length).filter((values) => sum(values) > 0);

const problems = (most) =>
  fc
    .tuple(fc.integer({ min: 1, max: most }), fc.integer({ min: 1, max: most }))
    .chain(([height, width]) =>
      fc.record({
        supply: amounts(height),
        demand: amounts(width),
        distance: list(list(fc.nat(1000), width), height),
        rescale: fc.constant("demand"),
      }),
    );

function expectBalanced({ flow }, { supply, demand }) {
  expect(Math.min(...flow.flat())).toBeGreaterThanOrEqual(0);
  for (const [row, amount] of supply.entries()) expect(sum(flow[row])).toBeCloseTo(amount, 5);
  for (const [column, amount] of demand.entries())
    expect(sum(flow.map((row) => row[column]))).toBeCloseTo(
      (amount * sum(supply)) / sum(demand),
      5,
    );
}

describe("flow models", () => {
  test("the two ends of the range, by hand", () => {
    expect(optimalFlow(SMALL).flow.flat()).toEqual(
      [30, 30, 0, 40].map((each) => expect.closeTo(each, 9)),
    );
    expect(proportionalFlow(SMALL).flow).toEqual([
      [18, 42],
      [12, 28],
    ]);
    expect(candidateDistances(SMALL, { count: 3 })).toEqual(
      [27.8, 29.6, 31.4].map((each) => expect.closeTo(each, 9)),
    );
  });

  test("Furness balances at any steepness, within the range, and zeros stay zero", () => {
    fc.assert(
      fc.property(problems(9), fc.constantFrom(0, 0.002, 0.05, 1, 50), (problem, beta) => {
        const result = furnessFlow(problem, { beta });
        const { low, high } = distanceRange(problem);
        expectBalanced(result, problem);
        expect(result.meanDistance).toBeGreaterThan(low - 1e-5);
        expect(result.meanDistance).toBeLessThan(high + 1e-5);
        for (const [row, amount] of problem.supply.entries())
          if (amount === 0) expect(sum(result.flow[row])).toBe(0);
      }),
    );
  });

  test("Furness keeps the weights' cross-ratios, to the last digits", () => {
    fc.assert(
      fc.property(fc.double({ min: 0, max: 4, noNaN: true }), (beta) => {
        const [[a, b], [c, d]] = furnessFlow(SMALL, { beta }).flow;
        expect((a * d) / (b * c) / Math.exp(60 * beta)).toBeCloseTo(1, 11);
      }),
    );
  });

  test("the smallest receiver is served exactly, beside others a billion times its size", () => {
    const sizes = (length) =>
      list(
        fc.nat(9).map((power) => 10 ** power),
        length,
      );
    fc.assert(
      fc.property(
        sizes(5),
        sizes(7),
        list(list(fc.nat(1000), 7), 5),
        (supply, demand, distance) => {
          const { flow } = furnessFlow(
            { supply, demand, distance, rescale: "supply" },
            { beta: 0.05 },
          );
          const misses = demand.map((amount, column) =>
            Math.abs(sum(flow.map((row) => row[column])) / amount - 1),
          );
          expect(Math.max(...misses)).toBeLessThan(1e-9);
        },
      ),
    );
  });

  test("with lin, beta cancels and a route of length 0 stays empty", () => {
    const problem = {
      ...SMALL,
      distance: [
        [0, 50],
        [40, 20],
      ],
    };
    const { flow } = furnessFlow(problem, { deterrence: "lin" });
    expect(flow.flat()).toEqual([0, 60, 30, 10].map((each) => expect.closeTo(each, 6)));
    expect(furnessFlow(problem, { deterrence: "lin", beta: 9 }).flow).toEqual(flow);
    expect(() => furnessFlow({ ...problem, supply: [90, 10] }, { deterrence: "lin" })).toThrow(
      /does not settle: receiver 0/,
    );
    expect(() =>
      furnessFlow(
        {
          ...SMALL,
          distance: [
            [0, 0],
            [1, 1],
          ],
        },
        { deterrence: "lin" },
      ),
    ).toThrow(/route of sender 0/);
  });

  test("Hyman reaches any target in the range, ends included, and its beta gives its flow", () => {
    fc.assert(
      fc.property(problems(6), fc.constantFrom(0, 0.01, 0.5, 1), (problem, share) => {
        const { low, high } = distanceRange(problem);
        const targetDistance = low + share * (high - low);
        const { beta, meanDistance } = hymanFlow(problem, { targetDistance, tolerance: 0.01 });
        expect(Math.abs(meanDistance - targetDistance)).toBeLessThanOrEqual(0.01);
        expect(furnessFlow(problem, { beta }).meanDistance).toBeCloseTo(meanDistance, 5);
      }),
    );
  });

  test("the optimum from a few routes at a time is that of the whole program", () => {
    fc.assert(
      fc.property(problems(40), (problem) => {
        const { supply, demand, distance } = problem;
        const routes = allPairs([...supply.keys()], [...demand.keys()]);
        const equal = (end, place, amount) => ({
          coefficients: routes.map((route) => Number(route[end] === place)),
          min: amount,
          max: amount,
        });
        const { value } = minimize({
          cost: distance.flat(),
          constraints: [
            ...supply.map((amount, row) => equal(0, row, amount)),
            ...demand.map((amount, column) =>
              equal(1, column, (amount * sum(supply)) / sum(demand)),
            ),
          ],
        });
        const result = optimalFlow(problem);
        expectBalanced(result, problem);
        expect(result.totalCost).toBeCloseTo(value, 3);
      }),
      { numRuns: 25 },
    );
  });

  test.each([1e-9, 1e12])("units do not matter: %s", (unit) => {
    const scaled = (values) => values.map((each) => each * unit);
    const problem = {
      supply: scaled(SMALL.supply),
      demand: scaled(SMALL.demand),
      distance: SMALL.distance.map(scaled),
    };
    expect(optimalFlow(problem).meanDistance / unit).toBeCloseTo(26, 9);
    expect(
      hymanFlow(problem, { targetDistance: 30 * unit, tolerance: 1e-6 * unit }).meanDistance / unit,
    ).toBeCloseTo(30, 5);
  });

  test.each([
    [
      () => optimalFlow({ ...SMALL, demand: [30, 71], receivers: ["Ulm", "Kiel"] }),
      /totals 100 .* demand 101 \("Kiel" 71, "Ulm" 30\).*rescale/,
    ],
    [() => optimalFlow({ ...SMALL, distance: [[1, 2], [3]] }), /distance\[1\] must be a list of 2/],
    [
      () =>
        furnessFlow(
          {
            ...SMALL,
            distance: [
              [1, 2],
              [3, "4"],
            ],
          },
          { beta: 1 },
        ),
      /distance\[1\]\[1\] must be a number/,
    ],
    [() => optimalFlow({ ...SMALL, supply: [-1, 101] }), /supply\[0\] must be a number, 0 or more/],
    [() => optimalFlow({ ...SMALL, supply: [0, 0] }), /total above 0/],
    [() => furnessFlow(SMALL, {}), /beta is missing/],
    [() => furnessFlow(SMALL, { beta: 1e308 }), /beta is too large/],
    [() => hymanFlow(SMALL, { targetDistance: 5 }), /from 26 .* to 33.2/],
    [() => hymanFlow(SMALL, { targetDistance: 25.99 }), /out of reach/],
    [() => hymanFlow(SMALL, { targetDistance: 33.21 }), /out of reach/],
    [() => hymanFlow(SMALL, { target: 30 }), /Did you mean "targetDistance"/],
    [() => calibrate([[[[1, 2]]]], [[1], [2]]), /candidateFlows\[0\]\[0\] must have 2 rows/],
    [() => shareByProxy([3, 4], { total: 1, proxyTotal: 5 }), /less than the proxy's sum, 7/],
    [() => zip([1], [1, 2]), /all have 1 entries/],
  ])("refuses %#", (call, message) => expect(call).toThrow(message));
});

test("past enumeration, no change of one product improves a calibration", () => {
  fc.assert(
    fc.property(
      list(list(list(list(fc.nat(20), 2), 2), 4), 16),
      list(list(fc.nat(300), 2), 2),
      (flows, observed) => {
        const errorOf = (choice) =>
          sum(
            observed
              .flat()
              .map((seen, route) =>
                Math.abs(
                  seen - sum(choice.map((place, product) => flows[product][place].flat()[route])),
                ),
              ),
          );
        const { choice, error, exhaustive } = calibrate(flows, observed);
        const neighbors = allPairs([...choice.keys()], [0, 1, 2, 3]).map(([product, place]) =>
          errorOf(choice.with(product, place)),
        );
        expect([exhaustive, errorOf(choice), Math.min(...neighbors)]).toEqual([
          false,
          error,
          error,
        ]);
      },
    ),
    { numRuns: 20 },
  );
});

test("a proxy keeps the ids of nodes and edges", () => {
  expect(
    shareByProxy(
      [
        [7, 1],
        [9, 3],
      ],
      { total: 100 },
    ),
  ).toEqual([
    [7, 25],
    [9, 75],
  ]);
  expect(shareByProxy([[7, 8, 1]], { total: 100, proxyTotal: 4 })).toEqual([[7, 8, 25]]);
});

test("a matrix is converted to labels of the same number, and unknown ones are named", () => {
  const matrix = {
    rowLabels: ["N", "S", "N"],
    columnLabels: ["a", "b"],
    values: [
      [1, 2],
      [3, 4],
      [5, 6],
    ],
  };
  expect(
    convertMatrix(matrix, { rowLabels: ["S", "N", "S"], columnLabels: ["b", "a"] }).values,
  ).toEqual([
    [4, 3],
    [8, 6],
    [4, 3],
  ]);
  expect(() => convertMatrix(matrix, { rowLabels: ["W"], columnLabels: [] })).toThrow(
    'no row labeled "W"',
  );
});

describe("the graph", () => {
  const make = () =>
    new SupplyGraph({
      actors: withBrands(["farm", "shop"], "shop", ["A", "B"]),
      products: ["eggs", "milk"],
      locations: ["N", "S"],
    });

  test("numbers its nodes with the location fastest, and selects in that order", () => {
    const graph = make();
    expect([graph.nodes().length, graph.edges(), graph.node(6)]).toEqual([
      12,
      [],
      { actor: "shop_A", product: "milk", location: "N" },
    ]);
    expect(graph.nodes({ actors: ["shop_B", "farm"], locations: ["S"] })).toEqual([1, 3, 9, 11]);
  });

  test("indexes edges by sender and receiver, in whatever order they were set", () => {
    const graph = make();
    const [farms, shops] = [
      [0, 1],
      [4, 5, 8],
    ];
    graph.setEdgeValues(
      "distance",
      allPairs(farms, shops, { fastest: "first" }),
      [1, 2, 3, 4, 5, 6],
    );
    graph.setNodeValues("output", farms, [2, 1]).setNodeValues("input", shops, [1, 1, 1]);
    expect(graph.flowProblem(farms, shops)).toMatchObject({
      distance: [
        [1, 3, 5],
        [2, 4, 6],
      ],
      senders: ["farm/eggs/N", "farm/eggs/S"],
    });
    graph.setMatrix("flow", [1], [8], [[0]]);
    expect([graph.nodeAttributes, graph.edgeAttributes]).toEqual([
      ["output", "input"],
      ["distance", "flow"],
    ]);
    expect([graph.edgeEntries("flow"), unzip(graph.nodeEntries("output"))]).toEqual([
      [[1, 8, 0]],
      [farms, [2, 1]],
    ]);
    expect(topologicalOrder(graph).indexOf(8)).toBe(8);
  });

  test("names what is missing, and a refused call changes nothing", () => {
    const graph = make()
      .setEdgeValues("distance", zip([0], [4]), [1])
      .setNodeValues("output", [0], [1]);
    expect(() => graph.matrix("distance", [0], [4, 5])).toThrow(
      /from 0 .* to 5 \["shop_A", "eggs", "S"\] has no "distance"/,
    );
    expect(() => graph.nodeValues("output", [1])).toThrow(/Node 1 .* has no "output"/);
    expect(() => graph.nodeValues("outptu", [0])).toThrow('Did you mean "output"?');
    expect(() => graph.nodes({ products: ["egg"] })).toThrow('Did you mean "eggs"?');
    expect(() =>
      graph.setEdgeValues(
        "x",
        [
          [1, 2],
          [1, 99],
        ],
        [1, 2],
      ),
    ).toThrow("no node 99");
    expect(() => graph.setNodeValues("x", [1, 2], [1])).toThrow("got 2 and 1");
    expect([graph.edges(), graph.edgeAttributes]).toEqual([[[0, 4]], ["distance"]]);
    expect(() => new SupplyGraph({ actors: [], products: ["a"], locations: ["a"] })).toThrow(
      "actors",
    );
  });
});
