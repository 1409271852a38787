import { OneShotUFun, type OneShotUFunOptions, type UFunLimit } from "@haggle/scml-oneshot";
import { StdUFun } from "@haggle/scml-standard";
import type { CaseContext } from "../kind.js";
import { rulesOf } from "./scenario.js";

type Prices = readonly [min: number, max: number];

interface Input extends OneShotUFunOptions {
  readonly exInQuantity: number;
  readonly exInTotal: number;
  readonly exOutQuantity: number;
  readonly exOutTotal: number;
  readonly offers: readonly (readonly [
    quantity: number,
    time: number,
    unitPrice: number,
    isSale: boolean,
  ])[];
  readonly probePrices?: readonly number[];
  readonly limits?: {
    readonly nInputNegotiations: number;
    readonly nOutputNegotiations: number;
    readonly maxQuantity: number;
    readonly inputPrices: Prices;
    readonly outputPrices: Prices;
  };
}

/** The profit function and its limits. */
export function runUFun(input: Input, context: CaseContext): unknown {
  const {
    exInQuantity,
    exInTotal,
    exOutQuantity,
    exOutTotal,
    offers,
    probePrices,
    limits,
    ...day
  } = input;
  const agenda = ([min, max]: Prices): OneShotUFunOptions["inputAgenda"] => ({
    quantity: { max: limits?.maxQuantity ?? 0 },
    unitPrice: { min, max },
  });
  const ufun = new (input.perishable ? OneShotUFun : StdUFun)({
    ...day,
    rules: rulesOf(context),
    exogenousInputQuantity: exInQuantity,
    exogenousInputPrice: exInTotal,
    exogenousOutputQuantity: exOutQuantity,
    exogenousOutputPrice: exOutTotal,
    nInputNegotiations: limits?.nInputNegotiations,
    nOutputNegotiations: limits?.nOutputNegotiations,
    inputAgenda: limits && agenda(limits.inputPrices),
    outputAgenda: limits && agenda(limits.outputPrices),
  });
  const limit = (best: boolean): UFunLimit & { profit: number } => {
    const found = ufun.findLimit(best);
    return { ...found, profit: found.utility };
  };
  return {
    ...ufun.itemizeOffers(
      offers.map(([quantity, time, unitPrice]) => ({ quantity, time, unitPrice })),
      offers.map(([, , , isSale]) => isSale),
    ),
    reservedValue: ufun.reservedValue,
    best: limits && limit(true),
    worst: limits && limit(false),
    okToBuy: probePrices?.map((price) => ufun.okToBuyAt(price)),
    okToSell: probePrices?.map((price) => ufun.okToSellAt(price)),
  };
}
