import { DoNothingAgent, NiceAgent } from "@haggle/agents/oneshot";
import { Context } from "@haggle/agents/training";
import { generateOneShot } from "@haggle/scml-oneshot";
import { generateStandard } from "@haggle/scml-standard";
import { expect, test } from "vitest";

const short = (options) => new Context({ ...options, options: { nDays: 1, ...options.options } });

/** What the agent in the learner's seat sees of the world that a seed draws. */
function awiIn(context, seed) {
  let awi = null;
  class Spy extends DoNothingAgent {
    init() {
      awi = this.awi;
    }
  }
  context.createWorld(Spy, seed).world.run();
  return awi;
}

const numbers = (awi) => ({
  suppliers: awi.nInputNegotiations,
  consumers: awi.nOutputNegotiations,
  rivals: awi.nCompetitors,
  awi,
});

test.each([
  [{}, ({ rivals, awi }) => rivals >= 3 && rivals <= 7 && awi.nProcesses === 2 && awi.isPerishable],
  [{ game: "standard" }, ({ awi }) => awi.horizon === 10 && awi.nProcesses <= 3],
  [{ options: { preset: "oneshot2021" } }, ({ awi }) => awi.priceMultiplier === 2],
  [
    { suppliers: 0, consumers: 4, competitors: 3 },
    ({ consumers, rivals, awi }) => awi.level === 0 && consumers === 4 && rivals === 3,
  ],
  [
    { suppliers: { min: 9, max: 12 } },
    ({ suppliers, awi }) => awi.isLastLevel && suppliers >= 9 && suppliers <= 12,
  ],
  [
    { role: "supplier", strength: "strong" },
    ({ consumers, rivals, awi }) => awi.isFirstLevel && consumers > rivals,
  ],
  [
    { role: "consumer", strength: "weak" },
    ({ suppliers, rivals, awi }) => awi.isLastLevel && suppliers < rivals,
  ],
  [
    { game: "standard", role: "middleman", strength: "balanced" },
    ({ suppliers, consumers, rivals, awi }) =>
      awi.isMiddleLevel && Math.abs(suppliers - rivals) <= 1 && Math.abs(consumers - rivals) <= 1,
  ],
  [
    { game: "standard", level: 3, options: { nLevels: { min: 2, max: 6 } } },
    ({ awi }) => awi.level === 3,
  ],
  [{ competitors: 0 }, ({ rivals, awi }) => rivals === 0 && awi.myPartners.length >= 4],
  [
    { options: { agentsPerLevel: 1 } },
    ({ rivals, awi }) => rivals === 0 && awi.myPartners.length === 1,
  ],
  [
    { consumers: 2, options: { agentsPerLevel: [3, 2, 5] } },
    ({ rivals, awi }) => awi.level === 0 && rivals === 2,
  ],
])("every world of %j satisfies it", (options, satisfied) => {
  const context = short(options);
  for (let seed = 0; seed < 10; seed++) {
    const awi = awiIn(context, seed);
    const { scenario, seat } = context.generate(seed);
    expect([
      satisfied(numbers(awi)),
      context.contains(awi),
      context.containsSeat(scenario, seat),
    ]).toEqual([true, true, true]);
    expect(awi.nInputNegotiations).toBeLessThanOrEqual(context.maxSuppliers);
    expect(awi.nOutputNegotiations).toBeLessThanOrEqual(context.maxConsumers);
  }
});

test("a context turns away the seats of others", () => {
  const context = short({ role: "supplier", strength: "strong" });
  const others = [
    { role: "consumer", strength: "strong" },
    { role: "supplier", strength: "weak" },
    { role: "supplier", consumers: 9, competitors: 3 },
    { role: "supplier", strength: "strong", game: "standard", options: { nLevels: 2 } },
    { role: "supplier", strength: "strong", options: { nLines: 12 } },
  ];
  expect(others.map((options) => context.contains(awiIn(short(options), 1)))).toEqual(
    others.map(() => false),
  );
});

test("the other seats hold the league's fillers, or the opponents given", () => {
  const names = (options) => {
    const context = short(options);
    const seats = [1, 2, 3].flatMap(
      (seed) => context.createWorld(DoNothingAgent, seed).world.seats,
    );
    return [...new Set(seats.map((seat) => seat.agent))].sort();
  };
  expect(names({ game: "standard" })).toEqual([
    "DoNothingAgent",
    "GreedyStdAgent",
    "RandomStdAgent",
    "SyncRandomStdAgent",
  ]);
  expect(names({ competitors: 0, opponents: [NiceAgent] })).toEqual([
    "DoNothingAgent",
    "NiceAgent",
  ]);
});

test("a context of fixed scenarios repeats them", () => {
  const scenarios = [2, 3].map((nDays) => generateOneShot({ nDays }, nDays));
  const context = new Context({ scenarios, role: "consumer" });
  const drawn = Array.from({ length: 12 }, (_, seed) => context.generate(seed));
  for (const { scenario, seat } of drawn) {
    expect(scenario).toEqual(scenarios[scenario.nDays - 2]);
    expect(scenario.factories[seat].level).toBe(1);
  }
  expect(new Set(drawn.map(({ scenario }) => scenario.nDays)).size).toBe(2);
});

test.each([
  [{ role: "middleman" }, "a middleman needs world.nLevels of 3 or more"],
  [{ role: "supplier", suppliers: 2 }, "no world has such a seat"],
  [{ competitors: 0, strength: "weak" }, "no world has such a seat"],
  [{ competitor: 3 }, 'Did you mean "competitors"?'],
  [{ options: { days: 3 } }, 'unknown entry "days"'],
  [
    { consumers: 100, competitors: 99, options: { nDays: 2000 } },
    "factories times days must be at most",
  ],
  [{ scenarios: [generateStandard({ nDays: 1 }, 1)] }, 'scenarios[0]: game must be "oneshot"'],
  [
    { scenarios: [generateOneShot({ nDays: 1 }, 1)], competitors: 0 },
    "scenarios[0] has no such seat",
  ],
  [{ opponents: ["greedy"] }, "An agent is a class"],
])("bad context %# is refused at once", (options, message) => {
  expect(() => new Context(options)).toThrow(message);
});
