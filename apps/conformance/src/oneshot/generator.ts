import type { Scenario } from "@haggle/scml-oneshot/family";
import { mean, standardDeviation } from "@haggle/stats";
import { Sample } from "../compare.js";
import type { CaseContext } from "../kind.js";
import { gameFor, rulesOf } from "./scenario.js";

interface Input {
  readonly preset: string;
  readonly nDays: number | null;
  readonly agentsPerLevel: readonly number[] | null;
}

/** The generator's distributions. */
export function runGenerator(
  { preset, nDays, agentsPerLevel }: Input,
  context: CaseContext,
): unknown {
  const options = {
    preset,
    rules: rulesOf(context),
    nDays: nDays ?? undefined,
    agentsPerLevel: agentsPerLevel ?? undefined,
  };
  const worlds = Array.from({ length: 2 * context.sampleSize }, (_, seed) =>
    measure(gameFor(preset).generate(options, seed)),
  );
  const names = Object.keys(worlds[0]);
  return Object.fromEntries(
    names.map((name) => [name, new Sample(worlds.map((world) => world[name]))]),
  );
}

function deviation(values: readonly number[]): number {
  return standardDeviation(values, { population: true });
}

function measure(scenario: Scenario): Record<string, number> {
  const { nDays, catalogPrices, factories, exogenous } = scenario;
  const nLevels = catalogPrices.length - 1;
  const first = factories.filter(({ level }) => level === 0);
  const last = factories.filter(({ level }) => level === nLevels - 1);
  const prices = (level: number): number[] =>
    exogenous
      .filter(({ factory }) => factories[factory].level === level)
      .map(({ unitPrice }) => unitPrice);
  const supplyPrices = prices(0);
  const salePrices = prices(nLevels - 1);

  const table = factories.map(() => new Array<number>(nDays).fill(0));
  for (const { factory, day, quantity } of exogenous) table[factory][day] += quantity;
  const quantities = (name: string, rows: readonly number[][]): Record<string, number> => ({
    [`${name}Quantity`]: mean(rows.flat()),
    [`${name}SdOverDays`]: mean(rows.map(deviation)),
    [`${name}SdOverAgents`]: deviation(rows.map(mean)),
    [`${name}ZeroShare`]: mean(rows.flat().map((quantity) => Number(quantity === 0))),
  });

  return {
    nDays,
    nLevels,
    nAgents: factories.length,
    firstLevelCost: mean(first.map((factory) => factory.productionCost)),
    lastLevelCost: mean(last.map((factory) => factory.productionCost)),
    catalogPrice1: catalogPrices[1],
    catalogPriceFinal: catalogPrices[nLevels],
    firstLevelBalancePerDay: first[0].initialBalance / nDays,
    lastLevelBalancePerDay: last[0].initialBalance / nDays,
    supplyPrice: mean(supplyPrices),
    supplyPriceSd: deviation(supplyPrices),
    salePriceOverCatalog: mean(salePrices) / catalogPrices[nLevels],
    salePriceCv: deviation(salePrices) / mean(salePrices),
    shortfallMean: mean(factories.map((factory) => factory.shortfallPenalty.mean)),
    shortfallDev: mean(factories.map((factory) => factory.shortfallPenalty.dev)),
    disposalMean: mean(factories.map((factory) => factory.disposalCost.mean)),
    disposalDev: mean(factories.map((factory) => factory.disposalCost.dev)),
    storageMean: mean(factories.map((factory) => factory.storageCost.mean)),
    ...quantities("supply", table.slice(0, first.length)),
    ...quantities("sale", table.slice(-last.length)),
  };
}
