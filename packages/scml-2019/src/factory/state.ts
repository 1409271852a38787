import type { Holdings } from "./holdings.js";
import type { ScheduledJob } from "./job-table.js";
import type { Plant, Run } from "./plant.js";

/** A snapshot of a factory. Changing it changes nothing. */
export interface FactoryState {
  readonly wallet: number;
  readonly loans: number;
  /** `wallet - loans`. */
  readonly balance: number;
  readonly hiddenMoney: number;
  /** By product, as is `hiddenStorage`. */
  readonly storage: readonly number[];
  readonly hiddenStorage: readonly number[];
  /** `Infinity` if there is no limit. */
  readonly maxStorage: number;
  /** What each line is running, or `null`. */
  readonly lines: readonly (Readonly<Run> | null)[];
  /** The waiting jobs, by day and then line. */
  readonly jobs: readonly ScheduledJob[];
}

export function stateOf(holdings: Holdings, plant?: Plant): FactoryState {
  const { wallet, loans, balance, hiddenMoney, stock, hiddenStock, maxStorage } = holdings;
  return {
    wallet,
    loans,
    balance,
    hiddenMoney,
    storage: [...stock],
    hiddenStorage: [...hiddenStock],
    maxStorage,
    lines: plant?.runs.map((run) => run && { ...run }) ?? [],
    jobs: plant?.jobs.list() ?? [],
  };
}
