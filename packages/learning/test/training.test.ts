import { Box, MultiDiscrete, Random } from "@haggle/core";
import { MaterialsEnv } from "@haggle/inventory/materials";
import { NewsvendorEnv, VariableServiceLevelEnv } from "@haggle/inventory/newsvendor";
import {
  comparePolicies,
  evaluatePolicy,
  randomPolicy,
  trainPpo,
  trainReinforce,
} from "@haggle/learning";
import { exampleNetwork, ParallelQueueingEnv, QueueingEnv } from "@haggle/queueing";
import { mean } from "@haggle/stats";
import * as tf from "@tensorflow/tfjs-core";
import { describe, expect, test } from "vitest";
import { Echo, Patience, QUICK, QUICK_PPO } from "./toys.js";

const REINFORCE = { ...QUICK, learningRate: 0.1, valueLearningRate: 0.03 };
const LEARNERS = [
  ["PPO", trainPpo, QUICK_PPO],
  ["clipped PPO", trainPpo, { ...QUICK_PPO, targetKl: null, clip: 0.3 }],
  ["REINFORCE", trainReinforce, REINFORCE],
  ["REINFORCE with a baseline", trainReinforce, { ...REINFORCE, baseline: true }],
];

describe.each(LEARNERS)("%s", (_, train, options) => {
  test("learns each head's answer to each sign", async () => {
    const { policy, history } = await train(new Echo(), { ...options, steps: 1500 });
    expect([0, 1, 2].map((sign) => policy.act([sign]))).toEqual([
      [0, 0],
      [1, 1],
      [2, 2],
    ]);
    expect(history[0].meanReturn).toBeLessThan(0.8);
    expect(history.at(-1)).toMatchObject({ iteration: 11, steps: 1536, episodes: 128 });
    expect(history.at(-1).meanReturn).toBeGreaterThan(1.7);
  });

  test("waits for a later reward, unless the discount forbids it", async () => {
    const choice = async (discount) =>
      (await train(new Patience(), { ...options, discount, steps: 900 })).policy.act([0]);
    expect([await choice(0.99), await choice(0.1)]).toEqual([[1], [0]]);
  });

  test("gives one result for one seed, and leaves no tensor behind", async () => {
    const run = async (seed) =>
      JSON.stringify(await train(new Echo(), { ...options, steps: 300, seed }));
    const tensors = tf.memory().numTensors;
    const [first, again, other] = await Promise.all([run(1), run(1), run(2)]);
    expect([first === again, first === other]).toEqual([true, false]);
    expect(tf.memory().numTensors).toBe(tensors);
  });
});

describe("PPO", () => {
  test("counts what would have followed a truncated episode", async () => {
    const { policy } = await trainPpo(new Patience({ cut: true }), { ...QUICK_PPO, steps: 3000 });
    expect(policy.act([0])).toEqual([1]);
  });

  test.each([1e-9, 1e12])("learns the same from rewards %d times as large", async (scale) => {
    const entropy = async (env) =>
      (await trainPpo(env, { ...QUICK_PPO, steps: 500 })).history.at(-1).entropy;
    expect(await entropy(new Patience({ scale }))).toBeCloseTo(await entropy(new Patience()), 2);
  });

  test("holds its updates near the target divergence", async () => {
    const options = { ...QUICK_PPO, epochs: 10, learningRate: 0.01, targetKl: 0.002, steps: 1800 };
    const divergences = (await trainPpo(new Echo(), options)).history.map(({ kl }) => kl);
    expect(divergences[0]).toBeGreaterThan(0.008);
    expect(mean(divergences.slice(-6))).toBeLessThan(0.004);
  });

  test("stays undecided when entropy pays more than being right", async () => {
    const { history } = await trainPpo(new Echo(), { ...QUICK_PPO, entropyBonus: 20, steps: 900 });
    expect(history.at(-1).entropy).toBeCloseTo(Math.log(12), 1);
  });

  test("goes on from a policy, and shows each one on the way", async () => {
    const shown = [];
    const onIteration = async (_, policy) => shown.push(JSON.stringify(policy));
    const { policy, history } = await trainPpo(new Echo(), {
      ...QUICK_PPO,
      steps: 1000,
      onIteration,
    });
    expect([new Set(shown).size, shown.at(-1)]).toEqual([history.length, JSON.stringify(policy)]);
    const further = await trainPpo(new Echo(), {
      start: policy,
      steps: 64,
      batchSteps: 64,
      epochs: 1,
    });
    expect(further.history[0].meanReturn).toBeGreaterThan(1.4);
  });

  test("shares a batch among copies, and trains on no numbered seed", async () => {
    const copies = [new Echo(), new Echo()];
    await trainPpo(copies, { ...QUICK_PPO, steps: 256 });
    const seeds = copies.flatMap(({ seeds }) => seeds);
    expect([copies[0].seeds.length, new Set(seeds).size]).toEqual([128, 256]);
    expect(seeds.map(Number).filter(Number.isFinite)).toEqual([]);
  });
});

