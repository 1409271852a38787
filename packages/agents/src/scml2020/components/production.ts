// When an agent runs its lines.
import { type Contract, NO_COMMAND } from "@haggle/scml-2020";
import { z } from "zod";
import type { Plan } from "./plan.js";
import { readOptions, type Strategy } from "./strategy.js";

const bookingSchema = z.strictObject({
  /** As in the league, an order may take the slots of an earlier one. If false, orders add up. */
  override: z.boolean().default(true),
});

type BookingOptions = z.input<typeof bookingSchema>;

/** Processes each day as much of its input as its lines can. */
export function supplyDriven(): Strategy {
  return (plan) => ({
    step() {
      const { level, nLines, currentInventoryInput, inputs } = plan.awi;
      const runs = Math.min(nLines, Math.floor(currentInventoryInput / inputs[level]));
      plan.awi.setCommands(new Array<number>(nLines).fill(NO_COMMAND).fill(level, 0, runs));
    },
    onContractSigned(contract) {
      if (!contract.isSelling) bookPurchase(plan, contract, true);
    },
  });
}

/** Makes what it has sold, as late as it can. */
export function demandDriven(options: BookingOptions = {}): Strategy {
  const { override } = readOptions(bookingSchema, options, "demandDriven");
  return (plan) => ({
    onContractSigned(contract) {
      if (contract.isSelling) bookSale(plan, contract, 1, override);
    },
  });
}

/** Books its lines for the sales and the purchases that others bring. Its own follow from those. */
export function tradeDriven(options: BookingOptions = {}): Strategy {
  const { override } = readOptions(bookingSchema, options, "tradeDriven");
  return (plan) => ({
    onContractSigned(contract) {
      if (contract.isOwn) return;
      if (contract.isSelling) bookSale(plan, contract, 2, override);
      else bookPurchase(plan, contract, override);
    },
  });
}

function bookSale(plan: Plan, { agreement }: Contract, daysAhead: number, override: boolean): void {
  const runs = Math.ceil(agreement.quantity / plan.awi.outputs[plan.awi.level]);
  book(plan, runs, 0, agreement.time - daysAhead, override);
}

/** What is made on the last day could not be sold. */
function bookPurchase(plan: Plan, { agreement }: Contract, override: boolean): void {
  const runs = Math.floor(agreement.quantity / plan.awi.inputs[plan.awi.level]);
  book(plan, runs, agreement.time, plan.awi.nSteps - 2, override);
}

function book({ awi }: Plan, runs: number, first: number, max: number, override: boolean): void {
  const min = Math.max(first, awi.currentStep);
  if (runs > 0 && min <= max)
    awi.scheduleProduction(awi.level, runs, { step: { min, max }, override, partialOk: true });
}
