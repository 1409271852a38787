import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import {
  count,
  factor,
  listOf,
  nonNegative,
  oneForEach,
  positive,
  real,
  size,
  withinEventLimit,
} from "../modelling/schemas.js";
import { dot, filled, minus, sum, tabulate } from "../vectors.js";

const EULER_GAMMA = 0.5772156649015329;

/** Customers substitute among the products still in stock (Mahajan and van Ryzin 2001). */
export const dynamicNewsvendor = defineModel({
  id: "DYNAMNEWS",
  title: "Newsvendor with substitution",
  factors: {
    numProd: factor(size, 10, "products"),
    numCustomer: factor(count, 30, "customers"),
    cUtility: factor(
      listOf(real),
      tabulate(10, (product) => 6 + product),
      "mean utility of each product",
    ),
    mu: factor(positive, 1, "scale of the Gumbel noise in utilities"),
    initLevel: factor(listOf(nonNegative), filled(10, 3), "stock of each product"),
    price: factor(listOf(positive), filled(10, 9), "price of each product"),
    cost: factor(listOf(positive), filled(10, 5), "cost of each product"),
  },
  rules: ({ numProd, numCustomer, cUtility, initLevel, price, cost }) => [
    ...oneForEach("product", numProd, { cUtility, initLevel, price, cost }),
    withinEventLimit("numProd times numCustomer", numProd * numCustomer),
  ],
  generators: 1,
  inputs: (f, [tastes]) => ({
    utility: (product: number) => f.cUtility[product] + tastes.gumbel(-EULER_GAMMA * f.mu, f.mu),
  }),
  replicate(f, draw) {
    const stock = [...f.initLevel];
    for (let customer = 0; customer < f.numCustomer; customer++) {
      let favourite = -1;
      let best = 0;
      for (let product = 0; product < f.numProd; product++) {
        const utility = draw.utility(product);
        if (stock[product] > 0 && utility > best) {
          favourite = product;
          best = utility;
        }
      }
      if (favourite >= 0) stock[favourite] = Math.max(0, stock[favourite] - 1);
    }
    const sold = minus(f.initLevel, stock);
    return {
      responses: {
        profit: dot(f.price, sold) - dot(f.cost, f.initLevel),
        nProdStockout: stock.filter((left) => left === 0).length,
        nMissedOrders: f.numCustomer - sum(sold),
        fillRate: sum(sold) / f.numCustomer,
      },
    };
  },
});

export const assortment = defineProblem({
  id: "DYNAMNEWS-1",
  title: "Stock of each product, under substitution",
  model: dynamicNewsvendor,
  goal: "max",
  budget: 1000,
  initial: (f) => filled(f.numProd, 3),
  bounds: () => [0, Infinity],
  decide: (x) => ({ initLevel: [...x] }),
  objective: ({ responses }) => responses.profit,
  randomPoint: (random, f) => tabulate(f.numProd, () => random.uniform(0, 10)),
});
