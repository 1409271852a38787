// What a Haggle world shows one seat, in the words of the protocol.
import type { Agenda, OneShotAWI } from "@haggle/scml-oneshot";
import type { AgendaEnds, Introduction, Morning, View } from "@haggle/scml-oneshot/family";

export function introduce(id: string, { awi, terms }: View): Introduction {
  return {
    id,
    levels: awi.allSuppliers.slice(1),
    nDays: awi.nSteps,
    settings: terms,
    catalogPrices: awi.catalogPrices,
    profile: awi.profile,
    initialBalance: awi.currentBalance,
    maxLines: awi.maxNLines,
    productionCapacities: awi.productionCapacities,
  };
}

/** Tells each morning's news once. */
export class Reporter {
  readonly #awi: OneShotAWI;
  readonly #everyone: readonly string[];
  #breachesTold = 0;

  constructor(awi: OneShotAWI) {
    this.#awi = awi;
    this.#everyone = awi.allSuppliers.slice(1).flat();
  }

  morning(): Morning {
    const awi = this.#awi;
    const day = awi.currentStep;
    const breaches = awi.breaches.slice(this.#breachesTold);
    this.#breachesTold += breaches.length;
    return {
      day,
      balance: awi.currentBalance,
      inventory: awi.currentInventoryInput,
      exogenous: [
        awi.currentExogenousInputQuantity,
        awi.currentExogenousInputPrice,
        awi.currentExogenousOutputQuantity,
        awi.currentExogenousOutputPrice,
      ],
      rates: [awi.currentDisposalCost, awi.currentStorageCost, awi.currentShortfallPenalty],
      agendas: [endsOf(awi.currentInputIssues), endsOf(awi.currentOutputIssues)],
      tradingPrices: awi.tradingPrices,
      summary: awi.exogenousContractSummary.map(({ quantity, totalPrice }) => [
        quantity,
        totalPrice,
      ]),
      bankrupt: this.#everyone.filter((id) => awi.isBankrupt(id)),
      reports: [...awi.reportsAtStep(day - 1).values()].filter((report) => report.day === day - 1),
      breaches,
    };
  }
}

function endsOf({ quantity, time, unitPrice }: Agenda): AgendaEnds {
  return [
    [quantity.min, quantity.max],
    [time.min, time.max],
    [unitPrice.min, unitPrice.max],
  ];
}
