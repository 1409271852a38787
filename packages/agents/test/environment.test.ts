import { GreedyOneShotAgent, RandomOneShotAgent } from "@haggle/agents/oneshot";
import {
  Box,
  Context,
  flexibleActions,
  flexibleObservations,
  MultiDiscrete,
  OneShotEnv,
  policyAgent,
  StdEnv,
} from "@haggle/agents/training";
import { Random } from "@haggle/core";
import { accept, reject, wait } from "@haggle/mechanisms";
import { generateOneShot, OneShotAgent, OneShotWorld } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { collect, Erratic, ErraticSync } from "../../scml-oneshot/test/helpers.js";

function episode(env, seed, act) {
  const steps = [env.reset(seed)];
  while (!steps.at(-1).terminated) steps.push(env.step(act(steps.at(-1).observation)));
  return steps;
}

/** Accepts or counters, in a way that depends on all of the observation and on nothing else. */
const hashing = (space) => (observation) => {
  const random = new Random(observation.join());
  return random.chance(0.3) ? observation.slice(0, space.shape[0]) : space.sample(random);
};

test("a policy plays the same game in the environment and as an agent", () => {
  class Staller extends Erratic {
    respond() {
      return this.random.chance(0.8) ? wait() : reject();
    }
  }
  const anySetting = fc.record({
    game: fc.constantFrom("oneshot", "standard"),
    continuous: fc.boolean(),
    opponents: fc.constantFrom(undefined, [Erratic, ErraticSync, Staller]),
    options: fc.record({
      nDays: fc.integer({ min: 1, max: 5 }),
      nLevels: fc.integer({ min: 2, max: 5 }),
      agentsPerLevel: fc.constantFrom(1, { min: 1, max: 3 }),
      rules: fc.constantFrom("official-0.7", "corrected"),
      passLimit: fc.constantFrom(null, 1, 3),
      cashFactor: fc.constantFrom(0.05, 2),
    }),
  });
  fc.assert(
    fc.property(anySetting, fc.nat(), ({ continuous, ...options }, seed) => {
      const context = new Context(options);
      const observations = flexibleObservations(context, { continuous });
      const actions = flexibleActions(context, { continuous });
      const env = new (options.game === "oneshot" ? OneShotEnv : StdEnv)({
        context,
        observations,
        actions,
      });
      const act = hashing(env.actionSpace);
      const [first, ...steps] = episode(env, seed, act);
      const { world, seat } = context.createWorld(
        policyAgent([{ context, observations, actions, act }]),
        seed,
      );
      const played = world.run().seats;

      expect(env.world.result().seats.map(({ score }) => score)).toEqual(
        played.map(({ score }) => score),
      );
      expect([first.info.seat, steps.at(-1).info.score]).toEqual([seat, played[seat].score]);
      expect([played[seat].faults.count, env.world.result().seats[seat].faults.count]).toEqual([
        0, 0,
      ]);
      expect(steps.reduce((score, { reward }) => score + reward, first.info.score)).toBeCloseTo(
        played[seat].score,
        9,
      );
      expect(
        [first, ...steps].every(({ observation }) => env.observationSpace.contains(observation)),
      ).toBe(true);
    }),
    { numRuns: 150 },
  );
});

test("the same seed gives the same episode, whatever came before", () => {
  const env = new OneShotEnv();
  const act = hashing(env.actionSpace);
  const first = episode(env, 5, act);
  env.reset(6);
  env.step(act([0, 0, 0, 0, 0, 0, 0, 0]));
  expect(episode(env, 5, act)).toEqual(first);
  expect(episode(env, 6, act)).not.toEqual(first);
  expect(env.actionSpace.nvec).toEqual([11, 2, 11, 2, 11, 2, 11, 2]);
  expect(env.observationSpace.shape).toEqual([26]);
});

