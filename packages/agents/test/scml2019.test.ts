import {
  DefaultGreedyManager,
  DoNothingFactoryManager,
  GreedyFactoryManager,
  PriceConceder,
  SCML2019World,
  scml2019Game,
} from "@haggle/agents/scml2019";
import { Random } from "@haggle/core";
import { AspirationNegotiator, accept, SAOMechanism } from "@haggle/mechanisms";
import { FactoryManager } from "@haggle/scml-2019";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MappingUFun } from "../../preferences/dist/index.js";

const RIVALS = [GreedyFactoryManager, DoNothingFactoryManager];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Plays a world, and counts by level the units that were mined, made and consumed. */
function follow(world) {
  const { products } = world.catalog;
  const units = { mined: 0, consumed: 0, made: new Array(products.at(-1).level).fill(0) };
  let breaches = 0;
  const faults = [];
  world.on("breachRecorded").subscribe(() => breaches++);
  world.on("faultCharged").subscribe(({ fault }) => faults.push(fault.message));
  world.on("transfer").subscribe(({ asset, amount, from, to }) => {
    if (asset === "money") return;
    if (from.startsWith("miner")) units.mined += amount;
    if (to.startsWith("consumer")) units.consumed += amount;
    if (from === "production") units.made[products[asset].level - 1] += amount;
  });
  const { seats } = world.run();
  const scoreOf = ({ name }) =>
    mean(seats.filter(({ agent }) => agent === name).map(({ score }) => score));
  expect(faults).toEqual([]);
  return { ...units, breaches, scoreOf };
}

describe("goods flow from miners through every level to consumers, and greedy beats idle, in", () => {
  const few = { nMiners: 2, nConsumers: 2 };
  test.each([
    ["the default chain world", "chainWorld", {}],
    ["a chain of three levels", "chainWorld", { nIntermediateLevels: 2, nDays: 40, ...few }],
    ["small random world 1", "randomSmall", { seed: 1 }],
    ["small random world 2", "randomSmall", { seed: 2 }],
    ["small random world 3", "randomSmall", { seed: 3 }],
    ["random world 1", "random", { seed: 1, agentsPerLevel: 4, ...few }],
    ["random world 2", "random", { seed: 2, agentsPerLevel: 4, ...few }],
  ])("%s", (_, generator, options) => {
    const world = SCML2019World[generator]({ managers: RIVALS, ...options });
    const { mined, made, consumed, scoreOf } = follow(world);
    expect(Math.min(...made)).toBeGreaterThan(0);
    expect(Math.min(mined, consumed)).toBeGreaterThan(10);
    expect(scoreOf(DoNothingFactoryManager)).toBe(0);
    expect(scoreOf(GreedyFactoryManager)).toBeGreaterThan(0.02);
  });
});

const SMALL = { nDays: 30, agentsPerLevel: 2, nMiners: 2, nConsumers: 2 };

test.each([
  { optimism: 0.5 },
  { optimism: 1 },
  { reactive: false },
  { useConsumer: false },
  { signOnlyGuaranteed: true },
  { riskiness: 1 },
  { strategy: "earliest", shape: "linear" },
])("a greedy manager with %j trades", (params) => {
  const managers = [{ agent: GreedyFactoryManager, params }];
  expect(follow(SCML2019World.chainWorld({ ...SMALL, managers })).consumed).toBeGreaterThan(10);
});

test.each([
  { defaultSigningDelay: 2 },
  { transportationDelay: 2, transferDelay: 1 },
  { startNegotiationsImmediately: true },
  { processTime: 3, maxStorage: 20 },
  { moneyResolution: 0.1 },
  { preventCfpTampering: true },
  { mechanisms: ["veto"] },
])("default managers keep nearly all their contracts with %j", (options) => {
  const managers = [DefaultGreedyManager];
  const { consumed, breaches } = follow(
    SCML2019World.chainWorld({ ...SMALL, ...options, managers }),
  );
  expect(consumed).toBeGreaterThan(40);
  expect(breaches).toBeLessThan(consumed / 10);
});

test("a greedy manager that may not make its inputs buys them from other factories", () => {
  const managers = [{ agent: GreedyFactoryManager, params: { makeInputs: false } }];
  const world = SCML2019World.randomSmall({ nDays: 40, managers });
  const levels = new Set();
  world
    .on("contractExecuted")
    .subscribe(({ contract }) => levels.add(world.catalog.products[contract.product].level));
  follow(world);
  expect([...levels].sort()).toEqual([0, 1, 2]);
});

test("a consumer buys no more than each day's demand, at no more than its ceiling", () => {
  class Pushy extends FactoryManager {
    onNewCfp(cfp) {
      for (const asked of [cfp, cfp.with({ unitPrice: 1000 })]) {
        const offer = {
          time: asked.time.max,
          quantity: asked.quantity.max,
          unitPrice: asked.unitPrice.max,
        };
        this.awi.requestNegotiation(asked, { propose: () => offer, respond: accept });
      }
    }
  }
  const world = SCML2019World.chainWorld({ ...SMALL, nConsumers: 1, managers: [Pushy] });
  const bought = new Array(SMALL.nDays).fill(0);
  let dearest = 0;
  world.on("contractSigned").subscribe(({ contract: { agreement } }) => {
    bought[agreement.time] += agreement.quantity;
    dearest = Math.max(dearest, agreement.unitPrice);
  });
  world.run();
  expect(bought.slice(1)).toEqual(world.scenario.consumers[0].profiles[0].demand.slice(1));
  expect(dearest).toBeLessThanOrEqual(1.5 * world.catalog.products[1].catalogPrice);
});

