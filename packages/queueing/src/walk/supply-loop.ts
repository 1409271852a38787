import { sum, zeros } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import type { ClosedLoop } from "../network/spec.js";

interface Road {
  readonly supplier: number;
  readonly delay: number;
  /** What set out at each step, for as long as it travels. */
  readonly goods: Map<number, number>;
}

/** The goods of a closed loop that are in no buffer. */
export class SupplyLoop {
  /** By resource. */
  readonly stocks: number[];
  readonly #roads: readonly Road[];
  /** By activity. */
  readonly #roadOf: readonly (Road | undefined)[];

  constructor(network: QueueingNetwork, { returns, initialStocks }: ClosedLoop) {
    this.stocks = [...(initialStocks ?? zeros(network.resources.length))];
    this.#roads = returns.map(({ supplier, delay }) => ({ supplier, delay, goods: new Map() }));
    this.#roadOf = network.activities.map(
      ({ drains }) => this.#roads[returns.findIndex(({ deficit }) => drains.includes(deficit))],
    );
  }

  get inTransit(): number {
    return sum(this.#roads.map(({ goods }) => sum([...goods.values()])));
  }

  /** As much of `wanted` as the supplier holds. */
  take(supplier: number, wanted: number): number {
    const taken = Math.min(wanted, this.stocks[supplier]);
    this.stocks[supplier] -= taken;
    return taken;
  }

  sendBack(match: number, amount: number, step: number): void {
    const goods = this.#roadOf[match]?.goods;
    goods?.set(step, (goods.get(step) ?? 0) + amount);
  }

  /** At the end of a step. */
  deliver(step: number): void {
    for (const { supplier, delay, goods } of this.#roads) {
      this.stocks[supplier] += goods.get(step - delay) ?? 0;
      goods.delete(step - delay);
    }
  }
}
