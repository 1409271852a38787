import { toRecordedScenario } from "@haggle/conformance";
import { Random } from "@haggle/core";
import { generateOneShot } from "@haggle/scml-oneshot";
import { generateStandard } from "@haggle/scml-standard";

const GAMES = {
  oneshot: (random, options, seed) => {
    const preset = random.pick(["oneshot2020", "oneshot2021", "oneshot2024", "oneshot2024"]);
    return generateOneShot({ ...options, preset, nLevels: random.pick([2, 2, 2, 3, 4]) }, seed);
  },
  standard: (random, options, seed) => {
    const own = { horizon: random.pick([3, 10]), publishAssets: random.chance(0.5) };
    return generateStandard({ ...options, ...own, nLevels: random.pick([2, 3, 3, 4]) }, seed);
  },
};

/** The input of a play case that mixes presets, settings and players. */
export function randomCase(game, seed) {
  const random = new Random(`${game}/${seed}`);
  const options = {
    nDays: { min: 5, max: 9 },
    agentsPerLevel: { min: 1, max: 3 },
    nLines: { min: 5, max: 10 },
    cashFactor: random.pick([0.05, 0.2, 2]),
    penaltiesScale: random.pick(["trading", "trading", "catalog", "none"]),
    reportPeriod: random.pick([2, 5]),
    nRounds: random.pick([6, 20]),
    passLimit: random.pick([null, null, 3, 8, 21]),
    allowZeroQuantity: random.chance(0.2),
    bankruptcyLimit: random.pick([0, 0, -50]),
  };
  const scenario = GAMES[game](random, options, seed);
  const players = scenario.factories.map(() => {
    const type = random.pick(["stepper", "splitter"]);
    const dawdle = type === "stepper" ? random.pick([0, 0, 1, 2, 7]) : 0;
    return {
      type,
      dawdle,
      patience: random.integer(2, 25),
      ahead: game === "standard" ? random.integer(0, 2) : 0,
    };
  });
  return { name: `${game}-${seed}`, input: { scenario: toRecordedScenario(scenario), players } };
}
