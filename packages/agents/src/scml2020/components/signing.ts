// Which of a day's contracts an agent signs.
import type { Contract } from "@haggle/scml-2020";
import { z } from "zod";
import type { Plan, Side } from "./plan.js";
import { readOptions, type SigningStrategy } from "./strategy.js";
import { Tally } from "./tally.js";

type Order = (a: Contract, b: Contract) => number;

const byTime: Order = (a, b) => a.agreement.time - b.agreement.time;
const exogenousFirst: Order = (a, b) => Number(b.isExogenous) - Number(a.isExogenous);

/** Puts the question to each contract that can still run, in an order. */
function signInOrder(
  plan: Plan,
  contracts: readonly Contract[],
  order: Order,
  signs: (contract: Contract, side: Side) => boolean,
): boolean[] {
  const signatures = contracts.map(() => false);
  const places = contracts.map((_, place) => place);
  for (const place of places.sort((a, b) => order(contracts[a], contracts[b]))) {
    const contract = contracts[place];
    const side = plan.sideOf(contract);
    if (side && contract.agreement.time >= plan.awi.currentStep)
      signatures[place] = signs(contract, side);
  }
  return signatures;
}

/** Signs everything. */
export function all(): SigningStrategy {
  return () => ({ signAllContracts: (contracts) => contracts.map(() => true) });
}

/** Signs every purchase, and the sales that its idle lines could make in time. */
export function allPossible(): SigningStrategy {
  const order: Order = (a, b) =>
    a.agreement.unitPrice - b.agreement.unitPrice || byTime(a, b) || exogenousFirst(a, b);
  return (plan) => ({
    signAllContracts(contracts) {
      let taken = 0;
      return signInOrder(plan, contracts, order, ({ isSelling, agreement: { time, quantity } }) => {
        if (!isSelling) return true;
        if (plan.awi.idleSlotsBetween(0, time) - taken < quantity) return false;
        taken += quantity;
        return true;
      });
    },
  });
}

/** Signs what it has the lines for, and no more than it needs. It goes with `trading.predictionBased`. */
export function withinNeeds(): SigningStrategy {
  return (plan) => {
    const { awi, input, output } = plan;
    const margin = ({ isSelling, agreement: { unitPrice } }: Contract): number =>
      isSelling ? unitPrice - output.price : input.price - unitPrice;
    const order: Order = (a, b) => byTime(a, b) || margin(a) - margin(b) || exogenousFirst(a, b);
    return {
      signAllContracts(contracts) {
        const taken = { sales: new Tally(), supplies: new Tally() };
        return signInOrder(plan, contracts, order, ({ agreement: { time, quantity } }, side) => {
          const tally = side.isSelling ? taken.sales : taken.supplies;
          const [first, last] = side.isSelling ? [awi.currentStep, time - 1] : [time + 1, Infinity];
          const made = side.isSelling
            ? Math.max(0, awi.currentInventoryOutput - awi.totalSalesAt(first))
            : 0;
          const room = made + Math.min(awi.idleSlotsBetween(first, last), side.unmet(first, last));
          // The league's test leaves out the day itself, on which contracts then pile up.
          if (tally.total + quantity > room || tally.on(time) + quantity > side.unmet(time))
            return false;
          tally.add(time, quantity);
          return true;
        });
      },
    };
  };
}

const pricesSchema = z.strictObject({
  /** The most that it pays, as a multiple of the trading price. */
  buyingAtMost: z.number().min(0).default(1.5),
  /** The least that it takes. */
  sellingAtLeast: z.number().min(0).default(0.5),
});

/** Refuses prices far from the trading price, and leaves the rest to another strategy. */
export function keepOnlyGoodPrices(
  inner: SigningStrategy = all(),
  options: z.input<typeof pricesSchema> = {},
): SigningStrategy {
  const { buyingAtMost, sellingAtLeast } = readOptions(pricesSchema, options, "keepOnlyGoodPrices");
  return (plan) => {
    const part = inner(plan);
    return {
      ...part,
      signAllContracts(contracts) {
        const prices = plan.awi.tradingPrices;
        const isGood = ({ isSelling, product, agreement: { unitPrice } }: Contract): boolean =>
          isSelling
            ? unitPrice >= sellingAtLeast * prices[product]
            : unitPrice <= buyingAtMost * prices[product];
        const signatures = part.signAllContracts(contracts.filter(isGood));
        let next = 0;
        return contracts.map((contract) => isGood(contract) && signatures[next++]);
      },
    };
  };
}
