import type { Random } from "@haggle/core";
import { drawReal, spread, sum, times } from "@haggle/scml-oneshot/family";
import { RULES } from "../rules.js";
import type { Chain } from "./chain.js";
import { type Recipe, refuseOptions } from "./options.js";

export const RAW_MATERIAL_PRICE = 10;

/** Shares daily totals among the factories at one end of the chain: `result[factory][day]`. */
export function shareOut(
  totals: readonly number[],
  nFactories: number,
  side: "Supply" | "Sales",
  recipe: Recipe,
  random: Random,
): number[][] {
  const steadiness = side === "Supply" ? recipe.supplyPredictability : recipe.salesPredictability;
  const predictability = drawReal(steadiness, random);
  const equal = recipe[`equalExogenous${side}`];
  const byDay = spread(totals, { nFactories, predictability, equal, cap: Infinity }, random);
  return times(nFactories, (factory) => byDay.map((shares) => shares[factory]));
}

/** The raw material of each first-level factory, by day. None comes too late to be sold. */
export function drawSupply(chain: Chain, recipe: Recipe, random: Random): number[][] {
  const { nDays, nLines, levels } = chain;
  const [{ costs, inputs }] = levels;
  const supplyDays = nDays - levels.length;
  const feasible =
    recipe.exogenousGenerationMethod === "guaranteed-profit" &&
    !RULES[recipe.rules].generatorIgnoresCapacity;
  const totals = times(nDays, (day) => {
    if (day >= supplyDays) return 0;
    return feasible ? narrowest(chain, day) : levels[0].capacity[day] * inputs;
  });

  const supply = shareOut(totals, costs.length, "Supply", recipe, random);
  for (const days of supply) {
    days.fill(0, supplyDays);
    let excess = sum(days) - nLines * inputs * supplyDays;
    for (let day = supplyDays - 1; excess > 0; day--) {
      const cut = Math.min(excess, days[day]);
      days[day] -= cut;
      excess -= cut;
    }
  }
  if (supply.every((days) => sum(days) === 0))
    refuseOptions("productivity leaves no raw material at all: raise it, nLines or nDays");
  return supply;
}

/** The most raw material of one day that every level has the lines for. */
function narrowest({ levels }: Chain, day: number): number {
  return levels.reduceRight(
    (wanted, { capacity, inputs, outputs }, level) =>
      Math.min(capacity[day + level], Math.floor(wanted / outputs)) * inputs,
    Infinity,
  );
}
