import type { Random } from "@haggle/core";
import { drawReal, LIMITS, PRICE_BASES, sum, times } from "@haggle/scml-oneshot/family";
import { RULES } from "../rules.js";
import { type Chain, drawMargins, type Economy } from "./chain.js";
import { type Recipe, refuseOptions } from "./options.js";
import { RAW_MATERIAL_PRICE, shareOut } from "./supply.js";

/** Sales are shared out a unit at a time. */
const MAX_UNITS = 50_000_000;

/** Follows each day's supply up the chain, and prices it at each level's costs plus its margin. */
export function profitableEconomy(
  { nDays, levels }: Chain,
  supply: readonly (readonly number[])[],
  recipe: Recipe,
  random: Random,
): Economy {
  const basis = PRICE_BASES[recipe.priceBasis];
  const margins = drawMargins(recipe, levels.length, random);
  const cash = drawReal(recipe.cashFactor, random);
  const capped = !RULES[recipe.rules].generatorIgnoresCapacity;
  const catalogPrices = [RAW_MATERIAL_PRICE];
  const balances: number[] = [];

  // All of these go by the day on which the raw material came.
  let units = times(nDays - levels.length, (day) => sum(supply.map((days) => days[day])));
  let bills = units.map((count) => RAW_MATERIAL_PRICE * count);
  let prices: number[] = [];
  let demand = units;
  for (const [level, { costs, inputs, outputs, capacity }] of levels.entries()) {
    const cost = Math.trunc(basis(costs));
    const runs = units.map((count) => Math.floor(count / inputs));
    const spending = bills.map((bill, day) => bill + cost * runs[day]);
    units = runs.map((count) => count * outputs);
    bills = spending.map((spent) => Math.ceil(spent * (1 + margins[level])));
    prices = bills.map((bill, day) => (units[day] ? Math.ceil(bill / units[day]) : 0));
    demand = demand.map((count, day) => {
      const most = capped ? capacity[day + level] : Infinity;
      return Math.min(most, Math.floor(count / inputs)) * outputs;
    });
    catalogPrices.push(Math.ceil(basis(prices)));
    balances.push(Math.ceil(Math.ceil(sum(spending) / costs.length) * cash));
  }

  if (sum(demand) > MAX_UNITS || demand.some((count) => count > LIMITS.quantity))
    refuseOptions("processOutputs multiplies the goods beyond what can be sold: lower it");

  const delayed = (values: readonly number[]): number[] => [...levels.map(() => 0), ...values];
  const salePrices = delayed(prices);
  const sellers = levels[levels.length - 1].costs.length;
  return {
    supplies: supply.map((days) =>
      days.map((count) => ({ units: count, price: RAW_MATERIAL_PRICE })),
    ),
    sales: shareOut(delayed(demand), sellers, "Sales", recipe, random).map((days) =>
      days.map((count, day) => ({ units: count, price: salePrices[day] })),
    ),
    catalogPrices,
    balances,
  };
}
