// An agent for SCML 2020, made of built-in strategies and a signing rule of its own.
//   haggle compare scml2020 examples/scml2020-agent.ts satisficer
import {
  ComposedAgent,
  type Contract,
  negotiation,
  type Plan,
  production,
  type SCML2020AWI,
  type SigningStrategy,
  type Strategies,
} from "haggle/scml2020";

/** The days of work that it is willing to hold unsold. */
const BUFFER_DAYS = 2;

/** Sells only what it will have, and buys only what it can sell: it stays off the spot market. */
export default class CarefulAgent extends ComposedAgent {
  strategies(): Strategies {
    return {
      signing: withinRoom,
      production: production.supplyDriven(),
      negotiation: negotiation.independent({
        horizon: 3,
        target: ({ isSelling }, day, { awi }) => Math.min(awi.nLines, room(awi, isSelling, day)),
        prices({ isSelling, product }, { awi }) {
          const price = Math.round(awi.tradingPrices[product]);
          const reach = Math.ceil(0.2 * price);
          return isSelling
            ? { min: price, max: price + reach }
            : { min: price - reach, max: price };
        },
      }),
    };
  }
}

/** The units that it can still buy or sell for a day. */
function room(awi: SCML2020AWI, isSelling: boolean, day: number): number {
  const { nLines, currentStep: today } = awi;
  const stock = awi.currentInventoryInput + awi.currentInventoryOutput;
  if (isSelling) {
    const lines = nLines - awi.totalSalesAt(day);
    // The last level must take the world's orders long before it can buy for them.
    if (awi.isLastLevel) return day > awi.level + 2 ? lines - 2 : 0;
    const goods = stock + awi.totalSuppliesBetween(today, day - 1);
    const made = awi.currentInventoryOutput + nLines * (day - today);
    return Math.min(goods, made) - awi.totalSalesBetween(today, Infinity);
  }
  const daysLeft = awi.nSteps - (awi.nProcesses - awi.level) - day - 1;
  const lines = nLines - awi.totalSuppliesAt(day);
  if (awi.isFirstLevel) return daysLeft > 0 ? lines : 0;
  const unsold =
    stock +
    awi.totalSuppliesBetween(today, day + BUFFER_DAYS) -
    awi.totalSalesBetween(today, day + 1 + BUFFER_DAYS);
  const buffer = nLines * Math.min(BUFFER_DAYS, Math.max(0, daysLeft - 2));
  return Math.min(lines + 2, buffer - unsold);
}

/** What a contract earns on each unit, if the other side trades at today's price. */
function margin({ awi }: Plan, { isSelling, agreement: { unitPrice } }: Contract): number {
  const [input, output] = awi.tradingPrices.slice(awi.level);
  return (isSelling ? unitPrice - input : output - unitPrice) - awi.profile.cost;
}

/** The best margins first, while there is room. */
const withinRoom: SigningStrategy = (plan) => ({
  signAllContracts(contracts) {
    const signed = new Set<Contract>();
    for (const contract of [...contracts].sort((a, b) => margin(plan, b) - margin(plan, a))) {
      const { isSelling, isExogenous, agreement } = contract;
      const rivals = [...signed].filter(
        (other) =>
          other.isSelling === isSelling &&
          (!isExogenous || other.agreement.time === agreement.time),
      );
      const taken = rivals.reduce((units, other) => units + other.agreement.quantity, 0);
      const fits = taken + agreement.quantity <= room(plan.awi, isSelling, agreement.time);
      if (fits && plan.sideOf(contract) && margin(plan, contract) > 0) signed.add(contract);
    }
    return contracts.map((contract) => signed.has(contract));
  },
});
