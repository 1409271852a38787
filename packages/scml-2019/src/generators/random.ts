// A web of products, in which every line of every factory can run every process.
import type { Random } from "@haggle/core";
import { bound, drawInteger, drawReal, isList, sum, times } from "@haggle/scml-oneshot/family";
import type { Scenario, ScenarioInput } from "../scenario/scenario.js";
import type { MiningProfile } from "../scenario/traders.js";
import { assemble, requireAtMost } from "./assemble.js";
import { refuseOptions } from "./options.js";
import { RandomGraph, type RandomRecipe } from "./random-graph.js";

const N_FACTORIES = 20;
const USUAL_HORIZON = 20;

export function drawRandom(recipe: RandomRecipe, random: Random): Scenario {
  const sizes = random.fork("sizes");
  const nDays = drawInteger(recipe.nDays, sizes);
  const graph = new RandomGraph(recipe, random.fork("graph"));
  const { products, processes } = graph;
  const nFactories = countFactories(recipe, sizes);
  const mostLines = bound(recipe.nLinesPerFactory, "max");
  requireAtMost(nFactories * mostLines * processes.length, "profiles", "profiles");

  const plants = random.fork("factories");
  const tastes = random.fork("tastes");
  const horizon = drawInteger(recipe.consumptionHorizon ?? fittingHorizon(recipe, graph), sizes);
  const parts = {
    nDays,
    products,
    processes,
    factories: times(nFactories, () => drawFactory(recipe, processes.length, plants)),
    miners: times(drawInteger(recipe.nMiners, sizes), () => ({
      profiles: graph.where((level) => level === 0).map((product) => drawMining(product, tastes)),
      nRetrials: recipe.minerRetrials,
    })),
    consumers: times(drawInteger(recipe.nConsumers, sizes), () => ({
      profiles: graph
        .where((level) => level === graph.depth)
        .map((product) => ({
          product,
          demand: drawInteger(recipe.consumption, tastes),
          underconsumption: tastes.uniform(0, 2),
          overconsumption: tastes.uniform(0, 2),
          cv: tastes.next(),
          betaU: tastes.uniform(1, 100),
          tauQ: tastes.uniform(0, 3),
          tauU: tastes.next(),
        })),
      horizon,
    })),
  };
  return assemble(recipe, parts, random);
}

function countFactories({ agentsPerLevel = N_FACTORIES }: RandomRecipe, random: Random): number {
  if (!isList(agentsPerLevel)) return drawInteger(agentsPerLevel, random);
  if (agentsPerLevel.length === 1) return agentsPerLevel[0];
  return refuseOptions(
    "agentsPerLevel must be one number, as a random world's factories have no levels.",
  );
}

/** Greedy managers want a day's notice for each product in the world, and each level takes a run. */
function fittingHorizon(recipe: RandomRecipe, { products, depth }: RandomGraph): number {
  if (!recipe.ensureTrade) return USUAL_HORIZON;
  return Math.max(USUAL_HORIZON, products.length + 2, depth * bound(recipe.processTime, "max"));
}

function drawFactory(
  recipe: RandomRecipe,
  nProcesses: number,
  random: Random,
): ScenarioInput["factories"][number] {
  const drawLine = (): { process: number; nSteps: number; cost: number }[] =>
    times(nProcesses, (process) => ({
      process,
      nSteps: drawInteger(recipe.processTime, random),
      cost: drawReal(recipe.processCost, random),
    }));
  const shared = recipe.linesAreAlike ? drawLine() : undefined;
  const profiles = times(drawInteger(recipe.nLinesPerFactory, random), (line) =>
    (shared ?? drawLine()).map((profile) => ({ ...profile, line })),
  );
  const { initialWalletBalances: wallet, maxStorage } = recipe;
  return { wallet, maxStorage, profiles: profiles.flat() };
}

function drawMining(product: number, random: Random): MiningProfile {
  // Exponential draws over their sum are Dirichlet(1, 1, 1).
  const draws = times(3, () => -Math.log(1 - random.next()));
  const [alphaT, alphaQ, alphaU] = draws.map((draw) => draw / sum(draws));
  return {
    product,
    cv: random.next(),
    alphaT,
    alphaQ,
    alphaU,
    betaT: 1.5 * (1 - random.next()),
    betaQ: random.uniform(1, 100),
    betaU: random.uniform(1, 100),
    tauT: random.uniform(-1, 1),
    tauQ: random.uniform(-1, 1),
    tauU: random.uniform(-1, 1),
  };
}
