// How many units an agent needs on each day, and how many it has secured.
import type { Contract, Notice } from "@haggle/scml-2020";
import type { Plan, Side } from "./plan.js";
import type { Strategy } from "./strategy.js";

/** How far ahead a middle factory with nothing to react to offers a day's work. */
const OPENING_LEAD = 4;

/**
 * Needs only what its contracts call for: a sale for each purchase, and a purchase for each sale.
 * A middle factory gets no exogenous ones, so while it has no contracts it looks for a sale.
 */
export function reactive(): Strategy {
  return (plan) => ({
    step() {
      const { awi, input, output } = plan;
      const tomorrow = awi.currentStep + 1;
      const isIdle = [input, output].every(
        ({ secured }) => secured.between(tomorrow, Infinity) === 0,
      );
      if (awi.isMiddleLevel && isIdle) output.raise(tomorrow + OPENING_LEAD, awi.nLines);
      countStock(plan);
    },
    onContractSigned(contract) {
      const { awi, input, output } = plan;
      const { time, quantity } = contract.agreement;
      const side = secure(plan, contract);
      if (side === input) output.raise(time, quantity);
      if (side !== output || time - 1 <= awi.currentStep) return;
      const step = { min: awi.currentStep + 1, max: time - 1 };
      const { ok, steps } = awi.availableForProduction(quantity, { step });
      if (ok && steps.length > 0) input.raise(steps[0], quantity);
    },
    onAgentBankrupt: (_, notices) => forEachLoss(plan, notices, () => {}),
  });
}

/** Needs today's input for tomorrow's expected output, and the other way round. */
export function predictionBased(): Strategy {
  return (plan) => {
    const { awi, input, output } = plan;
    const follow = (): void => {
      followForecast(input, output, 1);
      followForecast(output, input, -1);
    };
    const counterpart = (side: Side, day: number): [Side, number] =>
      side === output ? [input, day - 1] : [output, day + 1];
    for (let day = 0; day < awi.nSteps; day++) {
      input.needed.set(day, output.expected.at(day + 1));
      output.needed.set(day, input.expected.at(day - 1));
    }
    return {
      beforeStep: follow,
      step() {
        follow();
        countStock(plan);
      },
      onContractSigned(contract) {
        const side = secure(plan, contract);
        if (!side || contract.isOwn) return;
        const [other, day] = counterpart(side, contract.agreement.time);
        other.raise(day, contract.agreement.quantity);
      },
      onAgentBankrupt: (_, notices) =>
        forEachLoss(plan, notices, (side, time, lost) => {
          const [other, day] = counterpart(side, time);
          other.needed.add(day, -Math.min(lost, other.needed.at(day)));
        }),
    };
  };
}

/** Resets a side's needs to what the other expects `lag` days later, where either has changed. */
function followForecast({ needed }: Side, { expected }: Side, lag: number): void {
  const reset = (day: number): void => needed.set(day, expected.at(day + lag));
  for (const day of needed.takeChanges()) reset(day);
  for (const day of expected.takeChanges()) reset(day - lag);
  needed.takeChanges();
}

function secure(plan: Plan, contract: Contract): Side | undefined {
  const side = plan.sideOf(contract);
  side?.secured.add(contract.agreement.time, contract.agreement.quantity);
  return side;
}

/** Takes off what a partner's bankruptcy has cost. Money in place of goods secures nothing. */
function forEachLoss(
  plan: Plan,
  notices: readonly Notice<Contract>[],
  hear: (side: Side, day: number, lost: number) => void,
): void {
  for (const { contract, quantity, money } of notices) {
    const side = plan.sideOf(contract);
    const { time, quantity: agreed } = contract.agreement;
    const lost = agreed - (money > 0 ? 0 : quantity);
    if (!side) continue;
    side.secured.add(time, -lost);
    hear(side, time, lost);
  }
}

/** Stock is input that need not be bought, and output that has yet to be sold. */
function countStock({ awi, input, output }: Plan): void {
  const { currentStep, nSteps, currentInventoryInput, currentInventoryOutput } = awi;
  const tomorrow = currentStep + 1;
  if (tomorrow >= nSteps) return;
  const unsold =
    currentInventoryInput + currentInventoryOutput - output.secured.between(tomorrow, nSteps);
  input.secured.add(tomorrow, currentInventoryInput);
  if (unsold > 0) output.raise(tomorrow, unsold);

  let spare = currentInventoryOutput;
  for (let day = tomorrow; spare > 0 && input.needed.between(day, nSteps) > 0; day++) {
    spare -= input.needed.at(day);
    if (spare >= 0) input.needed.set(day, 0);
  }
}
