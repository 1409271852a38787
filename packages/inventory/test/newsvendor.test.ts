import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "@haggle/inventory";
import { readAgent, writeAgent } from "@haggle/inventory/files";
import {
  DataSet,
  dataSetFromTable,
  NewsvendorEnv,
  normalDataSet,
  parseAgent,
  RandomForestAgent,
  SAAAgent,
  testAgent,
  trainAgent,
  VariableServiceLevelEnv,
  WeightedSAAAgent,
} from "@haggle/inventory/newsvendor";
import { parseTable } from "@haggle/tables";
import { describe, expect, onTestFinished, test } from "vitest";

/** Demand rises with the first feature by `slope`. The second is noise. */
function drawn(rows, slope, seed = 1) {
  const random = new Random(seed);
  const x = Array.from({ length: rows }, () => [random.next(), random.next()]);
  const y = x.map(([signal]) => Math.max(0, random.normal(30 + slope * signal, 4)));
  return new DataSet({ x, y, valIndexStart: 0.6 * rows, testIndexStart: 0.7 * rows });
}

const costs = { underageCost: 3, overageCost: 1 };
const counting = {
  x: [10, 11, 12, 13, 14, 15],
  y: [0, 1, 2, 3, 4, 5],
  valIndexStart: 4,
  testIndexStart: 5,
};
const idle = { act: () => 0 };
const demandsOf = ({ steps }) => steps.map(({ demand }) => demand[0]);

describe("weighted SAA", () => {
  const testCost = (agent, data) =>
    -testAgent(agent.fit(data), new NewsvendorEnv({ data, ...costs })).totalReward / 300;
  const forest = () => new RandomForestAgent({ ...costs, nEstimators: 30, minSamplesLeaf: 20 });
  // 4 (3 + 1) times the normal density at its 75% quantile.
  const ideal = 5.084;

  test("beats SAA where features matter, and comes near to knowing them", () => {
    const data = drawn(1000, 60);
    expect(testCost(forest(), data)).toBeLessThan(1.15 * ideal);
    expect(testCost(new SAAAgent(costs), data)).toBeGreaterThan(4 * ideal);
  });

  test("loses little where they do not", () => {
    const data = drawn(1000, 0);
    expect(testCost(forest(), data) / testCost(new SAAAgent(costs), data)).toBeLessThan(1.1);
  });

  test("takes any weight model", () => {
    const sameFeature = {
      type: "same",
      fit(x) {
        this.x = x;
      },
      weights([value]) {
        return new Map(this.x.map(([other], row) => [row, Number(other === value)]));
      },
    };
    const agent = new WeightedSAAAgent(sameFeature).fit({ x: [0, 1, 0], y: [5, 9, 5] });
    expect(
      new WeightedSAAAgent({ ...sameFeature, x: [] }).load(agent.toJSON()).predict([0, 1]),
    ).toEqual([[5], [9]]);
    expect(() => parseAgent(agent.toJSON())).toThrow('weight model of type "same"');
  });
});

