import { Random, roundHalfEven, type Seed } from "@haggle/core";
import type { Variant } from "../variant.js";
import { drawInteger, drawLevelSizes, drawRate, drawReal, sum, times } from "./draws.js";
import { type Draw, type GeneratorOptions, type Recipe, resolveOptions } from "./options.js";
import { type LevelPlan, planLevels, RAW_MATERIAL_PRICE } from "./pricing.js";
import {
  type ExogenousSpec,
  type FactorySpec,
  type Rate,
  SCENARIO_VERSION,
  type Scenario,
} from "./scenario.js";
import { type Settings, settingsSchema } from "./settings.js";
import { spread } from "./spread.js";

interface Shape {
  readonly nDays: number;
  readonly nLines: number;
  /** The number of factories in each level. */
  readonly sizes: readonly number[];
}

/** Draws a world as the league does. The same options and seed give the same scenario. */
export function generateScenario<Id extends string>(
  variant: Variant<Id>,
  options: GeneratorOptions,
  seed: Seed,
): Scenario<Id> {
  const recipe = resolveOptions(variant, options);
  // Each part has its own stream, so that fixing one draw leaves the others as they were.
  const random = new Random(seed).fork("scenario");
  const shape = drawShape(recipe, random);
  const { supplies, sales } = drawQuantities(recipe, shape, random.fork("quantities"));

  const levels = drawLevels(recipe, shape, random.fork("levels"));
  const plans = planLevels(supplies.map(sum), levels, recipe.priceBasis);
  const factories = drawFactories(recipe, shape, levels, plans, random.fork("factories"));

  const prices = random.fork("prices");
  const deviation = drawReal(recipe.exogenousPriceDev, prices);
  const finalPrices = plans[plans.length - 1].prices;
  const firstSeller = factories.length - shape.sizes[shape.sizes.length - 1];
  const exogenous: ExogenousSpec[] = [];
  const sign = (day: number, first: number, quantities: readonly number[], mean: number): void => {
    for (let place = 0; place < quantities.length; place++) {
      // V8 may hold it as a float, and would then box every total of the engine that it enters.
      const quantity = quantities[place] | 0;
      if (quantity === 0) continue;
      const unitPrice = Math.max(0, Math.trunc(0.5 + prices.normal(mean, deviation * mean)));
      exogenous.push({ day, factory: first + place, quantity, unitPrice });
    }
  };
  for (let day = 0; day < shape.nDays; day++) {
    sign(day, 0, supplies[day], RAW_MATERIAL_PRICE);
    sign(day, firstSeller, sales[day], finalPrices[day]);
  }

  return {
    formatVersion: SCENARIO_VERSION,
    game: variant.id,
    rules: recipe.rules,
    nDays: shape.nDays,
    settings: drawSettings(recipe, random.fork("settings")),
    catalogPrices: [RAW_MATERIAL_PRICE, ...plans.map((plan) => plan.catalogPrice)],
    factories,
    exogenous,
  };
}

function drawShape(recipe: Recipe, random: Random): Shape {
  return {
    nDays: drawInteger(recipe.nDays, random.fork("days")),
    nLines: drawInteger(recipe.nLines, random.fork("lines")),
    sizes: drawLevelSizes(recipe, random.fork("seats")),
  };
}

/** Exogenous quantities by day and factory. Final demand is what the tightest level lets through. */
function drawQuantities(
  recipe: Recipe,
  { nDays, nLines, sizes }: Shape,
  random: Random,
): { supplies: number[][]; sales: number[][] } {
  const capacity = (size: number, share: Draw): number =>
    roundHalfEven(nLines * size * drawReal(share, random));
  const supply = times(nDays, () => capacity(sizes[0], recipe.supplyShare));
  const demand = supply.map((units) =>
    sizes.reduce((flow, size) => Math.min(flow, capacity(size, recipe.productivity)), units),
  );

  const cap = recipe.capExogenousQuantities ? nLines : Infinity;
  const share = (
    totals: number[],
    nFactories: number,
    steadiness: Draw,
    equal: boolean,
  ): number[][] =>
    spread(
      totals,
      { nFactories, predictability: drawReal(steadiness, random), equal, cap },
      random,
    );
  return {
    supplies: share(supply, sizes[0], recipe.supplyPredictability, recipe.equalExogenousSupply),
    sales: share(
      demand,
      sizes[sizes.length - 1],
      recipe.salesPredictability,
      recipe.equalExogenousSales,
    ),
  };
}

interface Level {
  readonly costs: readonly number[];
  readonly margin: number;
}

function drawLevels(recipe: Recipe, { sizes }: Shape, random: Random): Level[] {
  return sizes.map((size, level) => {
    const factor = recipe.costIncreasesWithLevel ? level + 1 : 1;
    const costs = times(size, () => drawInteger(recipe.productionCost, random) * factor);
    const margin = random.normal(
      drawReal(recipe.margin, random),
      drawReal(recipe.marginNoise, random),
    );
    // Noise must not make a price negative.
    return { costs, margin: Math.max(-1, margin) };
  });
}

function drawFactories(
  recipe: Recipe,
  { nDays, nLines }: Shape,
  levels: readonly Level[],
  plans: readonly LevelPlan[],
  random: Random,
): FactorySpec[] {
  const cashFactor = drawReal(recipe.cashFactor, random);
  const rate = (applies: boolean, means: Draw, devs: Draw): Rate => {
    const mean = applies ? drawReal(means, random) : 0;
    return drawRate({ mean, dev: mean * drawReal(devs, random) }, nDays, random);
  };
  return levels.flatMap(({ costs }, level) =>
    costs.map((productionCost) => ({
      level,
      productionCost,
      nLines,
      initialBalance: drawInteger(
        recipe.initialBalance ??
          Math.ceil(Math.ceil(plans[level].spending / costs.length) * cashFactor),
        random,
      ),
      disposalCost: rate(recipe.perishable, recipe.disposalCost, recipe.disposalCostDev),
      storageCost: rate(!recipe.perishable, recipe.storageCost, recipe.storageCostDev),
      shortfallPenalty: rate(true, recipe.shortfallPenalty, recipe.shortfallPenaltyDev),
    })),
  );
}

function drawSettings(recipe: Recipe, random: Random): Settings {
  const names = Object.keys(settingsSchema.shape) as (keyof Settings)[];
  const settings = Object.fromEntries(names.map((name) => [name, recipe[name]])) as Settings;
  return { ...settings, priceMultiplier: drawReal(recipe.priceMultiplier, random) };
}