test("PriceConceder makes the offers that AspirationNegotiator makes", () => {
  let publish = null;
  class Publisher extends FactoryManager {
    init() {
      publish = (terms) => this.awi.registerCfp({ isBuy: false, product: 0, ...terms });
    }
  }
  SCML2019World.chainWorld({ ...SMALL, managers: [Publisher] }).step();
  const range = (max) => fc.integer({ min: 1, max }).map((top) => ({ min: 1, max: top }));
  const shapes = fc.constantFrom("boulware", "linear", "conceder");
  const terms = fc.record({ time: range(2), quantity: range(5), unitPrice: range(40) });
  fc.assert(
    fc.property(terms, shapes, shapes, fc.nat(), (given, one, other, seed) => {
      const cfp = publish(given);
      const random = new Random(seed);
      const valuations = [1, -1].map((sign) => {
        const [byDay, byUnit, limit] = [
          random.next(),
          random.uniform(-9, 9),
          random.uniform(-40, 20),
        ];
        return {
          selling: sign > 0,
          reservedValue: limit,
          ofLots: (time, quantities) =>
            quantities.map((quantity) => byDay * time + byUnit * quantity),
          ofPrice: (unitPrice, quantity) => sign * quantity * Math.sqrt(unitPrice + byDay),
        };
      });
      const general = ({ reservedValue, ofLots, ofPrice }, shape) => {
        const utility = ({ time, quantity, unitPrice }) =>
          ofLots(time, [quantity])[0] + ofPrice(unitPrice, quantity);
        return new AspirationNegotiator(
          new MappingUFun({ outcomeSpace: cfp.agenda, utility, reservedValue }),
          { shape },
        );
      };
      const [quick, slow] = [(...args) => new PriceConceder(cfp, ...args), general].map((make) => {
        const mechanism = new SAOMechanism({ outcomeSpace: cfp.agenda, nSteps: 20 });
        const { agreement } = mechanism
          .add(make(valuations[0], one))
          .add(make(valuations[1], other))
          .run();
        return [agreement, mechanism.trace];
      });
      expect(quick).toEqual(slow);
    }),
  );
});

describe("a world", () => {
  const options = { ...SMALL, nDays: 15, agentsPerLevel: 4, nDefaultPerLevel: 1, seed: 5 };

  test("leaves its first factories to the default manager, and deals the rest in turn", () => {
    const world = SCML2019World.chainWorld(options).assignManagers(RIVALS);
    const [first, ...rest] = world.seats.map(({ agent }) => agent);
    expect(first).toBe("DefaultGreedyManager");
    expect(rest.sort()).toEqual([
      "DoNothingFactoryManager",
      "GreedyFactoryManager",
      "GreedyFactoryManager",
    ]);
    expect(() => world.assignManagers([...RIVALS, ...RIVALS])).toThrow(
      "3 open factories, too few for 4",
    );
  });

  test("plays the same from its saved configuration, as an object, text or bytes", () => {
    const world = SCML2019World.chainWorld(options);
    const text = JSON.stringify(world.saveConfig());
    const result = world.run();
    for (const config of [world.saveConfig(), text, Buffer.from(`\uFEFF${text}`, "utf16le")])
      expect(SCML2019World.loadConfig(config, { seed: 5 }).run()).toEqual(result);
  });

  test("of greedy managers comes back from a checkpoint, with their memory or without", () => {
    const world = SCML2019World.chainWorld({ ...SMALL, seed: 2 });
    while (world.day < 12) world.step();
    const checkpoint = world.checkpoint();
    const result = world.run();
    expect(SCML2019World.restore(checkpoint, { agents: [GreedyFactoryManager] }).run()).toEqual(
      result,
    );

    const fresh = SCML2019World.restore(checkpoint, {
      agents: [DefaultGreedyManager],
      allowFreshAgents: true,
    });
    const { consumed, breaches } = follow(fresh);
    expect(fresh.restoredBy).toBe("fresh-agents");
    expect(consumed).toBeGreaterThan(40);
    expect(breaches).toBeLessThan(5);
  });
});

describe("the league", () => {
  const { league } = scml2019Game;

  test.each([
    {},
    { agentsPerLevel: [4, 8] },
    { preset: "chain", agentsPerLevel: 12 },
    { preset: "random-small" },
  ])("with %j leaves the seats that it is asked for", (options) => {
    const { fillers } = league.configure(10, options, new Random(1));
    expect(fillers.filter((filler) => filler === null)).toHaveLength(10);
    expect(league.track("collusion", options).maxCompetitors).toBeGreaterThanOrEqual(2);
  });

  test("says so if they do not fit", () => {
    expect(() => league.configure(10, { agentsPerLevel: [2, 2] }, new Random(1))).toThrow(
      "need 10 seats",
    );
  });

  test("scores sabotage by the share of their wealth that the others lose", () => {
    const result = (...scores) => ({ seats: scores.map((score) => ({ score })) });
    const trial = {
      result: result(9, 0.1, 0.3),
      seats: [0],
      playWithout: () => result(-5, 0.5, 0.7),
    };
    expect(league.track("sabotage", {}).score(trial)).toBeCloseTo((0.6 - 0.2) / 1.6);
  });
});
