import { Random } from "@haggle/core";
import {
  exampleNetwork,
  ParallelQueueingEnv,
  QueueingEnv,
  queueingPolicyAgent,
  simulate,
} from "@haggle/queueing";
import { expect, test } from "vitest";

const line = exampleNetwork("simple_reentrant_line", { initialState: [6, 3, 1] });

test("each resource has a head, with idling first", () => {
  const env = new QueueingEnv(line);
  expect(env.heads).toEqual([
    [[], [0], [2]],
    [[], [1]],
  ]);
  expect(env.actionSpace.nvec).toEqual([3, 2]);
});

test("coupled resources share a head of their joint actions", () => {
  const env = new QueueingEnv(exampleNetwork("input_queued_switch_3x3_model"));
  // The matchings of three inputs to three outputs: 1 + 9 + 18 + 6.
  expect(env.actionSpace.nvec).toEqual([34]);
  env.reset(1);
  const random = new Random(1);
  for (let step = 0; step < 200; step++)
    expect(
      env.observationSpace.contains(env.step(env.actionSpace.sample(random)).observation),
    ).toBe(true);
});

test("observations are shares, unless told otherwise or there is one buffer", () => {
  const first = (network, options) => new QueueingEnv(network, options).reset(1).observation;
  expect(first(line)).toEqual([0.6, 0.3, 0.1]);
  expect(first(line, { normalize: false })).toEqual([6, 3, 1]);
  expect(first(exampleNetwork("single_server_queue", { initialState: [7] }))).toEqual([7]);
  expect(first(exampleNetwork("klimov_model"))).toEqual([0, 0, 0, 0]);
});

test("a policy plays the same as an agent as it does in the environment", () => {
  const options = { episodeLength: 100, actionRepeat: 3 };
  const act = (observation) => [observation[0] > observation[2] ? 1 : 2, 1];
  const env = new QueueingEnv(line, options);
  let step = { ...env.reset(5), truncated: false };
  let total = 0;
  while (!step.truncated) {
    step = env.step(act(step.observation));
    total += step.reward;
  }
  const run = simulate(line, queueingPolicyAgent(act, options), { steps: 100, seed: 5 });
  expect([step.info, total]).toEqual([{ step: 100, state: run.finalState }, -run.totalCost]);
  expect(() => env.step([0, 0])).toThrow("The episode is over");
});

test("parallel copies take consecutive seeds", () => {
  const drawn = line.with({ initialState: { below: 99 } });
  const parallel = new ParallelQueueingEnv(drawn, 2);
  const alone = new QueueingEnv(drawn);
  expect(parallel.reset(7)[1]).toEqual(alone.reset(8));
  expect(() =>
    parallel.step([
      [1, 1],
      [3, 1],
    ]),
  ).toThrow("Give 2 actions");
  expect(
    parallel.step([
      [0, 0],
      [1, 1],
    ])[1],
  ).toEqual(alone.step([1, 1]));
});

test("misuse is refused", () => {
  const env = new QueueingEnv(line);
  expect(() => env.step([0, 0])).toThrow("Call reset(seed) first");
  env.reset(1);
  expect(() => env.step([3, 0])).toThrow("below 3, 2, got [3, 0]");
});
