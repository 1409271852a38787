import { floorDivide } from "@haggle/core";

/** Some units at one price. */
export interface Lot {
  readonly quantity: number;
  readonly unitPrice: number;
}

/** Everything about a factory's day that its profit depends on, but for its negotiated deals. */
export interface Conditions {
  readonly nLines: number;
  readonly productionCost: number;
  readonly balance: number;
  readonly inventory: number;
  readonly exogenousInputQuantity: number;
  readonly exogenousInputPrice: number;
  readonly exogenousOutputQuantity: number;
  readonly exogenousOutputPrice: number;
  readonly disposalCost: number;
  readonly storageCost: number;
  readonly shortfallPenalty: number;
  readonly inputScale: number | null;
  readonly outputScale: number | null;
  readonly storageScale: number | null;
  readonly cashLimitForgetsProduction: boolean;
}

/** A day's profit, term by term. */
export interface ProfitTerms {
  /** `revenue` less everything paid. */
  readonly profit: number;
  /** For the units produced. They go to the dearest sales first. */
  readonly revenue: number;
  /** The value of the units sold but not produced, which the seller does not get. */
  readonly forfeited: number;
  readonly purchasesPaid: number;
  readonly productionPaid: number;
  readonly shortfallPaid: number;
  readonly disposalPaid: number;
  readonly storagePaid: number;
  /** Units bought, with exogenous supply and stock. */
  readonly totalInput: number;
  /** Units sold, with exogenous sales. */
  readonly totalOutput: number;
  readonly produced: number;
  readonly shortfallQuantity: number;
  readonly leftover: number;
}

/** The league's profit function. It takes over both lists, and adds to and reorders them. */
export function computeProfit(day: Conditions, purchases: Lot[], sales: Lot[]): ProfitTerms {
  // Stock is free, and is averaged with the exogenous supply.
  purchases.push(pooled(day.exogenousInputQuantity + day.inventory, day.exogenousInputPrice));
  sales.push(pooled(day.exogenousOutputQuantity, day.exogenousOutputPrice));
  sortByPrice(purchases, 1);
  sortByPrice(sales, -1);

  const cost = day.productionCost;
  let purchasesPaid = 0;
  let totalInput = 0;
  let affordable = day.balance < 0 ? 0 : Infinity;
  for (const { quantity, unitPrice } of purchases) {
    const committed = purchasesPaid + (day.cashLimitForgetsProduction ? 0 : totalInput * cost);
    if (
      affordable === Infinity &&
      committed + unitPrice * quantity + quantity * cost > day.balance
    ) {
      affordable = totalInput + floorDivide(day.balance - committed, unitPrice + cost);
    }
    purchasesPaid += unitPrice * quantity;
    totalInput += quantity;
  }

  const producible = Math.min(affordable, totalInput, day.nLines);
  let produced = 0;
  let revenue = 0;
  let totalOutput = 0;
  let salesValue = 0;
  for (const { quantity, unitPrice } of sales) {
    const filled = Math.min(quantity, producible - produced);
    produced += filled;
    revenue += filled * unitPrice;
    totalOutput += quantity;
    salesValue += quantity * unitPrice;
  }

  const shortfallQuantity = totalOutput - produced;
  const leftover = totalInput - produced;
  const meanCost = totalInput ? purchasesPaid / totalInput : 0;
  const meanPrice = totalOutput ? salesValue / totalOutput : 0;
  const productionPaid = cost * produced;
  const disposalPaid = (day.inputScale ?? meanCost) * (day.disposalCost * leftover);
  const storagePaid = (day.storageScale ?? meanCost) * (day.storageCost * leftover);
  const shortfallPaid = (day.outputScale ?? meanPrice) * (day.shortfallPenalty * shortfallQuantity);
  return {
    profit: revenue - purchasesPaid - productionPaid - disposalPaid - storagePaid - shortfallPaid,
    revenue,
    forfeited: salesValue - revenue,
    purchasesPaid,
    productionPaid,
    shortfallPaid,
    disposalPaid,
    storagePaid,
    totalInput,
    totalOutput,
    produced,
    shortfallQuantity,
    leftover,
  };
}

/** The share of its sales that a factory cannot make, given the units that it negotiated. */
export function breachLevel(day: Conditions, bought: number, sold: number): number {
  const available = Math.min(bought + day.exogenousInputQuantity + day.inventory, day.nLines);
  const owed = sold + day.exogenousOutputQuantity;
  return owed > available ? (owed - available) / owed : 0;
}

/** One lot at the mean price of `quantity` units that cost `total`. */
export function pooled(quantity: number, total: number): Lot {
  return { quantity, unitPrice: quantity ? total / quantity : 0 };
}

const SHORT_LIST = 24;

/** Stable. Agents call this for every subset of their offers, where the built-in sort is slow. */
function sortByPrice(lots: Lot[], direction: 1 | -1): void {
  if (lots.length > SHORT_LIST) {
    lots.sort((a, b) => direction * (a.unitPrice - b.unitPrice));
    return;
  }
  for (let next = 1; next < lots.length; next++) {
    const lot = lots[next];
    let place = next;
    for (; place > 0 && direction * (lots[place - 1].unitPrice - lot.unitPrice) > 0; place--) {
      lots[place] = lots[place - 1];
    }
    lots[place] = lot;
  }
}
