// A single line of products, each made from the one before: the plain chain and the league's.
import type { Random } from "@haggle/core";
import { bound, drawInteger, drawReal, isList, sum, times } from "@haggle/scml-oneshot/family";
import type { z } from "zod";
import type { Scenario, ScenarioInput } from "../scenario/scenario.js";
import { assemble, requireAtMost } from "./assemble.js";
import type { chainSchema, leagueSchema } from "./options.js";

type ChainRecipe = z.output<typeof chainSchema>;
type LeagueRecipe = z.output<typeof leagueSchema>;
type Recipe = ChainRecipe | LeagueRecipe;

/** For each level, and each factory in it, whether it has the default manager. */
type Layout = readonly (readonly boolean[])[];

const CHAIN_LEVEL_SIZE = 5;
const LEAGUE = { rawPrice: 3, costSpread: 0.15, minPerLevel: 5, crowded: 8 };

export function drawChain(recipe: ChainRecipe, random: Random): Scenario {
  const layout = drawSizes(recipe, random.fork("layout")).map((size) =>
    times(size, (place) => place < recipe.nDefaultPerLevel),
  );
  const unknown = layout.map(() => null);
  return build(recipe, layout, [1, ...unknown], unknown, random);
}

export function drawLeague(recipe: LeagueRecipe, random: Random): Scenario {
  const layout = drawLeagueLayout(recipe, random.fork("layout"));
  const { processCost } = recipe;
  const middle = (bound(processCost, "min") + bound(processCost, "max")) / 2;
  const spread = { min: middle * (1 - LEAGUE.costSpread), max: middle * (1 + LEAGUE.costSpread) };
  const stream = random.fork("prices");
  const costs = layout.map(() => drawReal(spread, stream));
  const prices = times(costs.length + 1, (level) => LEAGUE.rawPrice + sum(costs.slice(0, level)));
  return build(recipe, layout, prices, costs, random);
}

function drawSizes(recipe: Recipe, random: Random): readonly number[] {
  const { agentsPerLevel = CHAIN_LEVEL_SIZE, nIntermediateLevels } = recipe;
  if (isList(agentsPerLevel)) return agentsPerLevel;
  const nLevels = drawInteger(nIntermediateLevels, random) + 1;
  return times(nLevels, () => drawInteger(agentsPerLevel, random));
}

/** Competitors fall on the levels at random, and default managers fill each level up. */
function drawLeagueLayout(recipe: LeagueRecipe, random: Random): Layout {
  const { nCompetitorSeats: nSeats } = recipe;
  const level = (competitors: number, size: number): boolean[] =>
    times(size, (place) => place >= competitors);
  if (recipe.agentsPerLevel !== undefined) {
    const sizes = drawSizes(recipe, random);
    return random.scatter(nSeats, sizes).map((count, at) => level(count, sizes[at]));
  }
  const nLevels = drawInteger(recipe.nIntermediateLevels, random) + 1;
  return random.scatter(nSeats, nLevels).map((competitors) => {
    const missing = LEAGUE.minPerLevel - competitors;
    const drawn = Math.max(missing, drawInteger(recipe.nDefaultManagers, random));
    const tooMany = competitors + drawn > LEAGUE.crowded && drawn > 1;
    return level(competitors, competitors + (tooMany ? Math.max(1, missing) : drawn));
  });
}

function build(
  recipe: Recipe,
  layout: Layout,
  prices: readonly (number | null)[],
  historicalCosts: readonly (number | null)[],
  random: Random,
): Scenario {
  const sizes = random.fork("sizes");
  const nDays = drawInteger(recipe.nDays, sizes);
  const horizon = drawInteger(recipe.consumptionHorizon, sizes);
  requireAtMost(layout.flat().length, "parties", "factories");
  const plants = random.fork("factories");
  const demand = random.fork("demand");
  const final = layout.length;
  const parts = {
    nDays,
    products: prices.map((catalogPrice, level) => ({ level, catalogPrice })),
    processes: historicalCosts.map((historicalCost, input) => ({
      level: input + 1,
      historicalCost,
      inputs: [{ product: input, quantity: 1 }],
      outputs: [{ product: input + 1, quantity: 1 }],
    })),
    factories: layout.flatMap((defaults, level) =>
      defaults.map((hasDefaultManager) => drawFactory(recipe, level, hasDefaultManager, plants)),
    ),
    miners: times(drawInteger(recipe.nMiners, sizes), () => ({
      profiles: [{ product: 0 }],
      nRetrials: recipe.minerRetrials,
    })),
    consumers: times(drawInteger(recipe.nConsumers, sizes), () => ({
      profiles: [
        { product: final, demand: times(nDays, () => drawInteger(recipe.consumption, demand)) },
      ],
      horizon,
    })),
  };
  return assemble(recipe, parts, random);
}

function drawFactory(
  recipe: Recipe,
  level: number,
  hasDefaultManager: boolean,
  random: Random,
): ScenarioInput["factories"][number] {
  const drawCost = (): number => drawReal(recipe.processCost, random);
  const shared = recipe.sharedProfilePerFactory ? drawCost() : undefined;
  const profiles = times(drawInteger(recipe.nLinesPerFactory, random), (line) => ({
    process: level,
    line,
    nSteps: drawInteger(recipe.processTime, random),
    cost: shared ?? drawCost(),
  }));
  const { initialWalletBalances: wallet, maxStorage } = recipe;
  return { level, hasDefaultManager, wallet, maxStorage, profiles };
}
