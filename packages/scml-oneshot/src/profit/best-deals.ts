import type { Deals } from "./deals.js";
import type { Lot } from "./profit.js";

interface Choice {
  readonly lots: readonly Lot[];
  readonly worth: number;
}

/**
 * The most profitable part of some deals. Of the purchases with one total only the cheapest can be
 * best, and the best sales to go with them depend only on how many units can then be made.
 */
export function bestDeals(offered: Deals, nLines: number, profit: (deals: Deals) => number): Deals {
  const cheapFirst = offered.purchases.toSorted((a, b) => a.unitPrice - b.unitPrice);
  const dearFirst = offered.sales.toSorted((a, b) => b.unitPrice - a.unitPrice);
  const salesByCapacity = new Map<number, readonly Lot[]>();

  let best = { purchases: [] as readonly Lot[], sales: [] as readonly Lot[], worth: -Infinity };
  for (const [bought, { lots: purchases }] of bestByTotal(cheapFirst, nLines, saving)) {
    const worthOf = (sales: readonly Lot[]): number =>
      profit({ purchases: [...purchases], sales: [...sales] });
    const capacity = Math.min(bought, nLines);
    const sales =
      salesByCapacity.get(capacity) ?? worthiest(bestByTotal(dearFirst, nLines, worthOf));
    salesByCapacity.set(capacity, sales);
    const worth = worthOf(sales);
    if (worth > best.worth) best = { purchases, sales, worth };
  }
  return { purchases: [...best.purchases], sales: [...best.sales] };
}

/**
 * For each total quantity, the worthiest lots that add up to it. They come best price first, so
 * once a choice fills the lines, a later lot can only add to the leftover or the shortfall.
 */
function bestByTotal(
  lots: readonly Lot[],
  nLines: number,
  worthOf: (lots: readonly Lot[]) => number,
): Map<number, Choice> {
  const choices = new Map<number, Choice>([[0, { lots: [], worth: worthOf([]) }]]);
  for (const lot of lots) {
    for (const [total, choice] of [...choices]) {
      if (total >= nLines) continue;
      const extended = [...choice.lots, lot];
      const worth = worthOf(extended);
      if (worth > (choices.get(total + lot.quantity)?.worth ?? -Infinity))
        choices.set(total + lot.quantity, { lots: extended, worth });
    }
  }
  return choices;
}

function saving(purchases: readonly Lot[]): number {
  return purchases.reduce((total, lot) => total - lot.quantity * lot.unitPrice, 0);
}

function worthiest(choices: ReadonlyMap<number, Choice>): readonly Lot[] {
  return [...choices.values()].reduce((best, next) => (next.worth > best.worth ? next : best)).lots;
}
