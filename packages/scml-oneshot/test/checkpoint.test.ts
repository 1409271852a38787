import { OneShotWorld } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { anyOptions, collect, Eager, Erratic, ErraticSync, worldOf } from "./helpers.js";

/** Its offers depend on its past, and on the public record. */
class Grudging extends Erratic {
  failures = 0;
  onNegotiationFailure(_, nmi) {
    this.failures += 1 + nmi.state.step + nmi.issues.unitPrice.max;
  }
  propose(partner) {
    const past =
      this.failures +
      this.awi.breaches.length +
      this.awi.reportsOfAgent(partner).size +
      this.awi.totalFutureSales;
    return { ...super.propose(partner), quantity: 1 + (past % 5) };
  }
}

class Saving extends Grudging {
  saveState() {
    return { failures: this.failures };
  }
  loadState({ failures }) {
    this.failures = failures;
  }
}

function interrupted(agents, options, seed, days) {
  const world = worldOf(agents, options, seed);
  for (let day = 0; day < days; day++) world.step();
  return { world, checkpoint: JSON.parse(JSON.stringify(world.checkpoint())) };
}

test.each([
  ["loading", [Saving]],
  ["replaying", [Grudging, ErraticSync]],
])("a world restored by %s ends as the uninterrupted one does", (method, agents) => {
  fc.assert(
    fc.property(anyOptions, fc.nat(), fc.nat(12), (options, seed, days) => {
      const { checkpoint } = interrupted(agents, options, seed, days);
      const whole = worldOf(agents, options, seed);
      const wholeEvents = collect(whole);
      const restored = OneShotWorld.restore(checkpoint, { agents });
      const restoredEvents = collect(restored);

      expect(restored.restoredBy).toBe(method);
      expect(restored.run()).toEqual(whole.run());
      expect(restored.checkpoint()).toEqual(whole.checkpoint());
      const later = restoredEvents.filter((event) => event.reason !== "opening");
      expect(later).toEqual(wholeEvents.slice(wholeEvents.length - later.length));
    }),
    { numRuns: 60 },
  );
});

describe("with an edited agent", () => {
  const renamed = (agent, name) => [{ agent, name }];

  test("a replay that goes astray is refused, unless fresh agents are allowed", () => {
    const { world, checkpoint } = interrupted([Grudging], {}, 1, 2);
    const agents = renamed(Eager, "Grudging");
    expect(() => OneShotWorld.restore(checkpoint, { agents })).toThrow(
      /did not lead to the stored state.*Grudging.*allowFreshAgents/,
    );

    const restored = OneShotWorld.restore(checkpoint, { agents, allowFreshAgents: true });
    expect([restored.restoredBy, restored.day]).toEqual(["fresh-agents", 2]);
    expect(restored.result()).toEqual(world.result());
    expect(restored.run()).not.toEqual(world.run());
  });

  test("a saved memory is handed over", () => {
    const { checkpoint } = interrupted([Saving], {}, 1, 2);
    const memories = [];
    class Edited extends Eager {
      saveState() {}
      loadState(memory) {
        memories.push(memory);
      }
    }
    expect(OneShotWorld.restore(checkpoint, { agents: renamed(Edited, "Saving") }).restoredBy).toBe(
      "loading",
    );
    expect(memories).toEqual(new Array(4).fill({ failures: expect.any(Number) }));
  });
});

test("an inherited saveState is not trusted with a subclass's fields", () => {
  class Child extends Saving {}
  expect(
    OneShotWorld.restore(interrupted([Child], {}, 1, 2).checkpoint, { agents: [Child] }).restoredBy,
  ).toBe("replaying");
});

test("parameters come back with the checkpoint", () => {
  class Sized extends Eager {
    static params = z.object({ size: z.number().default(1) });
    saveState() {}
    propose(partner) {
      return { ...super.propose(partner), quantity: this.params.size };
    }
  }
  const { world, checkpoint } = interrupted(
    [2, 6].map((size) => ({ agent: Sized, params: { size } })),
    {},
    1,
    2,
  );
  expect(OneShotWorld.restore(checkpoint, { agents: [Sized] }).run()).toEqual(world.run());
});

test("streams forked while an agent is set up come back too", () => {
  class Forking extends Eager {
    own = this.random.fork("a").fork("b");
    saveState() {}
    propose(partner) {
      return { ...super.propose(partner), quantity: this.own.integer(1, 10) };
    }
  }
  const { world, checkpoint } = interrupted([Forking], {}, 1, 2);
  expect(OneShotWorld.restore(checkpoint, { agents: [Forking] }).run()).toEqual(world.run());
});

test("a day cannot be started from inside another, and options are checked", () => {
  const { world, checkpoint } = interrupted([Eager], {}, 1, 1);
  let refusal = "";
  world.on("dayEnded").subscribe(() => {
    try {
      world.step();
    } catch (error) {
      refusal = error.code;
    }
  });
  world.step();
  expect([refusal, world.day]).toEqual(["world/busy", 2]);
  expect(() => OneShotWorld.restore(checkpoint)).toThrow("agents is missing");
  expect(() => new OneShotWorld({ scenario: world.scenario, agents: [Eager], sead: 3 })).toThrow(
    'Did you mean "seed"?',
  );
});

test("a memory that JSON would lose is refused", () => {
  class Lossy extends Saving {
    saveState() {
      return new Map([["a", 1]]);
    }
  }
  expect(() => interrupted([Lossy], {}, 1, 1)).toThrow("saveState of Lossy must return plain JSON");
});

test("a checkpoint cannot be taken in the middle of a day", () => {
  const world = worldOf([Eager]);
  const outcomes = new Set();
  world.on("contractSigned", "dayEnded").subscribe(({ type }) => {
    try {
      outcomes.add(`${type}: day ${world.checkpoint().day}`);
    } catch (error) {
      outcomes.add(`${type}: ${error.code}`);
    }
  });
  world.step();
  expect([...outcomes]).toEqual(["contractSigned: world/busy", "dayEnded: day 1"]);
});

test.each([
  [(stored) => Object.assign(stored, { formatVersion: 2 }), "format version 2"],
  [(stored) => Object.assign(stored, { day: 99 }), "do not fit its scenario"],
  [(stored) => stored.engine.factories.pop(), "factories must have"],
  [
    (stored) => Object.assign(stored.engine.factories[0], { earned: "lots" }),
    "factories[0].earned must be a number",
  ],
])("a damaged checkpoint is refused (%#)", (damage, message) => {
  const { checkpoint } = interrupted([Saving], {}, 1, 2);
  damage(checkpoint);
  expect(() => OneShotWorld.restore(checkpoint, { agents: [Saving] })).toThrow(message);
});