describe("against one buyer who asks for 6 at the top price", () => {
  class Buyer extends OneShotAgent {
    propose(partner) {
      const { time, unitPrice } = this.getNmi(partner).issues;
      return { quantity: 6, time: time.max, unitPrice: unitPrice.max };
    }
    respond() {
      return reject();
    }
  }
  const contextOf = (game, world) =>
    new Context({
      game,
      role: "supplier",
      opponents: [Buyer],
      options: { nDays: 12, agentsPerLevel: [1, 1], supplyShare: { min: 0.5, max: 0.5 }, ...world },
    });

  test("the observation has the offer, the one before, the need and the negotiation's time", () => {
    const env = new OneShotEnv({ context: contextOf("oneshot") });
    expect(env.reset(1).observation.slice(0, 9)).toEqual([6, 1, 0, 0, 20, 0, 0, 0, 2]);
    expect(env.step([3, 0]).observation.slice(0, 9)).toEqual([6, 1, 6, 1, 20, 0, 0, 0, 4]);
  });

  test("the standing offer accepts, a quantity of 0 ends, and the reward comes with the settlement", () => {
    const env = new OneShotEnv({
      context: contextOf("oneshot", { shortfallPenalty: 0, exogenousPriceDev: 0 }),
    });
    env.reset(1);
    const ended = collect(env.world, "negotiationEnded");
    const steps = [[6, 0], Int32Array.of(6, 1), [0, 1]].map((action) => env.step(action));
    expect(ended.map(({ result }) => result.reason)).toEqual(["accepted", "ended"]);
    expect(steps.map(({ reward, info }) => [Math.sign(reward), info.day])).toEqual([
      [0, 0],
      [1, 1],
      [-1, 2],
    ]);
  });

  test("prices span an agenda of any width, and Standard offers have a day", () => {
    const env = new StdEnv({ context: contextOf("standard", { priceRangeFraction: 0.5 }) });
    expect(env.reset(1).observation.slice(0, 3)).toEqual([6, 4, 10]);
    const offers = collect(env.world, "offerMade");
    for (const price of [0, 2, 4]) env.step([30, price, price]);
    const price = env.world.scenario.catalogPrices[1];
    const [low, high] = [Math.trunc(0.5 * price), Math.trunc(1.5 * price)];
    expect(
      offers.filter(({ party }) => party === "00@0").map(({ offer }) => Object.values(offer)),
    ).toEqual([
      [30, 0, low],
      [30, 2, Math.round((low + high) / 2)],
      [30, 4, high],
    ]);
  });

  test("observations, actions and the reward can all be replaced", () => {
    const env = new OneShotEnv({
      context: contextOf("oneshot", { nDays: 2 }),
      observations: {
        space: new Box(0, 10, 1),
        createEncoder:
          () =>
          ({ awi }) => [awi.neededSales],
      },
      actions: {
        space: new MultiDiscrete([1]),
        decode: (_, { offers }) =>
          new Map([...offers.keys()].map((partner) => [partner, accept()])),
      },
      reward: (awi, replies) => () => 10 * replies.size + awi.currentStep,
    });
    const [first, ...steps] = episode(env, 1, () => [0]);
    expect(first.observation).toEqual([5]);
    expect(
      steps.map(({ reward, terminated, truncated }) => [reward, terminated, truncated]),
    ).toEqual([
      [11, false, false],
      [11, true, false],
    ]);
  });

  test("misuse is explained, and a bad action costs nothing", () => {
    const env = new OneShotEnv({ context: contextOf("oneshot", { nDays: 1 }) });
    expect(() => env.step([0, 0])).toThrow("Call reset(seed) first");
    env.reset(1);
    for (const action of [[11, 0], [1], [0.5, 0], undefined])
      expect(() => env.step(action)).toThrow(
        "An action must be 2 whole numbers from 0, below 11, 2",
      );
    expect(() => env.world.step()).toThrow("while a day is being played");
    expect(env.step([0, 0]).terminated).toBe(true);
    expect(() => env.step([0, 0])).toThrow("The episode is over");
    expect(() => new OneShotEnv({ context: contextOf("standard") })).toThrow("use StdEnv");
    const hasty = new OneShotEnv({ context: env.context, reward: () => 1 });
    hasty.reset(1);
    expect(() => hasty.step([0, 0])).toThrow("must return a function");
    expect(() => new OneShotEnv({ context: { role: "supplier" } })).toThrow(
      "context must be a Context",
    );
  });
});

describe("policyAgent", () => {
  const played = new Set();
  const policy = (name, options) => {
    const context = new Context(options);
    const { space } = flexibleActions(context);
    const seen = flexibleObservations(context);
    const observations = {
      ...seen,
      createEncoder:
        () =>
        ({ awi }) =>
          played.add(`${name} in level ${awi.level}`),
    };
    return { context, observations, act: (_, random) => space.sample(random) };
  };
  const run = (agent, agentsPerLevel) => {
    played.clear();
    const agents = agentsPerLevel.flatMap((size) => [
      agent,
      ...new Array(size - 1).fill(RandomOneShotAgent),
    ]);
    return new OneShotWorld({
      scenario: generateOneShot({ nDays: 3, agentsPerLevel }, 1),
      agents,
    }).run().seats;
  };
  const policies = [
    policy("buyer", { role: "consumer" }),
    policy("small seller", { role: "supplier", consumers: 2 }),
    policy("seller", { role: "supplier" }),
  ];

  test("gives a seat the policy whose context contains it, or else one of its role", () => {
    run(policyAgent(policies), [4, 5]);
    expect([...played].sort()).toEqual(["buyer in level 1", "seller in level 0"]);
    const seats = run(policyAgent(policies), [2, 9]);
    expect([...played].sort()).toEqual(["buyer in level 1", "small seller in level 0"]);
    expect(seats.flatMap((seat) => seat.faults.examples)).toEqual([]);
  });

  test("leaves any other seat to the fallback, or says that there is none", () => {
    const middle = [policy("middle", { role: "middleman", options: { nLevels: 3 } })];
    const scores = (agent) => run(agent, [2, 2]).map(({ score }) => score);
    expect(scores(policyAgent(middle, { fallback: GreedyOneShotAgent }))).toEqual(
      scores(GreedyOneShotAgent),
    );
    expect(run(policyAgent(middle), [2, 2])[0].faults.examples[0].message).toContain(
      "No policy was trained as a supplier",
    );
    expect(() => policyAgent([{ act: () => [] }])).toThrow("policies[0].context");
  });
});
