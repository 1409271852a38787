import { clamp } from "@haggle/core";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { count, factor, nonNegative, positive, whole } from "../modelling/schemas.js";
import { tabulate } from "../vectors.js";

/** A mine that produces and sells by thresholds on a mean-reverting price. */
export const ironOre = defineModel({
  id: "IRONORE",
  title: "Iron ore production",
  factors: {
    meanPrice: factor(positive, 100, "price to which the market reverts"),
    minPrice: factor(nonNegative, 0, "lowest price"),
    maxPrice: factor(positive, 200, "highest price"),
    stDev: factor(positive, 7.5, "standard deviation of a day's change in price"),
    capacity: factor(count, 10_000, "room for stock"),
    holdingCost: factor(positive, 1, "cost of holding a unit for a day"),
    prodCost: factor(positive, 100, "cost of producing a unit"),
    maxProdPerday: factor(count, 100, "most production in a day"),
    priceProd: factor(nonNegative, 80, "price from which production starts"),
    invenStop: factor(whole, 7000, "stock at which production stops"),
    priceStop: factor(nonNegative, 40, "price below which production stops"),
    priceSell: factor(nonNegative, 100, "price from which all stock is sold"),
    nDays: factor(count, 365, "days"),
  },
  rules: (f) => [
    (f.minPrice <= f.meanPrice && f.meanPrice <= f.maxPrice) ||
      "meanPrice must lie from minPrice to maxPrice",
  ],
  generators: 1,
  inputs: (f, [market]) => ({ priceChange: (drift: number) => market.normal(drift, f.stDev) }),
  replicate(f, draw) {
    let price = f.meanPrice;
    let stock = 0;
    let produced = 0;
    const total = { profit: 0, producingDays: 0, held: 0 };
    for (let day = 1; day < f.nDays; day++) {
      const gap = f.meanPrice - price;
      const drift = Math.sign(gap) * Math.sqrt(Math.sqrt(Math.abs(gap)));
      price = clamp(price + draw.priceChange(drift), f.minPrice, f.maxPrice);
      const running = stock < f.invenStop && price >= (produced > 0 ? f.priceStop : f.priceProd);
      produced = running ? Math.min(f.maxProdPerday, f.capacity - stock) : 0;
      stock += produced;
      if (price >= f.priceSell) {
        total.profit += stock * price;
        stock = 0;
      }
      total.profit -= f.prodCost * produced + f.holdingCost * stock;
      total.producingDays += Number(produced > 0);
      total.held += stock;
    }
    return {
      responses: {
        totalProfit: total.profit,
        fracProducing: total.producingDays / f.nDays,
        meanStock: total.held / f.nDays,
      },
    };
  },
});

export const priceAndStockThresholds = defineProblem({
  id: "IRONORE-1",
  title: "A mine's thresholds on price and stock",
  model: ironOre,
  goal: "max",
  discrete: [false, true, false, false],
  budget: 1000,
  initial: () => [80, 7000, 40, 100],
  bounds: () => [0, Infinity],
  decide: ([priceProd, invenStop, priceStop, priceSell]) => ({
    priceProd,
    invenStop,
    priceStop,
    priceSell,
  }),
  objective: ({ responses }) => responses.totalProfit,
  randomPoint: (random) => [
    random.lognormal(10, 200),
    Math.round(random.lognormal(1000, 10_000)),
    random.lognormal(10, 200),
    random.lognormal(10, 200),
  ],
});

export const priceThresholds = defineProblem({
  id: "IRONORECONT-1",
  title: "A mine's thresholds on price",
  model: ironOre,
  goal: "max",
  budget: 1000,
  initial: () => [80, 40, 100],
  bounds: () => [0, Infinity],
  decide: ([priceProd, priceStop, priceSell]) => ({ priceProd, priceStop, priceSell }),
  objective: ({ responses }) => responses.totalProfit,
  randomPoint: (random) => tabulate(3, () => random.lognormal(10, 1000)),
});
