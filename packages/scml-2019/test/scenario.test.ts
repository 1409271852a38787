import { generateScenario, parseScenario } from "@haggle/scml-2019";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PROCESSES, sale, scenario } from "./helpers.js";

const flow = (product) => [{ product, quantity: 1 }];
const withProcess = (process) => ({ processes: [PROCESSES[0], process] });

test.each([
  [
    withProcess({ inputs: flow(7), outputs: flow(2) }),
    "processes[1].inputs[0].product is 7, but the products are 0 to 2",
  ],
  [
    withProcess({ inputs: flow(2), outputs: flow(1) }),
    "processes[1] takes a product of level 2, so it must make one of a higher level",
  ],
  [
    withProcess({ inputs: flow(1), outputs: [] }),
    "processes[1].outputs must have at least 1 entries",
  ],
  [
    withProcess({ inputs: [{ product: 1, quantity: 1, fraction: 2 }], outputs: flow(2) }),
    "processes[1].inputs[0].fraction must be at most 1",
  ],
  [
    { processes: [PROCESSES[0]] },
    "factories[1].profiles[0].process is 1, but the only process is 0",
  ],
  [{ a: { storage: [0, 0, 0, 1] } }, "factories[0].storage lists 4 products"],
  [{ b: { level: 3 } }, "factories[1].level is 3, but factories are listed level by level"],
  [{ miners: [{ profiles: [{ product: 9 }] }] }, "miners[0].profiles[0].product is 9"],
  [
    { consumers: [{ profiles: [{ product: 2 }, { product: 2 }] }] },
    "consumers[0].profiles[1] is a second one for product 2",
  ],
  [{ agreements: [sale({ buyer: 4 })] }, "agreements[0].buyer is 4, but the parties are 0 to 3"],
  [
    { agreements: [sale({ day: 2 })] },
    "agreements[0] is due on day 1, before it is signed on day 2",
  ],
  [{ settings: { premum: 1 } }, 'Did you mean "premium"?'],
  [{ game: "oneshot" }, 'game must be "scml2019", got "oneshot"'],
  [{ formatVersion: 2 }, "Upgrade Haggle"],
  [{ miners: new Array(501) }, "miners has 501 entries, and the limit is 500"],
])("a scenario with %j is refused", (changes, problem) => {
  expect(() => parseScenario(scenario(changes))).toThrow(problem);
});

test.each([
  [{ preset: "randomSmall" }, 'Did you mean "random-small"?'],
  [{ nRawMaterials: 3 }, 'unknown entry "nRawMaterials"'],
  [{ processCost: { min: 5, max: 1 } }, "processCost must not have its min above its max"],
  [{ preset: "random", agentsPerLevel: [3, 3] }, "agentsPerLevel must be one number"],
  [{ agentsPerLevel: [400, 400] }, "they give 800 factories, and the limit is 500"],
  [{ agentsPerLevel: 100, nDays: 10_000 }, "more than the limit of 5000000 line-days"],
])("the options %j are refused", (options, problem) => {
  expect(() => generateScenario(options, 0)).toThrow(problem);
});

test.each(["chain", "league", "random", "random-small"])(
  "a %s scenario follows from its seed, and survives JSON",
  (preset) => {
    const drawn = generateScenario({ preset }, 1);
    expect(parseScenario(JSON.parse(JSON.stringify(drawn)))).toEqual(
      generateScenario({ preset }, 1),
    );
    expect(generateScenario({ preset }, 2)).not.toEqual(drawn);
  },
);

test("mechanisms may be one word, as on the command line", () => {
  expect(generateScenario({ mechanisms: "veto,sao" }, 0).settings.mechanisms).toEqual([
    "veto",
    "sao",
  ]);
});

describe("a random world", () => {
  const within = (values, min, max) => values.every((value) => value >= min && value <= max);
  const ofLevel = (items, level) => items.filter((item) => item.level === level);

  test("keeps to its ranges, and every line can run every process", () => {
    fc.assert(
      fc.property(fc.nat(), fc.boolean(), (seed, ensureTrade) => {
        const { products, processes, factories, miners, consumers } = generateScenario(
          { preset: "random", ensureTrade, agentsPerLevel: 2 },
          seed,
        );
        const depth = products.at(-1).level;
        const inputs = processes.map((process) => process.inputs);
        const [{ profiles }] = factories;
        const nLines = new Set(profiles.map(({ line }) => line)).size;
        const checks = {
          depth: within([depth], 4, 6),
          raw:
            within([ofLevel(products, 0).length], 5, 10) &&
            within(
              ofLevel(products, 0).map((each) => each.catalogPrice),
              1,
              30,
            ),
          processes: within(
            processes.map(({ level }) => ofLevel(processes, level).length),
            6,
            10,
          ),
          inputs:
            within(
              inputs.map(({ length }) => length),
              2,
              5,
            ) &&
            within(
              inputs.flat().map(({ quantity }) => quantity),
              1,
              10,
            ),
          made: products.every(
            ({ level }, id) =>
              level === 0 || processes.some(({ outputs }) => outputs[0].product === id),
          ),
          lines: within([nLines], 3, 5) && profiles.length === nLines * processes.length,
          profiles:
            within(
              profiles.map(({ cost }) => cost),
              5,
              50,
            ) &&
            within(
              profiles.map(({ nSteps }) => nSteps),
              2,
              10,
            ),
          covered:
            miners[4].profiles.length === ofLevel(products, 0).length &&
            consumers[4].profiles.length === ofLevel(products, depth).length,
        };
        expect(Object.keys(checks).filter((name) => !checks[name])).toEqual([]);
      }),
      { numRuns: 20 },
    );
  });

  test("without ensureTrade prices a product at the mean historical cost of its makers", () => {
    const { products, processes } = generateScenario(
      { preset: "random-small", ensureTrade: false },
      3,
    );
    for (const { level, inputs, outputs, historicalCost } of processes) {
      const bill = inputs.reduce((sum, { product }) => sum + products[product].catalogPrice, 0);
      const makers = processes.filter((other) => other.outputs[0].product === outputs[0].product);
      const mean = makers.reduce((sum, maker) => sum + maker.historicalCost, 0) / makers.length;
      expect(historicalCost).toBeCloseTo(1.15 * bill);
      expect(products[outputs[0].product].catalogPrice).toBeCloseTo(mean);
      expect(inputs.map(({ product }) => products[product].level)).toEqual(
        inputs.map(() => level - 1),
      );
    }
  });
});
