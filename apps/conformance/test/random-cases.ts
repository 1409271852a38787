import { toRecordedScenario } from "@haggle/conformance";
import { Random } from "@haggle/core";
import { generateOneShot } from "@haggle/scml-oneshot";

const STOCK = {
  perishable: false,
  horizon: 3,
  quantityMultiplier: 3,
  priceRangeFraction: 0.1,
  capExogenousQuantities: false,
  publishAssets: true,
};

/** The input of a play case that mixes presets, settings and players. */
export function randomCase(seed) {
  const random = new Random(seed);
  const stock = random.chance(0.3);
  const scenario = generateOneShot(
    {
      preset: random.pick(["oneshot2020", "oneshot2021", "oneshot2024", "oneshot2024"]),
      nDays: { min: 5, max: 9 },
      nLevels: random.pick([2, 2, 2, 3, 4]),
      agentsPerLevel: { min: 1, max: 3 },
      nLines: { min: 5, max: 10 },
      cashFactor: random.pick([0.05, 0.2, 2]),
      penaltiesScale: random.pick(["trading", "trading", "catalog", "none"]),
      reportPeriod: random.pick([2, 5]),
      nRounds: random.pick([6, 20]),
      passLimit: random.pick([null, null, 3, 8, 21]),
      ...(stock ? STOCK : {}),
    },
    seed,
  );
  const players = scenario.factories.map(() => {
    const type = random.pick(["stepper", "splitter"]);
    const dawdle = type === "stepper" ? random.pick([0, 0, 1, 2, 7]) : 0;
    return {
      type,
      dawdle,
      patience: random.integer(2, 25),
      ahead: stock ? random.integer(0, 2) : 0,
    };
  });
  return { name: `random-${seed}`, input: { scenario: toRecordedScenario(scenario), players } };
}