describe("an agent", () => {
  test("orders 0 until it is fitted, and hits an exact quantile", () => {
    const agent = new SAAAgent({ underageCost: 4 });
    expect(
      testAgent(agent, new NewsvendorEnv({ data: { y: [[1, 2]] } }), { mode: "train" }).totalReward,
    ).toBe(-3);
    expect(agent.fit({ y: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] }).act()).toEqual([8]);
    expect(agent.act({ features: [], serviceLevel: 0.3 })).toEqual([3]);
  });

  test("orders for several SKUs, each at its own level", () => {
    const x = [0, 0, 0, 1, 1, 1];
    const y = [
      [1, 10],
      [2, 20],
      [3, 30],
      [7, 70],
      [8, 80],
      [9, 90],
    ];
    const agent = new RandomForestAgent({ underageCost: [9, 0.1], bootstrap: false }).fit({ x, y });
    expect(agent.predict([0, 1])).toEqual([
      [3, 10],
      [9, 70],
    ]);
  });

  test("pre-processes features alike in fitting and acting, and counts them", () => {
    const preProcessors = [([a, b]) => [a - b]];
    const agent = new RandomForestAgent({ preProcessors, bootstrap: false }).fit({
      x: [
        [5, 5],
        [6, 1],
      ],
      y: [2, 7],
    });
    expect(agent.act([105, 100])).toEqual([7]);
    expect(() => agent.act([1])).toThrow("fitted on 2 features");
    expect(() => parseAgent(agent.toJSON()).act([1, 2])).toThrow("after its pre-processors");
  });

  test("predicts the same after saving and loading, and replaces a file only when told to", () => {
    const folder = mkdtempSync(join(tmpdir(), "haggle-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [path, data] = [join(folder, "agent.json"), drawn(100, 40)];
    const agent = new RandomForestAgent({ ...costs, nEstimators: 5 }).fit(data);
    writeAgent(new SAAAgent(), path);
    expect(() => writeAgent(agent, path)).toThrow("exists");
    expect(readAgent(path).fitted).toBe(false);
    writeAgent(agent, path, { overwrite: true });
    expect(readAgent(path).predict(data.x)).toEqual(agent.predict(data.x));
  });

  test("refuses a damaged or newer file", () => {
    const saved = JSON.parse(
      JSON.stringify(new RandomForestAgent({ nEstimators: 1 }).fit(drawn(20, 40))),
    );
    expect(() => parseAgent({ ...saved, formatVersion: 2 })).toThrow("Upgrade Haggle");
    saved.model.trees[0].left[0] = 0;
    expect(() => parseAgent(saved)).toThrow("damaged");
  });

  test("is saved by an experiment only if fitting has helped", () => {
    const best = (y) =>
      trainAgent(new SAAAgent(), new NewsvendorEnv({ data: { y, valIndexStart: 1 } })).best;
    expect([parseAgent(best([5, 4])).act(), parseAgent(best([5, 1])).act()]).toEqual([[5], [0]]);
    const saved = [];
    const { before, after } = trainAgent(new SAAAgent(), new NewsvendorEnv({ data: counting }), {
      save: (agent) => saved.push(agent),
    });
    expect([before.totalReward, after.totalReward, saved.length]).toEqual([-4, -3, 1]);
  });
});

describe("a forest", () => {
  const data = drawn(200, 40);
  const { x, y } = data.rows("train");
  const tree = (options) =>
    new RandomForestAgent({ nEstimators: 1, bootstrap: false, ...options }).fit(data);
  const leafSizes = (agent) => x.map((row) => agent.weights(row).filter(Boolean).length);
  const leaves = (options) =>
    Math.round(leafSizes(tree(options)).reduce((count, size) => count + 1 / size, 0));

  test("grows as far as its options allow", () => {
    expect(
      [{}, { maxDepth: 2 }, { maxLeafNodes: 5 }, { minSamplesSplit: 120 }].map(leaves),
    ).toEqual([120, 4, 5, 2]);
    expect([{ minImpurityDecrease: 50 }, { ccpAlpha: 50 }, { ccpAlpha: 500 }].map(leaves)).toEqual([
      2, 2, 1,
    ]);
    expect(Math.min(...leafSizes(tree({ minWeightFractionLeaf: 0.25 })))).toBeGreaterThanOrEqual(
      30,
    );
  });

  test("weighs all rows, not only those that a tree drew", () => {
    const weights = tree({ bootstrap: true, maxSamples: 1 }).weights([0.5, 0.5]);
    expect(weights).toEqual(Array(120).fill(1 / 120));
  });

  test("keeps its mean monotonic when told to", () => {
    const falls = (agent) => {
      const means = Array.from({ length: 100 }, (_, k) =>
        agent.weights([k / 100, 0.5]).reduce((mean, weight, row) => mean + weight * y[row][0], 0),
      );
      return means.some((mean, k) => mean < means[k - 1] - 1e-9);
    };
    expect([falls(tree({})), falls(tree({ monotonicConstraints: [1, 0] }))]).toEqual([true, false]);
  });

  test("scores out of bag near the share of variance that features explain", () => {
    const score = (slope) =>
      new RandomForestAgent({ nEstimators: 30, minSamplesLeaf: 5, oobScore: true }).fit(
        drawn(500, slope),
      ).oobScore;
    expect(score(40)).toBeCloseTo(1600 / 12 / (1600 / 12 + 16), 1);
    expect(score(0)).toBeLessThan(0.05);
  });

  test("follows its seed, and a warm start adds the next trees", () => {
    const weights = (options, fits = 1) => {
      const agent = new RandomForestAgent({ nEstimators: 4, maxFeatures: "sqrt", ...options });
      for (let fit = 0; fit < fits; fit++) agent.fit(data);
      return agent.weights([0.5, 0.5]);
    };
    expect(weights({ nEstimators: 2, warmStart: true }, 2)).toEqual(weights({}, 2));
    expect(weights({ seed: 1 })).not.toEqual(weights({}));
  });
});

describe("the environments", () => {
  test("serve every training row, or a stretch from a random start", () => {
    expect(
      demandsOf(testAgent(idle, new NewsvendorEnv({ data: counting }), { mode: "train" })),
    ).toEqual([0, 1, 2, 3]);
    const short = new NewsvendorEnv({ data: counting, horizonTrain: 2 });
    const stretches = Array.from({ length: 30 }, (_, seed) =>
      String(demandsOf(testAgent(idle, short, { mode: "train", seed }))),
    );
    expect(new Set(stretches)).toEqual(new Set(["0,1", "1,2", "2,3"]));
  });

  test("post-process an action, do not clip it, and take new costs", () => {
    const environment = new NewsvendorEnv({
      data: counting,
      orderHigh: 1,
      postProcessors: [(action) => action.map(Math.ceil)],
    });
    environment.updateCosts({ overageCost: 5 });
    environment.mode = "val";
    expect(environment.reset().observation).toEqual([14]);
    expect(environment.step(5.2)).toMatchObject({
      observation: null,
      reward: -10,
      terminated: false,
      truncated: true,
      info: { action: [6] },
    });
    expect(environment.actionSpace.contains([6])).toBe(false);
    expect(() => environment.step(1)).toThrow("Call reset");
  });

  test("may keep quiet about truncation", () => {
    const environment = new NewsvendorEnv({ data: counting, returnTruncation: false });
    environment.reset(0, { startIndex: 3 });
    expect([environment.step(0), environment.done]).toMatchObject([
      { truncated: false, observation: [13] },
      true,
    ]);
  });

  test("train at the evaluation level, or at drawn ones", () => {
    const data = {
      y: [
        [5, 5],
        [5, 5],
      ],
      valIndexStart: 1,
    };
    const levels = (options, mode) =>
      Object.assign(new VariableServiceLevelEnv({ data, ...options }), { mode }).reset(1)
        .observation.serviceLevel;
    expect(levels({ serviceLevel: [0.2, 0.7] }, "train")).toEqual([0.2, 0.7]);
    expect(levels({ ...costs, trainingLevels: "uniform" }, "val")).toEqual([0.75, 0.75]);
    const [first, second] = levels(
      { trainingLevels: "uniform", levelBounds: [0.6, 0.62] },
      "train",
    );
    expect([first, second, first === second]).toEqual([
      expect.closeTo(0.61, 1),
      expect.closeTo(0.61, 1),
      false,
    ]);
  });
});

describe("data sets", () => {
  test("come from a table, with dates and text as features", async () => {
    const table = await parseTable(
      "day,sky,a,b\n2024-03-03,Rain,1,2\n2024-03-01,sun,3,4\n2024-03-02,rain,5,6\n",
    );
    expect(
      dataSetFromTable(table, { demand: ["a", "b"], features: ["day", "sky"], valIndexStart: 2 }),
    ).toMatchObject({
      x: [
        [5, 3, 0, 1],
        [6, 3, 1, 0],
        [7, 3, 1, 0],
      ],
      y: [
        [3, 4],
        [5, 6],
        [1, 2],
      ],
    });
  });

  test("of normal demand are clipped at 0, and have no features", () => {
    const data = normalDataSet({
      rows: 200,
      mean: [0, 50],
      standardDeviation: 1,
      valIndexStart: 150,
    });
    expect([data.featureCount, data.skuCount, data.range("val")]).toEqual([0, 2, [150, 200]]);
    expect(data.y.filter(([demand]) => demand === 0).length / 200).toBeCloseTo(0.5, 0.7);
    expect(new RandomForestAgent().fit(data).act()).toEqual(new SAAAgent().fit(data).act());
  });

  test.each([
    [{ y: [1, Number.NaN] }, "y[1][0] must be a number, 0 or more"],
    [{ x: [[1, 2], [3]], y: [1, 2] }, "x[1] has 1 values"],
    [{ x: [1], y: [1, 2] }, "x has 1 rows, and y has 2"],
    [{ y: [1, 2], valIndexStart: 3 }, "valIndexStart <= testIndexStart <= 2"],
  ])("refuse %j", (spec, message) => expect(() => new DataSet(spec)).toThrow(message));
});
