import { variance } from "../moments.js";
import type { Behaviour } from "./behaviour.js";
import {
  type Kernel,
  type Outcome,
  type Series,
  seriesOfLength,
  settle,
  summed,
} from "./kernel.js";

/** What a batch keeps: each path's end demands and orders, one series after another. */
interface Kept {
  readonly kernel: Kernel;
  readonly behaviours: readonly Behaviour[];
  readonly periods: number;
  readonly demands: Float64Array;
  readonly orders: Float64Array;
}

/** Gives the rest of a batch's series from those that it kept. */
export class PathRecord {
  readonly #kept: Kept;
  #all: Series | undefined;

  constructor(kept: Kept) {
    this.#kept = kept;
  }

  path(path: number, seriesFor: (start: number) => Series = this.#copy): Outcome[] {
    const { kernel, behaviours, periods, demands } = this.#kept;
    const outcomes: Outcome[] = [];
    kernel.customers.forEach((customers, stage) => {
      const start = (path * kernel.forecasts.length + stage) * periods;
      const demand =
        customers.length === 0
          ? demands.subarray(start, start + periods)
          : summed(customers.map((each) => outcomes[each].orders));
      const series = seriesFor((path * behaviours.length + stage) * periods);
      outcomes.push(settle(behaviours[stage], demand, variance(demand), series));
    });
    return outcomes;
  }

  all(): Series {
    if (this.#all) return this.#all;
    const { behaviours, periods, orders } = this.#kept;
    const [inventory, costs] = [new Float64Array(orders.length), new Float64Array(orders.length)];
    const within = (start: number): Series => ({
      orders: orders.subarray(start, start + periods),
      inventory: inventory.subarray(start, start + periods),
      costs: costs.subarray(start, start + periods),
    });
    for (let path = 0; path < orders.length / periods / behaviours.length; path++)
      this.path(path, within);
    this.#all = { orders, inventory, costs };
    return this.#all;
  }

  readonly #copy = (start: number): Series => {
    const { orders, periods } = this.#kept;
    const series = seriesOfLength(periods);
    series.orders.set(orders.subarray(start, start + periods));
    return series;
  };
}
