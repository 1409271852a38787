import type { Process, Product } from "./production.js";
import type { Scenario } from "./scenario.js";

/** The products and processes as the bulletin board shows them. */
export interface Catalog {
  readonly products: readonly Product[];
  readonly processes: readonly Process[];
}

/** Derives the prices and costs that a scenario leaves out, floors them all, and erases the secret. */
export function catalogOf(scenario: Scenario): Catalog {
  const { moneyResolution, catalogPricesArePublic, processCostsArePublic } = scenario.settings;
  const shown = (value: number | null, isPublic: boolean): number | null =>
    value === null || !isPublic ? null : Math.floor(value / moneyResolution) * moneyResolution;
  const costs = meanCosts(scenario);
  const prices = derivePrices(scenario, costs);
  return deepFrozen({
    products: scenario.products.map(({ level }, id) => ({
      level,
      catalogPrice: shown(prices[id], catalogPricesArePublic),
    })),
    processes: scenario.processes.map((process, id) => ({
      ...structuredClone(process),
      historicalCost: shown(process.historicalCost ?? costs[id], processCostsArePublic),
    })),
  });
}

/** By process: the mean cost of its profiles, or `null` if no factory can run it. */
function meanCosts({ processes, factories }: Scenario): (number | null)[] {
  const tallies = processes.map(() => ({ sum: 0, count: 0 }));
  for (const { profiles } of factories) {
    for (const { process, cost } of profiles) {
      tallies[process].sum += cost;
      tallies[process].count++;
    }
  }
  return tallies.map(({ sum, count }) => (count === 0 ? null : sum / count));
}

function derivePrices(
  { products, processes, settings }: Scenario,
  costs: readonly (number | null)[],
): (number | null)[] {
  const prices = products.map(({ catalogPrice }) => catalogPrice);
  const inLevelOrder = [...products.keys()].sort((a, b) => products[a].level - products[b].level);
  for (const id of inLevelOrder.filter((each) => prices[each] === null)) {
    const unitCosts = processes.flatMap(({ inputs, outputs }, process) => {
      const made = outputs.find(({ product }) => product === id);
      const cost = costs[process];
      if (!made || cost === null) return [];
      const bill = inputs.reduce(
        (sum, { product, quantity }) => sum + (prices[product] ?? settings.defaultPrice) * quantity,
        0,
      );
      return [(bill + cost) / made.quantity];
    });
    if (unitCosts.length === 0) continue;
    const mean = unitCosts.reduce((sum, cost) => sum + cost) / unitCosts.length;
    prices[id] = mean * (1 + settings.catalogProfit);
  }
  return prices;
}

/** Freezes plain data through and through, so that all agents can be shown the same copy. */
export function deepFrozen<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(value).forEach(deepFrozen);
  return Object.freeze(value);
}