describe("Haggle's environments:", () => {
  test("on a queueing network PPO beats a random policy", async () => {
    const line = exampleNetwork("simple_reentrant_line", { initialState: [10, 10, 10] });
    const options = { episodeLength: 100, normalize: false };
    const { policy } = await trainPpo(new ParallelQueueingEnv(line, 2, options).copies, {
      ...QUICK_PPO,
      batchSteps: 1000,
      steps: 10_000,
      discount: 0.9,
      learningRate: 0.01,
    });
    const env = new QueueingEnv(line, options);
    expect(comparePolicies(env, policy, randomPolicy(env), { episodes: 40 }).low).toBeGreaterThan(
      500,
    );
  });

  const x = Array.from({ length: 60 }, (_, day) => [day % 2]);
  const data = { x, y: x.map(([busy]) => 20 + 40 * busy), valIndexStart: 40, testIndexStart: 50 };
  const costs = { data, underageCost: 1, overageCost: 1 };

  test("a newsvendor learns its demand, as a continuous action", async () => {
    const env = new NewsvendorEnv({ ...costs, returnTruncation: false });
    const options = { ...QUICK_PPO, steps: 3000, discount: 0, actionScale: 30, learningRate: 0.01 };
    const { policy } = await trainPpo(env, options);
    expect(policy.act([0])[0]).toBeCloseTo(20, -1);
    expect(policy.act([1])[0]).toBeCloseTo(60, -1);
    env.mode = "test";
    expect(evaluatePolicy(env, policy, { episodes: 2 }).estimate).toBeGreaterThan(-80);
  });

  test("an observation may be several named lists, and the last may be null", async () => {
    const env = new VariableServiceLevelEnv(costs);
    env.mode = "val";
    const { policy } = await trainPpo(env, { ...QUICK_PPO, steps: 200 });
    expect(env.actionSpace.contains(policy.act(env.reset(0).observation))).toBe(true);
    expect(() => policy.act({ features: [1] })).toThrow(
      `"serviceLevel" must be a list of 1 numbers`,
    );
  });

  test("a supply chain learns to order, and only what an arc carries", async () => {
    const env = new MaterialsEnv(
      {
        materials: ["tea", "tin"],
        nodes: [
          { id: "farm", initialInventory: { tea: Infinity } },
          { id: "shop", demand: { tea: 4 }, salesPrice: { tea: 3 } },
        ],
        arcs: [{ from: "farm", to: "shop", leadTime: { tea: 1 } }],
        options: { backlog: false },
      },
      { periods: 8 },
    );
    const { policy } = await trainPpo(env, {
      ...QUICK_PPO,
      steps: 1500,
      actionScale: 2,
      discount: 0.5,
    });
    expect(policy.act(env.reset(0).observation, new Random(1))[1]).toBe(0);
    expect(comparePolicies(env, policy, randomPolicy(env), { episodes: 10 }).low).toBeGreaterThan(
      20,
    );
  });
});

test("an evaluation plays consecutive seeds, and a comparison pairs them", () => {
  const env = new Echo();
  const [right, first] = [{ act: ([sign]) => [sign, sign] }, { act: ([sign]) => [sign, 3] }];
  expect(comparePolicies(env, right, first, { episodes: 2, seed: 7 })).toEqual({
    estimate: 1,
    low: 1,
    high: 1,
    returns: [1, 1],
  });
  for (const seed of ["7", "a"]) evaluatePolicy(env, right, { episodes: 2, seed });
  expect(env.seeds).toEqual([7, 8, 7, 8, 7, 8, "a", "a/1"]);
  const { low, high } = evaluatePolicy(env, randomPolicy(env), { episodes: 1000 });
  expect([low < 7 / 12, high > 7 / 12]).toEqual([true, true]);
  expect(high - low).toBeCloseTo(2 * 1.96 * Math.sqrt((2 / 9 + 3 / 16) / 1000), 1.7);
});

describe("refuses", () => {
  const changed = (changes) => Object.assign(new Echo(), changes);
  const giving = (step) => changed({ step: () => ({ observation: [0], reward: 0, ...step }) });
  const same = new Echo();
  test.each([
    [new Echo(), { epoch: 2 }, 'Did you mean "epochs"'],
    [new Echo(), { discount: 2 }, "discount must be at most 1"],
    [new Echo(), { targetKl: null }, "clip is needed"],
    [new Echo(), { hidden: [2000, 2000] }, "the limit is 1000000"],
    [new Echo(), { batchSteps: 1e6 }, "batchSteps must be at most 158227"],
    [new Echo(), { start: {} }, "A policy comes from training"],
    ["queue", {}, "has the methods reset and step"],
    [[], {}, "Give an environment"],
    [[same, same], {}, "separate ones"],
    [[new Echo(), new Patience()], {}, "the same spaces"],
    [changed({ actionSpace: undefined }), {}, "actionSpace must be a Box or a MultiDiscrete"],
    [changed({ actionSpace: new Box(1, 0, 1) }), {}, "which is empty"],
    [changed({ actionSpace: new MultiDiscrete([1e9]) }), {}, "a policy takes 1 to 10000"],
    [changed({ observationSpace: new Box(0, 1, 1e9) }), {}, "a policy takes 1 to 10000"],
    [changed({ observationSpace: undefined }), {}, "or an object of them"],
    [giving({ reward: Number.NaN }), {}, "finite reward, got NaN"],
    [giving({ observation: [Number.NaN] }), {}, "NaN at place 0"],
    [giving({ observation: [3] }), {}, "not a whole number from 0 to 2"],
  ])("case %#: $2", async (env, options, message) => {
    await expect(trainPpo(env, options)).rejects.toThrow(message);
  });

  test("a start from another task", async () => {
    const { policy } = await trainPpo(new Echo(), { ...QUICK_PPO, steps: 1 });
    await expect(trainPpo(new Patience(), { start: policy })).rejects.toThrow("other observations");
    await expect(trainPpo(new Echo(), { start: policy, hidden: [4] })).rejects.toThrow(
      "leave them out",
    );
  });

  test("REINFORCE on an episode without end", async () => {
    const options = { hidden: [1], valueHidden: [10_000], batchSteps: 2 };
    await expect(trainReinforce(giving({}), options)).rejects.toThrow("or use PPO");
  });
});
