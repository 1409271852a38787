import { HaggleError, type Random } from "@haggle/core";
import type { Configuration, League, Track } from "@haggle/world";
import { RULES } from "./rules.js";
import { drawInteger, drawLevelSizes, drawRate, times } from "./scenario/draws.js";
import { generateScenario } from "./scenario/generate.js";
import {
  countFactories,
  type GeneratorOptions,
  type Recipe,
  resolveOptions,
} from "./scenario/options.js";
import type { Scenario } from "./scenario/scenario.js";
import type { Variant } from "./variant.js";

const MAX_COMPETITORS = 4;
const MIN_PER_LEVEL = 4;
const CROWDED = 6;

/** The number of competitor seats and filler seats in each level. */
interface Seating {
  readonly competitors: readonly number[];
  readonly fillers: readonly number[];
}

/** The seating of the league's tournaments since 2024. */
export function leagueOf<Id extends string>(variant: Variant<Id>): League<Scenario<Id>> {
  return {
    fillers: variant.fillers,
    tracks: ["standard"],
    defaultPairs: variant.defaultPairs,

    track(_name, options: GeneratorOptions): Track<Scenario<Id>> {
      const seats =
        options.agentsPerLevel === undefined
          ? Infinity
          : countFactories(resolveOptions(variant, withLeagueLevels(variant, options)), "min");
      const maxCompetitors = Math.min(MAX_COMPETITORS, seats);
      return { seats: 1, minCompetitors: 2, maxCompetitors, statistic: "truncated-mean" };
    },

    configure(nCompetitors, options: GeneratorOptions, random): Configuration<Scenario<Id>> {
      const recipe = resolveOptions(variant, withLeagueLevels(variant, options));
      const seats = random.fork("seating");
      const { competitors, fillers } =
        options.agentsPerLevel === undefined
          ? leagueSeating(nCompetitors, drawInteger(recipe.nLevels, seats), MIN_PER_LEVEL, seats)
          : givenSeating(nCompetitors, recipe, seats);
      const { passLimit = RULES[recipe.rules].leaguePassLimit } = options;
      const agentsPerLevel = competitors.map((count, level) => count + fillers[level]);
      return {
        scenario: generateScenario(
          variant,
          { ...options, nLevels: undefined, agentsPerLevel, passLimit },
          random.seed,
        ),
        fillers: competitors.flatMap((count, level) => [
          ...times(count, () => null),
          ...times(fillers[level], () => seats.pick(variant.fillers)),
        ]),
      };
    },

    redraw(scenario, random): Scenario<Id> {
      const factories = scenario.factories.map((factory) => ({
        ...factory,
        disposalCost: drawRate(factory.disposalCost, scenario.nDays, random),
        storageCost: drawRate(factory.storageCost, scenario.nDays, random),
        shortfallPenalty: drawRate(factory.shortfallPenalty, scenario.nDays, random),
      }));
      return { ...scenario, factories };
    },
  };
}

function withLeagueLevels({ leagueLevels }: Variant, options: GeneratorOptions): GeneratorOptions {
  if (Array.isArray(options.agentsPerLevel)) return options;
  return { ...options, nLevels: options.nLevels ?? leagueLevels };
}

/** Scatters the competitors over the levels, and fillers so that each has at least `perLevel` seats. */
export function leagueSeating(
  nCompetitors: number,
  nLevels: number,
  perLevel: number,
  random: Random,
): Seating {
  const competitors = random.scatter(nCompetitors, nLevels);
  const fillers = random.scatter(perLevel * nLevels, nLevels).map((drawn, level) => {
    const missing = perLevel - competitors[level];
    const count = Math.max(drawn, missing);
    return competitors[level] + count > CROWDED && count > 1 ? Math.max(1, missing) : count;
  });
  return { competitors, fillers };
}

function givenSeating(nCompetitors: number, recipe: Recipe, random: Random): Seating {
  const fewest = countFactories(recipe, "min");
  if (fewest < nCompetitors) {
    throw new HaggleError(
      "options/invalid",
      `${nCompetitors} competitors share each world, but agentsPerLevel gives as few as ${fewest} seats. Add seats, or seat fewer competitors in a world.`,
    );
  }
  const sizes = drawLevelSizes(recipe, random);
  const competitors = random.scatter(nCompetitors, sizes);
  return { competitors, fillers: sizes.map((size, level) => size - competitors[level]) };
}
