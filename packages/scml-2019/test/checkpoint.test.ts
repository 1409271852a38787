import { Consumer, FactoryWorld, Miner } from "@haggle/scml-2019";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Erratic, scenarios } from "./erratic.js";
import { Idle, manager, quitting, scenario, TestWorld } from "./helpers.js";

const remembering = (Base) =>
  class Remembering extends Base {
    saveState() {
      return null;
    }
    loadState() {}
  };
const TRADERS = { miners: [remembering(Miner)], consumers: [remembering(Consumer)] };

class LoadingWorld extends FactoryWorld {
  constructor(setup) {
    super(setup, TRADERS);
  }

  static restore(checkpoint, options) {
    return FactoryWorld.restoreWith((setup) => new LoadingWorld(setup), checkpoint, options);
  }
}

const stored = (world) => JSON.parse(JSON.stringify(world.checkpoint()));

test.each([
  ["loading", LoadingWorld, remembering(Erratic)],
  ["replaying", TestWorld, Erratic],
])("a world restored by %s ends as the original does", (how, World, agent) => {
  fc.assert(
    fc.property(scenarios, fc.integer({ min: 0, max: 15 }), (scenario, day) => {
      const world = new World({ scenario, agents: [agent], seed: day });
      while (world.day < day) world.step();
      const restored = World.restore(stored(world), { agents: [agent] });
      expect(restored.restoredBy).toBe(how);
      expect(restored.run()).toEqual(world.run());
      expect(stored(restored)).toEqual(stored(world));
    }),
    { numRuns: 12 },
  );
});

test("an open negotiation is brought back by replaying, or dropped", () => {
  const talking = (time) =>
    remembering(
      manager({
        step() {
          this.awi.registerCfp({ isBuy: true, product: 1, time, quantity: 1, unitPrice: 1 });
        },
        onNewCfp(cfp) {
          this.awi.requestNegotiation(cfp, quitting());
        },
        respondToNegotiationRequest: quitting,
      }),
    );
  const world = new LoadingWorld({ scenario: scenario(), agents: [talking(5)] });
  world.step();
  const checkpoint = stored(world);
  expect(LoadingWorld.restore(checkpoint, { agents: [talking(5)] }).restoredBy).toBe("replaying");

  const agents = [talking(4)];
  expect(() => LoadingWorld.restore(checkpoint, { agents })).toThrow("for the open negotiations");
  const fresh = LoadingWorld.restore(checkpoint, { agents, allowFreshAgents: true });
  expect([fresh.restoredBy, fresh.day, fresh.run().seats[0].faults.count]).toEqual([
    "fresh-agents",
    1,
    0,
  ]);
});

test("a state that does not fit its scenario is refused", () => {
  const broken = stored(new TestWorld({ scenario: scenario(), agents: [Idle] }));
  broken.engine.parties[0].runs.push(null);
  expect(() => TestWorld.restore(broken, { agents: [Idle] })).toThrow(
    "Invalid checkpoint: parties name lines or profiles that their factories lack.",
  );
});
