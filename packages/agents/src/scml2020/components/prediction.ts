// What an agent expects to trade, at what price, and how much of it to be delivered.
import { z } from "zod";
import type { Plan } from "./plan.js";
import { readOptions, type Strategy } from "./strategy.js";

/** A day's work at catalog prices, and on top of that the contracts that others bring. */
export function fixed(): Strategy {
  return (plan) => ({
    onContractSigned(contract) {
      const { time, quantity } = contract.agreement;
      if (!contract.isOwn) plan.sideOf(contract)?.expected.add(time, quantity);
    },
  });
}

/** Today an even share of what the world supplies or demands, and from now on the trading prices. */
export function marketAware(): Strategy {
  return (plan) => ({ beforeStep: () => readMarket(plan), step: () => readMarket(plan) });
}

function readMarket({ awi, input, output }: Plan): void {
  const { currentStep: day, exogenousContractSummary: summary, tradingPrices } = awi;
  for (const side of [input, output]) {
    const units = summary[side.product]?.[day].quantity;
    if (units !== undefined) side.expected.set(day, Math.trunc(units / (awi.nCompetitors + 1)));
    side.price = Math.trunc(tradingPrices[side.product]);
  }
}

const rateSchema = z.strictObject({ rate: z.number().min(0).max(1).default(0.95) });

type RateOptions = z.input<typeof rateSchema>;

/** An execution rate that never changes. */
export function fixedRate(options: RateOptions = {}): Strategy {
  const { rate } = readOptions(rateSchema, options, "fixedRate");
  return (plan) => {
    plan.executionRate = rate;
    return {};
  };
}

/** The share delivered so far. `rate` is its start, and weighs as a tenth of the game's capacity. */
export function meanRate(options: RateOptions = {}): Strategy {
  const { rate } = readOptions(rateSchema, options, "meanRate");
  return (plan) => {
    let weight = Math.max(1, Math.floor((plan.awi.nSteps * plan.awi.nLines) / 10));
    const count = (units: number, worstLevel: number): void => {
      const delivered = Math.trunc(units * Math.max(0, 1 - worstLevel));
      plan.executionRate = (plan.executionRate * weight + delivered) / (weight + units);
      weight += units;
    };
    plan.executionRate = rate;
    return {
      onContractExecuted: ({ agreement }) => count(agreement.quantity, 0),
      onContractBreached: ({ agreement }, breaches) =>
        count(agreement.quantity, Math.max(...breaches.map(({ level }) => level))),
    };
  };
}
