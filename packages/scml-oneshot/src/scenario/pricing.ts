import { sum } from "./draws.js";
import type { Recipe } from "./options.js";

export const RAW_MATERIAL_PRICE = 10;

/** What one level is expected to spend and to ask, if every unit supplied passes through it. */
export interface LevelPlan {
  /** Over the whole game. */
  readonly spending: number;
  /** Of its output, by day. */
  readonly prices: readonly number[];
  readonly catalogPrice: number;
}

/** Prices each level's output at its costs plus its margin, from the raw material up. */
export function planLevels(
  supplies: readonly number[],
  levels: readonly { readonly costs: readonly number[]; readonly margin: number }[],
  priceBasis: Recipe["priceBasis"],
): LevelPlan[] {
  const basis = PRICE_BASES[priceBasis];
  let bills = supplies.map((units) => RAW_MATERIAL_PRICE * units);
  let inputPrice = RAW_MATERIAL_PRICE;
  return levels.map(({ costs, margin }, level) => {
    const cost = Math.trunc(basis(costs));
    const spending = bills.map((bill, day) => bill + cost * supplies[day]);
    bills = spending.map((spent) => Math.ceil(spent * (1 + margin)));

    // A day with no supply has no price of its own.
    const nominal = Math.ceil((inputPrice + cost) * (1 + margin));
    const prices = bills.map((bill, day) =>
      supplies[day] ? Math.ceil(bill / supplies[day]) : nominal,
    );
    const firstDay = Math.min(level + 1, prices.length - 1);
    inputPrice = Math.max(1, Math.ceil(basis(prices.slice(firstDay))));
    return { spending: sum(spending), prices, catalogPrice: inputPrice };
  });
}

export const PRICE_BASES: Readonly<
  Record<Recipe["priceBasis"], (values: readonly number[]) => number>
> = {
  max: (values) => Math.max(...values),
  min: (values) => Math.min(...values),
  mean: (values) => sum(values) / values.length,
  median: (values) => {
    const sorted = values.toSorted((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  },
};
