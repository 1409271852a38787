import { DemandSource, demandHistories, Policy, Random } from "@haggle/inventory";
import * as helpers from "@haggle/inventory/helpers";
import { parseTable } from "@haggle/tables";
import { describe, expect, test } from "vitest";

describe("a policy", () => {
  test("comes back from its plain form, and forgets it on reset", () => {
    const policy = new Policy({ type: "sS", reorderPoint: 5, orderUpToLevel: 12 });
    const copy = new Policy(JSON.parse(JSON.stringify(policy)));
    expect([copy.order(5), copy.order(5.1), copy.order(-3, { capacity: 10 })]).toEqual([7, 0, 10]);
    copy.reset();
    expect([copy.type, copy.order(0), copy.toJSON()]).toEqual([null, null, null]);
  });

  test("orders nothing at a capacity of 0, and may have s = S or a negative s", () => {
    expect(new Policy({ type: "FQ", orderQuantity: 4 }).order(0, { capacity: 0 })).toBe(0);
    expect(new Policy({ type: "sS", reorderPoint: 3, orderUpToLevel: 3 }).order(1)).toBe(2);
    expect(new Policy({ type: "rQ", reorderPoint: -2, orderQuantity: 9 }).order(-2)).toBe(9);
  });

  test.each([
    [{ type: "sS", reorderPoint: 9, orderUpToLevel: 3 }, "reorderPoint must not be above"],
    [{ type: "BS" }, "baseStockLevel is missing"],
    [{ type: "ss" }, 'Did you mean "sS"?'],
    [{ type: "FQ", orderQuantity: -1 }, "orderQuantity must be at least 0"],
  ])("refuses %j", (spec, message) => expect(() => new Policy(spec)).toThrow(message));
});

describe("a demand source", () => {
  const draws = (spec) => {
    const [source, random] = [new DemandSource(spec), new Random(1)];
    return Array.from({ length: 2000 }, (_, period) => source.draw(period, random));
  };

  test("draws over the whole of a uniform range", () => {
    const values = draws({ type: "UC", low: 10, high: 14 });
    expect([Math.min(...values), Math.max(...values)].map(Math.round)).toEqual([10, 14]);
    expect(new Set(draws({ type: "UD", low: 2, high: 4 }))).toEqual(new Set([2, 3, 4]));
    expect(new Set(draws({ type: "UC", low: 0, high: 2, roundToInt: true }))).toEqual(
      new Set([0, 1, 2]),
    );
  });

  test("with a small mean floors normal draws at 0, but not their cdf", () => {
    const spec = { type: "N", mean: 0.2, standardDeviation: 2 };
    expect(Math.min(...draws(spec))).toBe(0);
    expect(new DemandSource(spec).cdf(-1.8)).toBeCloseTo(0.158655, 6);
  });

  test("totals a list over every window of the lead time", () => {
    const total = new DemandSource({ type: "D", demandList: [1, 2, 6] }).leadTimeDistribution(5);
    expect(total.values).toEqual([12, 16, 17]);
  });

  test("without a type answers null, and accepts thirds as probabilities", () => {
    const source = new DemandSource({
      type: "CD",
      demandList: [0, 1, 2],
      probabilities: [0.333333, 0.333333, 0.333333],
    });
    expect(new DemandSource(source.toJSON()).distribution.mean).toBeCloseTo(1, 12);
    source.reset();
    expect([source.draw(0, new Random(1)), source.cdf(1), source.leadTimeDistribution(1)]).toEqual([
      null,
      null,
      null,
    ]);
  });

  test.each([
    [
      { type: "CD", demandList: [1, 2], probabilities: [0.5, 0.4] },
      "must sum to 1, and sum to 0.9",
    ],
    [{ type: "UD", low: 3, high: 2 }, "low must not be above high"],
    [{ type: "D", demandList: [1, "x"] }, "demandList[1] must be a number"],
  ])("refuses %j", (spec, message) => expect(() => new DemandSource(spec)).toThrow(message));
});

describe("demand histories", () => {
  const read = async (text, options) =>
    demandHistories(await parseTable(text, { source: "sales.csv" }), options);

  test("are sorted by date, and a gap is mentioned", async () => {
    const { histories, notes } = await read(
      "Date,Price,Sales\n2024-01-05,9,3\n2024-01-01,9,1\n2024-01-02,9,0\n",
    );
    expect(histories).toMatchObject([{ name: "Sales", demand: [1, 0, 3], rows: [1, 2, 0] }]);
    expect(notes).toEqual([expect.stringContaining("skip from 2024-01-02 to 2024-01-05")]);
  });

  test("come one for each item, and may end in periods still to come", async () => {
    const text = "week,sku,n\n1,a,4\n1,b,5\n2,a,6\n2,b,\n";
    expect((await read(text, { item: "sku", upcoming: true })).histories).toMatchObject([
      { name: "a", demand: [4, 6] },
      { name: "b", demand: [5], rows: [1, 3] },
    ]);
  });

  test.each([
    ["t,demand\n1,4\n2,lots\n3,5\n", 'sales.csv, line 3, column "demand"'],
    ["t,demand\n1,4\n2,-1\n", "must be at least 0"],
    ["t,demand\n1,4\n2,\n3,5\n", 'line 3, column "demand": there is no demand'],
    ["date,demand\n2024-01-01,4\n2024-01-01,5\n", "2024-01-01 is also in sales.csv, line 2"],
    ["north,south\n1,2\n", "several columns that could be demand"],
  ])("refuse %j", (text, message) =>
    expect(read(text, { upcoming: true })).rejects.toThrow(message),
  );
});

describe("the helpers", () => {
  test("compare maps both ways", () => {
    expect([
      helpers.dictMatch({ a: 1 }, { a: 1, b: 2 }),
      helpers.dictMatch({}, { toString: 0 }),
    ]).toEqual([false, true]);
  });

  test("rename a key without losing another", () => {
    expect(helpers.changeDictKey({ a: 1, b: 2 }, "a", "c")).toEqual({ c: 1, b: 2 });
    expect(() => helpers.changeDictKey({ a: 1, b: 2 }, "a", "b")).toThrow("the new key is taken");
  });

  test("tell types apart", () => {
    const values = [[1], new Float64Array(1), new Set(), "ab", 2, 2.5];
    expect(values.map(helpers.isIterable)).toEqual([true, true, true, false, false, false]);
    expect(values.map(helpers.isList)).toEqual([true, true, false, false, false, false]);
    expect(values.map(helpers.isInteger)).toEqual([false, false, false, false, true, false]);
    const sums = [
      helpers.sumOfDiscreteUniforms(2, 0, 1),
      helpers.sumOfContinuousUniforms(2, 0, 1),
      null,
    ];
    expect(sums.map(helpers.isDiscreteDistribution)).toEqual([true, false, false]);
    expect(sums.map(helpers.isContinuousDistribution)).toEqual([false, true, false]);
  });
});
