import { type Random, roundHalfEven } from "@haggle/core";
import { drawReal, sum, times } from "@haggle/scml-oneshot/family";
import { type Chain, drawMargins, type Economy, type Flows, type Level } from "./chain.js";
import { type Recipe, refuseOptions } from "./options.js";
import { RAW_MATERIAL_PRICE } from "./supply.js";

const MAX_REDRAWS = 100;
const RAW_MATERIAL_DEVIATION = 0.5;

/** What one factory buys, by day. */
interface Purchases {
  readonly units: number[];
  readonly bills: number[];
}

/** One factory's part in the planned run. */
interface Plan extends Purchases {
  readonly cost: number;
  readonly runs: readonly number[];
  readonly sales: Flows[number];
}

/** Plans a run of the whole chain, until in one of them everyone stays solvent and profits. */
export function guaranteedEconomy(
  chain: Chain,
  supply: readonly (readonly number[])[],
  recipe: Recipe,
  valuation: number,
  random: Random,
): Economy {
  for (let attempt = 0; attempt <= MAX_REDRAWS; attempt++) {
    const price = (): number =>
      roundHalfEven(random.normal(RAW_MATERIAL_PRICE, RAW_MATERIAL_DEVIATION));
    const supplies = supply.map((days) => days.map((units) => ({ units, price: price() })));
    const plans = planRun(chain, supplies, recipe, random);
    const sales = plans[plans.length - 1].map((plan) => plan.sales);
    const catalogPrices = [...plans, sales.map(purchasesOf)].map(meanPrice);
    const cash = drawReal(recipe.cashFactor, random);
    const balances = plans.map((level, place) => {
      const outlays = level.map((plan) => outlay(plan, chain.levels[place]));
      return Math.ceil(cash * Math.max(...outlays));
    });
    const thrives = (plan: Plan, level: number): boolean =>
      gain(plan, chain.levels[level], balances[level], valuation * catalogPrices[level]) > 0;
    if (
      recipe.initialBalance !== undefined ||
      plans.every((level, place) => level.every((plan) => thrives(plan, place)))
    )
      return { supplies, sales, catalogPrices, balances };
  }
  return refuseOptions(
    `guaranteed-profit found no run in ${MAX_REDRAWS} in which every factory profits: use levels of one size, more days or more cash`,
  );
}

function purchasesOf(days: Flows[number]): Purchases {
  return {
    units: days.map(({ units }) => units),
    bills: days.map(({ units, price }) => units * price),
  };
}

function meanPrice(buyers: readonly Purchases[]): number {
  const total = (name: keyof Purchases): number => sum(buyers.map((buyer) => sum(buyer[name])));
  return Math.trunc(total("bills") / Math.max(1, total("units")));
}

/** By level and factory. Each runs its lines as early as it can, and sells the next day. */
function planRun(chain: Chain, supplies: Flows, recipe: Recipe, random: Random): Plan[][] {
  const { nDays, nLines, levels } = chain;
  const margins = drawMargins(recipe, chain.nFactories, random);
  let incoming = supplies.map(purchasesOf);
  return levels.map(({ first, costs, inputs, outputs }, level) => {
    const end = nDays - levels.length + level;
    const plans = incoming.map(({ units, bills }, place): Plan => {
      const cost = costs[place];
      let stock = 0;
      const runs = times(nDays, (day) => {
        stock += units[day];
        const count = day < end ? Math.min(nLines, Math.floor(stock / inputs)) : 0;
        stock -= count * inputs;
        return count;
      });
      const sales = times(nDays, (day) => {
        const count = runs[day - 1] ?? 0;
        const perRun = count ? (bills[day - 1] / count + cost) * (1 + margins[first + place]) : 0;
        return { units: count * outputs, price: Math.max(1, Math.ceil(perRun / outputs)) };
      });
      return { units, bills, cost, runs, sales };
    });
    const next = levels[level + 1];
    if (next) incoming = deal(plans, next, end, recipe.costRelativity, random);
    return plans;
  });
}

/** Shares the sellers' output among the next level: by cost at first, and evenly towards the end. */
function deal(
  sellers: readonly Plan[],
  { costs }: Level,
  end: number,
  relativity: number,
  random: Random,
): Purchases[] {
  const nDays = sellers[0].sales.length;
  const blank = (): number[] => times(nDays, () => 0);
  const buyers = costs.map((): Purchases => ({ units: blank(), bills: blank() }));
  const top = Math.max(...costs);
  const leanings = costs.map((cost) => (top > 0 ? (cost / top) ** relativity : 1));
  for (let day = 0; day < end; day++) {
    const weights = leanings.map((leaning) => (end - day) * leaning + day);
    const total = sum(weights);
    for (const { units, price } of sellers.map(({ sales }) => sales[day + 1])) {
      const shares = weights.map((weight) => Math.floor((units * weight) / total + 1e-9));
      const rest = random.scatter(units - sum(shares), shares.length);
      for (const [place, buyer] of buyers.entries()) {
        buyer.units[day + 1] += shares[place] + rest[place];
        buyer.bills[day + 1] += (shares[place] + rest[place]) * price;
      }
    }
  }
  return buyers;
}

/** What a factory would pay for its input, and to process all of it. */
function outlay({ units, bills, cost }: Plan, { inputs }: Level): number {
  return sum(bills) + (cost * sum(units)) / inputs;
}

/** Its profit, with leftover input at `stockValue` a unit; `-Infinity` if its money runs out. */
function gain(plan: Plan, { inputs }: Level, start: number, stockValue: number): number {
  const { units, bills, cost, runs, sales } = plan;
  let balance = start;
  for (const [day, sale] of sales.entries()) {
    balance += sale.units * sale.price - bills[day] - cost * runs[day];
    if (balance < 0) return -Infinity;
  }
  return balance - start + stockValue * (sum(units) - inputs * sum(runs));
}
