import { GreedyOneShotAgent } from "@haggle/agents/oneshot";
import {
  Context,
  flexibleActions,
  flexibleObservations,
  OneShotEnv,
  StdEnv,
} from "@haggle/agents/training";
import {
  comparePolicies,
  evaluatePolicy,
  parsePolicy,
  randomPolicy,
  toOneShotAgent,
  toQueueingAgent,
  trainPpo,
} from "@haggle/learning";
import { exampleNetwork, QueueingEnv, simulate } from "@haggle/queueing";
import { describe, expect, test } from "vitest";
import { QUICK_PPO } from "./toys.js";

const saved = async (env, options) =>
  parsePolicy(JSON.stringify((await trainPpo(env, { ...QUICK_PPO, steps: 1, ...options })).policy));
const greedyReturn = (env, policy, seed) =>
  evaluatePolicy(env, { act: (seen) => policy.act(seen) }, { episodes: 2, seed }).returns[0];

describe("a saved queueing policy", async () => {
  const line = exampleNetwork("simple_reentrant_line", { initialState: [5, 5, 5] });
  const env = new QueueingEnv(line, { episodeLength: 60, actionRepeat: 3, normalize: false });
  const policy = await saved(env);

  test("plays as it did in its environment", () => {
    const run = simulate(line, toQueueingAgent(policy, { greedy: true }), { steps: 60, seed: 4 });
    expect(-run.totalCost).toBe(greedyReturn(env, policy, 4));
  });

  test("draws its actions from the run's seed", () => {
    const cost = (options) =>
      simulate(line, toQueueingAgent(policy, options), { steps: 60, seed: 4 }).totalCost;
    expect(cost()).toBe(cost());
    expect(cost()).not.toBe(cost({ greedy: true }));
  });

  test("refuses another network, and a seat", () => {
    const rewired = line.with({
      constituency: [
        [1, 1, 0],
        [0, 0, 1],
      ],
    });
    for (const network of [rewired, exampleNetwork("single_server_queue")])
      expect(() => simulate(network, toQueueingAgent(policy), { steps: 1 })).toThrow(
        "has other buffers",
      );
    expect(() => toOneShotAgent(policy)).toThrow("trained on a queueing network");
  });
});

describe("a saved SCML policy", async () => {
  const world = { nDays: 4 };
  const contextOf = (options) => new Context({ competitors: 1, options: world, ...options });
  const supplier = contextOf({ role: "supplier", consumers: 2 });
  const consumer = contextOf({ role: "consumer", suppliers: 2 });
  const seller = await saved(new OneShotEnv({ context: supplier }));
  const buyer = await saved(new OneShotEnv({ context: consumer }));
  const play = (context, agent) => {
    const { world, seat } = context.createWorld(agent, 3);
    return world.run().seats[seat];
  };

  const encoding = { continuous: true, nPrices: 3 };
  test.each([
    ["OneShot", new OneShotEnv({ context: supplier })],
    [
      "Standard",
      new StdEnv({
        context: contextOf({ game: "standard", role: "middleman", suppliers: 2, consumers: 2 }),
      }),
    ],
    [
      "a continuous encoding",
      new OneShotEnv({
        context: consumer,
        observations: flexibleObservations(consumer, encoding),
        actions: flexibleActions(consumer, encoding),
      }),
    ],
  ])("scores in a world what it does in the environment: %s", async (_, env) => {
    const policy = await saved(env);
    let step = { ...env.reset(3), terminated: false };
    while (!step.terminated) step = env.step(policy.act(step.observation));
    expect(play(env.context, toOneShotAgent(policy, { greedy: true })).score).toBe(step.info.score);
  });

  test("is chosen by role and by its slots, and else the fallback plays", async () => {
    const crowded = contextOf({ role: "supplier", consumers: 5 });
    const wide = await saved(new OneShotEnv({ context: crowded }));
    const all = toOneShotAgent([seller, buyer, wide]);
    expect(play(consumer, all).score).toBe(play(consumer, toOneShotAgent(buyer)).score);
    expect(play(crowded, all).score).toBe(play(crowded, toOneShotAgent(wide)).score);
    expect(play(crowded, toOneShotAgent(seller)).faults.count).toBe(0);
    expect(JSON.stringify(play(consumer, toOneShotAgent(seller)).faults)).toContain(
      "No policy was trained as a consumer",
    );
    const backed = toOneShotAgent(seller, { fallback: GreedyOneShotAgent });
    expect(play(consumer, backed).score).toBe(play(consumer, GreedyOneShotAgent).score);
  });

  test("beats a random policy after a short training", async () => {
    const env = new OneShotEnv({ context: supplier });
    const policy = await saved(env, { steps: 6000, batchSteps: 500, discount: 0.8 });
    expect(comparePolicies(env, policy, randomPolicy(env), { episodes: 60 }).low).toBeGreaterThan(
      0,
    );
  });

  test("is refused where it cannot play", async () => {
    const actions = { ...flexibleActions(supplier), decode: () => new Map() };
    const own = await saved(new OneShotEnv({ context: supplier, actions }));
    expect(() => toOneShotAgent(own)).toThrow("Pass its act and its managers to policyAgent");
    expect(() => toQueueingAgent(seller)).toThrow("trained in OneShot");
    expect(() => toOneShotAgent([])).toThrow("at least one");
    const edited = seller.toJSON();
    edited.task.actions.maxConsumers = 3;
    expect(() => toOneShotAgent(parsePolicy(edited))).toThrow("does not fit its task");
  });
});
