import type { Random } from "@haggle/core";
import { drawInteger, leagueSeating, sum, times } from "@haggle/scml-oneshot/family";
import type { Configuration, League, Track, Trial } from "@haggle/world";
import { drawEach } from "./scenario/chain.js";
import { generateSCML2020 } from "./scenario/generate.js";
import {
  countFactories,
  type Recipe,
  refuseOptions,
  resolveOptions,
  type SCML2020Options,
} from "./scenario/options.js";
import type { SCML2020Scenario } from "./scenario/scenario.js";

const MAX_COMPETITORS = 4;
const MIN_PER_LEVEL = 2;
const COLLUDING_SEATS = 3;
/** How much of what its factories earn on their own is held against a colluder. */
const SOLO_WEIGHT = 0.8;

const FILLERS_2020 = ["decentralizing", "buy-cheap-sell-expensive"];
const FILLERS = ["decentralizing", "market-aware-ind-decentralizing", "satisficer"];

/** The tournaments of 2020 to 2023. The `preset` option says which year's. */
export const league: League<SCML2020Scenario> = {
  fillers: FILLERS,
  tracks: ["standard", "collusion"],
  defaultPairs: 100,

  track(name, options: SCML2020Options): Track<SCML2020Scenario> {
    const recipe = resolveOptions(options);
    const { preset } = recipe;
    const colluding = name === "collusion";
    const seats = colluding ? COLLUDING_SEATS : 1;
    const alone = colluding && preset !== "scml2020";
    const room = options.agentsPerLevel === undefined ? Infinity : countFactories(recipe, "min");
    const pooled = preset === "scml2022" || preset === "scml2023";
    return {
      seats,
      minCompetitors: alone ? 1 : 2,
      maxCompetitors: alone ? 1 : Math.max(1, Math.min(MAX_COMPETITORS, Math.floor(room / seats))),
      statistic: preset === "scml2020" ? "median" : "truncated-mean",
      score: colluding && pooled ? collusionScore : undefined,
    };
  },

  configure(nSeats, options: SCML2020Options, random): Configuration<SCML2020Scenario> {
    const recipe = resolveOptions(options);
    const seats = random.fork("seating");
    const { competitors, fillers } =
      options.agentsPerLevel === undefined
        ? leagueSeating(nSeats, drawInteger(recipe.nLevels, seats), MIN_PER_LEVEL, seats)
        : givenSeating(nSeats, recipe, seats);
    const agentsPerLevel = competitors.map((count, level) => count + fillers[level]);
    const defaults = recipe.preset === "scml2020" ? FILLERS_2020 : FILLERS;
    return {
      scenario: generateSCML2020(
        { ...withLeagueTerms(options), nLevels: undefined, agentsPerLevel },
        random.seed,
      ),
      fillers: competitors.flatMap((count, level) => [
        ...times(count, () => null),
        ...times(fillers[level], () => seats.pick(defaults)),
      ]),
    };
  },

  /** The league plays each configuration as it was drawn. */
  redraw: (scenario) => scenario,
};

/** The league's spot market is cheaper than a plain world's, and its credit wider and dearer. */
export function withLeagueTerms(options: SCML2020Options): SCML2020Options {
  const { spotMarketGlobalLoss = 0.2, interestRate = 0.08, bankruptcyLimit } = options;
  const { bankruptcyLimitShare = bankruptcyLimit === undefined ? 1 : 0 } = options;
  return { ...options, spotMarketGlobalLoss, interestRate, bankruptcyLimitShare };
}

function givenSeating(
  nSeats: number,
  recipe: Recipe,
  random: Random,
): ReturnType<typeof leagueSeating> {
  const fewest = countFactories(recipe, "min");
  if (fewest < nSeats) {
    refuseOptions(
      `the competitors hold ${nSeats} seats in each world, but agentsPerLevel gives as few as ${fewest}`,
    );
  }
  const nLevels = drawInteger(recipe.nLevels, random);
  const sizes = drawEach(recipe.agentsPerLevel, nLevels, drawInteger, random);
  const competitors = random.scatter(nSeats, sizes);
  return { competitors, fillers: sizes.map((size, level) => size - competitors[level]) };
}

/** The factories' pooled profit over their pooled balances, less a part of what each makes alone. */
function collusionScore({ scenario, result, seats, playWithout }: Trial<SCML2020Scenario>): number {
  const relative = scenario.factories.every(({ initialBalance }) => initialBalance > 0);
  const weights = seats.map((seat) => (relative ? scenario.factories[seat].initialBalance : 1));
  const together = sum(seats.map((seat, place) => result.seats[seat].score * weights[place]));
  const solo = seats.map(
    (seat) => playWithout(seats.filter((other) => other !== seat)).seats[seat].score,
  );
  return together / sum(weights) - (SOLO_WEIGHT * sum(solo)) / seats.length;
}
