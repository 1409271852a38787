// An agent for SCML 2020, made of built-in strategies and a signing strategy of its own.
//   haggle compare scml2020 examples/scml2020-agent.ts satisficer
import {
  ComposedAgent,
  type Contract,
  negotiation,
  production,
  type SCML2020AWI,
  type SigningStrategy,
  type Strategies,
} from "haggle/scml2020";

/** How many days ahead it trades. */
const HORIZON = 4;

/** Sells only what it will have, and buys only what it can sell, to stay off the spot market. */
export default class CarefulAgent extends ComposedAgent {
  strategies(): Strategies {
    return {
      signing: withinRoom,
      production: production.supplyDriven(),
      negotiation: negotiation.independent({
        horizon: HORIZON,
        target: ({ isSelling }, day, { awi }) => Math.min(awi.nLines, room(awi, isSelling, day)),
        prices({ product }, { awi }) {
          const price = awi.tradingPrices[product];
          return { min: Math.ceil(0.85 * price), max: Math.ceil(1.15 * price) };
        },
      }),
    };
  }
}

/** The units that it can still buy or sell for a day. */
function room(awi: SCML2020AWI, isSelling: boolean, day: number): number {
  const { nLines, level, currentStep: today } = awi;
  const stock = awi.currentInventoryInput + awi.currentInventoryOutput;
  const daysToResell = awi.nSteps - (awi.nProcesses - level) - day;
  // The world's offers come long before their day. It takes a safe share of what the chain can pass.
  const sizes = awi.allConsumers.slice(0, -1).map((ids) => ids.length);
  const share = Math.floor((0.7 * nLines * Math.min(...sizes)) / sizes[level]);
  if (isSelling && awi.isLastLevel)
    return day > level + HORIZON ? share - awi.totalSalesAt(day) : 0;
  if (!isSelling && awi.isFirstLevel)
    return daysToResell > HORIZON ? share - awi.totalSuppliesAt(day) : 0;

  if (isSelling) {
    const goods = stock + awi.totalSuppliesBetween(today, day - 1);
    const made = awi.currentInventoryOutput + nLines * (day - today);
    return Math.min(goods, made) - awi.totalSalesBetween(today, Infinity);
  }
  // Beyond its sales it keeps a buffer, which it runs down towards the end.
  const bufferDays = Math.min(awi.isLastLevel ? 1 : HORIZON, Math.max(0, daysToResell - HORIZON));
  const wanted = awi.totalSalesBetween(today, day + HORIZON) + bufferDays * nLines;
  return wanted - stock - awi.totalSuppliesBetween(today, day + HORIZON);
}

/** The best prices first, while there is room. */
const withinRoom: SigningStrategy = (plan) => ({
  signAllContracts(contracts) {
    const { awi } = plan;
    const prices = awi.tradingPrices;
    const gain = ({ isSelling, product, agreement }: Contract): number =>
      (isSelling ? 1 : -1) * (agreement.unitPrice / prices[product] - 1);
    const signed: Contract[] = [];
    for (const contract of [...contracts].sort((a, b) => gain(b) - gain(a))) {
      const { isSelling, isExogenous, agreement } = contract;
      const taken = signed
        .filter((other) => other.isSelling === isSelling)
        .filter((other) => !isExogenous || other.agreement.time === agreement.time)
        .reduce((units, other) => units + other.agreement.quantity, 0);
      const fits = taken + agreement.quantity <= room(awi, isSelling, agreement.time);
      if (fits && plan.sideOf(contract) && gain(contract) > -0.1) signed.push(contract);
    }
    return contracts.map((contract) => signed.includes(contract));
  },
});
