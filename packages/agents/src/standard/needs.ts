import type { StdAWI } from "@haggle/scml-standard";

/** What the league's synchronous agent needs on one side, given the contracts that it has. */
export interface Needs {
  /** What it asks its partners for today. */
  readonly asked: number;
  /** By days ahead, from today: it accepts less than this. A day past the end has no need. */
  readonly byDay: readonly number[];
  /** The days ahead for which it has any need, even a fraction of a unit. Nearest first. */
  readonly laterDays: readonly number[];
}

export interface Targets {
  readonly todayTargetProductivity: number;
  readonly futureTargetProductivity: number;
}

/**
 * A later day's need is what it will have to deliver from then on, against what it will have been
 * sent by then. Like the league's, it looks only as far as its input agenda, which in the first
 * level never moves on from day 0.
 */
export function needsOf(awi: StdAWI, selling: boolean, targets: Targets): Needs {
  const { currentStep: today, nSteps, nLines, isMiddleLevel } = awi;
  const { currentExogenousInputQuantity: supply, currentExogenousOutputQuantity: demand } = awi;
  const floor = targets.futureTargetProductivity;
  const needed = selling ? awi.neededSales : awi.neededSupplies;
  const least = isMiddleLevel ? Math.trunc(nLines * targets.todayTargetProductivity) : 0;
  const byDay = [Math.max(least, needed)];
  const laterDays: number[] = [];

  let bought = awi.totalSupplies + awi.currentInventoryInput;
  let sold = awi.totalFutureSales;
  for (let day = today + 1; day <= awi.currentInputIssues.time.max; day++) {
    bought += awi.totalSuppliesAt(day);
    const have = Math.max(floor * (day - today), bought + supply * (day - today));
    const owe = Math.max(floor * (nSteps - day), sold + demand * (nSteps - day));
    const need = Math.max(0, selling ? have - owe : owe - have);
    byDay.push(Math.trunc(need));
    if (need > 0) laterDays.push(day - today);
    sold -= awi.totalSalesAt(day);
  }
  return { asked: isMiddleLevel ? nLines : needed, byDay, laterDays };
}
