import { generateSCML2020, SCML2020World } from "@haggle/scml-2020";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Passive, poorWorlds, Reckless } from "./helpers.js";

function interrupted(scenario, day) {
  const world = new SCML2020World({ scenario, agents: [Reckless], seed: 3 });
  while (world.day < day) world.step();
  const checkpoint = JSON.parse(JSON.stringify(world.checkpoint()));
  return { checkpoint, world };
}

const ending = (world) => [world.run(), world.figures(), world.checkpoint().engine];

test("a restored world ends as the original does", () => {
  fc.assert(
    fc.property(poorWorlds(), fc.nat(12), (scenario, day) => {
      const { checkpoint, world } = interrupted(scenario, day);
      const restored = SCML2020World.restore(checkpoint, { agents: [Reckless] });
      expect(restored.restoredBy).toBe("loading");
      expect(ending(restored)).toEqual(ending(world));
    }),
    { numRuns: 20 },
  );
});

test("open negotiations come back by a replay, or are lost with fresh agents", () => {
  const scenario = generateSCML2020({ nDays: 8, agentsPerLevel: [2, 2], negotiationSpeed: 1 }, 1);
  const { checkpoint, world } = interrupted(scenario, 4);
  const restored = SCML2020World.restore(checkpoint, { agents: [Reckless] });
  expect([restored.restoredBy, ending(restored)]).toEqual(["replaying", ending(world)]);

  expect(() => SCML2020World.restore(checkpoint, { agents: [Passive] })).toThrow(
    "allowFreshAgents",
  );
  const fresh = SCML2020World.restore(checkpoint, { agents: [Passive], allowFreshAgents: true });
  const before = fresh.figures().negotiations;
  fresh.run();
  expect([fresh.restoredBy, fresh.figures().negotiations]).toEqual(["fresh-agents", before]);
});

test("a damaged checkpoint is refused", () => {
  const { checkpoint } = interrupted(generateSCML2020({ nDays: 6, agentsPerLevel: [1, 1] }, 1), 2);
  checkpoint.engine.factories[1].commands.pop();
  expect(() => SCML2020World.restore(checkpoint, { agents: [Reckless] })).toThrow(
    "factories[1].commands",
  );
});
