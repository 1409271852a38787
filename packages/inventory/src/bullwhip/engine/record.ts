import { variance } from "../moments.js";
import type { Behaviour } from "./behaviour.js";
import {
  followStock,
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

  /** One path, with its figures, in arrays of its own. */
  path(path: number): Outcome[] {
    const { behaviours, periods } = this.#kept;
    const orders = this.#ordersOn(path).map((kept) => kept.slice());
    return behaviours.map((behaviour, stage) => {
      const [inventory, costs] = [new Float64Array(periods), new Float64Array(periods)];
      const series = { orders: orders[stage], inventory, costs };
      const demand = this.#demandOn(path, stage, orders);
      return settle(behaviour, demand, variance(demand), series);
    });
  }

  /** The series of all paths, one after another. */
  all(): Series {
    if (this.#all) return this.#all;
    const { behaviours, periods, orders } = this.#kept;
    const all = {
      orders,
      inventory: new Float64Array(orders.length),
      costs: new Float64Array(orders.length),
    };
    const { inventory, costs } = seriesOfLength(periods);
    for (let path = 0, start = 0; start < orders.length; path++) {
      const placed = this.#ordersOn(path);
      for (let stage = 0; stage < behaviours.length; stage++, start += periods) {
        const { echelon, charge } = behaviours[stage];
        followStock(echelon, this.#demandOn(path, stage, placed), placed[stage], inventory);
        charge(echelon, inventory, costs);
        all.inventory.set(inventory, start);
        all.costs.set(costs, start);
      }
    }
    this.#all = all;
    return all;
  }

  #ordersOn(path: number): Float64Array[] {
    const { behaviours, periods, orders } = this.#kept;
    return behaviours.map((_, stage) => {
      const start = (path * behaviours.length + stage) * periods;
      return orders.subarray(start, start + periods);
    });
  }

  #demandOn(path: number, stage: number, orders: readonly Float64Array[]): Float64Array {
    const { kernel, periods, demands } = this.#kept;
    const customers = kernel.customers[stage];
    if (customers.length > 0) return summed(customers.map((each) => orders[each]));
    const start = (path * kernel.forecasts.length + stage) * periods;
    return demands.subarray(start, start + periods);
  }
}
