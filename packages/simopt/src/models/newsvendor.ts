import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, nonNegative, positive } from "../modelling/schemas.js";

/** One order against a Burr type XII demand. */
export const newsvendor = defineModel({
  id: "CNTNEWS",
  title: "Continuous newsvendor",
  factors: {
    purchasePrice: factor(positive, 5, "cost of a unit"),
    salesPrice: factor(positive, 9, "price of a unit sold"),
    salvagePrice: factor(positive, 1, "worth of a unit left over"),
    orderQuantity: factor(nonNegative, 0.5, "quantity ordered"),
    burrC: factor(positive, 2, "first shape of the demand"),
    burrK: factor(positive, 20, "second shape of the demand"),
  },
  rules: (f) => [
    f.salvagePrice < f.purchasePrice || "salvagePrice must be below purchasePrice",
    f.purchasePrice < f.salesPrice || "purchasePrice must be below salesPrice",
  ],
  generators: 1,
  inputs: (f, [demands]) => ({
    demand: () => ((1 - demands.next()) ** (-1 / f.burrK) - 1) ** (1 / f.burrC),
  }),
  replicate({ orderQuantity, purchasePrice, salesPrice, salvagePrice }, draw) {
    const demand = draw.demand();
    const sold = Math.min(orderQuantity, demand);
    const short = demand > orderQuantity;
    return {
      responses: {
        profit:
          salesPrice * sold + salvagePrice * (orderQuantity - sold) - purchasePrice * orderQuantity,
        stockoutQty: demand - sold,
        stockout: Number(short),
      },
      gradients: { profit: { orderQuantity: (short ? salesPrice : salvagePrice) - purchasePrice } },
    };
  },
});

export const newsvendorOrder = defineProblem({
  id: "CNTNEWS-1",
  title: "The newsvendor's order",
  model: newsvendor,
  goal: "max",
  budget: 1000,
  initial: () => [0],
  bounds: () => [0, Infinity],
  decide: ([orderQuantity]) => ({ orderQuantity }),
  objective: ({ responses }) => responses.profit,
  gradient: ({ gradients }) => [gradients.profit.orderQuantity],
  randomPoint: (random) => [random.exponential(1)],
});
