import type { Random } from "@haggle/core";
import { sum } from "@haggle/scml-oneshot/family";
import type { Configuration, GameOptions, League, Track, Trial, WorldResult } from "@haggle/world";
import { drawShuffleSeed } from "./generators/assemble.js";
import { generateScenario } from "./generators/generate.js";
import { type GeneratorOptions, presetOf, refuseOptions } from "./generators/options.js";
import type { Scenario } from "./scenario/scenario.js";

const FILLER = "default";
const TEAM = 5;

const TRACKS: Readonly<Record<string, Track<Scenario>>> = {
  standard: { seats: 1, minCompetitors: 2, maxCompetitors: 8, statistic: "mean" },
  collusion: { seats: TEAM, minCompetitors: 2, maxCompetitors: 4, statistic: "mean" },
  sabotage: { seats: TEAM, minCompetitors: 1, maxCompetitors: 1, statistic: "mean", score: harm },
};

/** The 2019 league: competitors fall on the levels at random, among default managers. */
export const LEAGUE: League<Scenario> = {
  fillers: [FILLER],
  tracks: Object.keys(TRACKS),
  defaultPairs: 40,

  track(name, options): Track<Scenario> {
    const track = TRACKS[name];
    const fitting = Math.floor(fewestSeats(options) / track.seats);
    const most = Math.max(track.minCompetitors, Math.min(track.maxCompetitors, fitting));
    return { ...track, maxCompetitors: most };
  },

  configure(nSeats, options, random): Configuration<Scenario> {
    const preset = presetOf(options, "league");
    const seating = preset === "league" ? { nCompetitorSeats: nSeats } : {};
    const drawn = generateScenario(
      { ...options, preset, ...seating } as GeneratorOptions,
      random.seed,
    );
    const scenario = preset === "league" ? drawn : withSeats(drawn, nSeats, random.fork("seating"));
    const fillers = scenario.factories.map((each) => (each.hasDefaultManager ? FILLER : null));
    const found = fillers.filter((filler) => filler === null).length;
    if (found < nSeats)
      refuseOptions(
        `the competitors need ${nSeats} seats in each world, but agentsPerLevel gives ${found}. Add seats, or seat fewer competitors in a world.`,
      );
    return { scenario, fillers };
  },

  redraw: (scenario, random) => ({ ...scenario, shuffleSeed: drawShuffleSeed(random) }),
};

/** The league's own worlds grow to fit their competitors. Others are taken at their word. */
function fewestSeats(options: GameOptions): number {
  const preset = presetOf(options, "league");
  if (preset === "league" && options.agentsPerLevel === undefined) return Infinity;
  const least = (value: unknown): unknown => Object(value).min ?? value;
  const { agentsPerLevel, nIntermediateLevels = preset === "league" ? 1 : undefined } = options;
  const smallest = {
    ...options,
    preset,
    agentsPerLevel: least(agentsPerLevel),
    nIntermediateLevels: least(nIntermediateLevels),
  };
  const { factories } = generateScenario(smallest as GeneratorOptions, 0);
  return factories.filter((each) => preset === "league" || !each.hasDefaultManager).length;
}

/** Leaves so many factories open, and gives the rest to default managers. */
function withSeats(scenario: Scenario, nSeats: number, random: Random): Scenario {
  const open = scenario.factories.filter(({ hasDefaultManager }) => !hasDefaultManager);
  const taken = new Set(random.shuffled(open).slice(0, nSeats));
  const factories = scenario.factories.map((each) => ({
    ...each,
    hasDefaultManager: !taken.has(each),
  }));
  return { ...scenario, factories };
}

/** The share of the others' wealth that the entrant's presence costs them. */
function harm({ result, seats, playWithout }: Trial<Scenario>): number {
  const othersMean = (played: WorldResult): number => {
    const others = played.seats.filter((_, place) => !seats.includes(place));
    return sum(others.map(({ score }) => score)) / (others.length || 1);
  };
  const without = othersMean(playWithout(seats));
  return without === -1 ? 0 : (without - othersMean(result)) / (without + 1);
}
