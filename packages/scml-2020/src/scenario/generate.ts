import { clamp, Random, roundHalfEven, type Seed } from "@haggle/core";
import { drawInteger, drawReal, LIMITS, sum, times } from "@haggle/scml-oneshot/family";
import { drawChain, drawEach, type Flows } from "./chain.js";
import { guaranteedEconomy } from "./guaranteed.js";
import { refuseOptions, resolveOptions, type SCML2020Options } from "./options.js";
import { profitableEconomy } from "./profitable.js";
import { type ExogenousSpec, GAME, SCENARIO_VERSION, type SCML2020Scenario } from "./scenario.js";
import { settingsProblem, settingsSchema } from "./settings.js";
import { drawSupply } from "./supply.js";

const settingsOf = settingsSchema.strip();

/** Draws a world as the league does. The same options and seed give the same scenario. */
export function generateSCML2020(options: SCML2020Options, seed: Seed): SCML2020Scenario {
  const recipe = resolveOptions(options);
  const random = new Random(seed).fork("scenario");
  const chain = drawChain(recipe, random);
  const { nDays, nLines, levels } = chain;
  const settings = settingsOf.parse({
    ...recipe,
    inventoryValuationTrading: drawReal(recipe.inventoryValuationTrading, random),
    inventoryValuationCatalog: drawReal(recipe.inventoryValuationCatalog, random),
    exogenousHorizon: clamp(Math.trunc(drawReal(recipe.horizon, random) * nDays), 1, nDays),
  });
  const problem = settingsProblem(settings, nDays);
  if (problem) refuseOptions(problem);

  const supply = drawSupply(chain, recipe, random);
  const valuation = settings.inventoryValuationTrading + settings.inventoryValuationCatalog;
  const { supplies, sales, catalogPrices, balances } =
    recipe.exogenousGenerationMethod === "profitable"
      ? profitableEconomy(chain, supply, recipe, random)
      : guaranteedEconomy(chain, supply, recipe, valuation, random);
  if (catalogPrices.some((price) => price > LIMITS.price / 10))
    refuseOptions("prices grow too large along this chain: use fewer levels or lower margins");

  const control = recipe.forceSigning ? 0 : drawReal(recipe.exogenousControl, random);
  const days = [...supplies, ...sales].flat();
  if (sum(days.map(({ units }) => 1 + countPieces(units, control))) > LIMITS.contracts)
    refuseOptions(`they give over ${LIMITS.contracts} exogenous contracts: lower exogenousControl`);
  const lastLevel = levels[levels.length - 1];
  const ends = [
    { first: 0, flows: supplies, surplus: recipe.exogenousSupplySurplus, product: 0 },
    {
      first: lastLevel.first,
      flows: sales,
      surplus: recipe.exogenousSalesSurplus,
      product: levels.length,
    },
  ];
  const exogenous = ends.flatMap(({ first, flows, surplus, product }) => {
    const extra = surplusOf(flows, drawReal(surplus, random), catalogPrices[product], random);
    return [...contractsOf(flows, first, control, random), ...contractsOf(extra, first, 0, random)];
  });

  const given =
    recipe.initialBalance === undefined
      ? undefined
      : drawEach(recipe.initialBalance, chain.nFactories, drawInteger, random);
  return {
    formatVersion: SCENARIO_VERSION,
    game: GAME,
    rules: recipe.rules,
    nDays,
    settings,
    catalogPrices: [...catalogPrices],
    processes: levels.map(({ inputs, outputs }) => ({ inputs, outputs })),
    factories: levels.flatMap(({ first, costs }, level) =>
      costs.map((cost, place) => ({
        level,
        lineCosts: times(nLines, () => cost),
        initialBalance: given?.[first + place] ?? balances[level],
      })),
    ),
    exogenous,
  };
}

/** The more pieces a day's units come in, the finer an agent's choice of how many to sign for. */
function countPieces(units: number, control: number): number {
  return Math.trunc(1 + control * (units - 1));
}

function contractsOf(
  flows: Flows,
  first: number,
  control: number,
  random: Random,
): ExogenousSpec[] {
  const contracts: ExogenousSpec[] = [];
  for (const [place, days] of flows.entries()) {
    for (const [day, { units, price }] of days.entries()) {
      const nPieces = countPieces(units, control);
      for (const quantity of nPieces > 1 ? random.scatter(units, nPieces) : [units])
        if (quantity > 0)
          contracts.push({ day, factory: first + place, quantity, unitPrice: price });
    }
  }
  return contracts;
}

/** Further units for each factory, on any day, at one price near the catalog's. */
function surplusOf(flows: Flows, share: number, catalogPrice: number, random: Random): Flows {
  if (share === 0) return [];
  return flows.map((days) => {
    const total = roundHalfEven(share * sum(days.map(({ units }) => units)));
    const price = random.integer(Math.trunc(0.8 * catalogPrice), Math.trunc(1.2 * catalogPrice));
    return random.scatter(total, days.length).map((units) => ({ units, price }));
  });
}
