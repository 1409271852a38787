// The one simulation behind serial, network and Monte Carlo runs. A supplier always delivers in
// full, so nothing flows back from it, and each node can run through all periods before the next.
import { HaggleError, show } from "@haggle/core";
import type { Echelon } from "../chain/echelon.js";
import type { SupplyChain } from "../chain/supply-chain.js";
import type { Forecast } from "../methods/types.js";
import { type Moments, momentsOfLength, movingMoments, variance } from "../moments.js";
import type { Behaviour } from "./behaviour.js";

/** An inner node forecasts from this many of its latest demands. */
const WINDOW = 8;

/** Stock that is 0 but for rounding is no backlog. */
export const isBacklog = (inventory: number): boolean => inventory < -1e-9;

/** What a demand node is given. */
export interface EndDemand {
  readonly demand: Float64Array;
  readonly forecast: Forecast;
}

/** One node's series on one path. */
export interface Series {
  readonly orders: Float64Array;
  readonly inventory: Float64Array;
  readonly costs: Float64Array;
}

/** What a path came to at one node. */
export interface Outcome extends Series {
  readonly demand: Float64Array;
  readonly orderVariance: number;
  readonly demandVariance: number;
  readonly fillRate: number;
  readonly totalCost: number;
}

/** A chain as integers. Its stages are its echelons: customers first, and so demand nodes first of all. */
export class Kernel {
  readonly customers: readonly (readonly number[])[];
  readonly sources: readonly number[];
  /** Room for the demand nodes' forecasts on one path. */
  readonly forecasts: readonly Moments[];
  readonly #series: readonly Series[];
  readonly #moments: Moments;

  constructor(chain: SupplyChain, periods: number) {
    const stageOf = new Map(chain.echelons.map(({ name }, stage) => [name, stage]));
    const stagesOf = (names: readonly string[]): number[] =>
      names.map((name) => stageOf.get(name) as number);
    this.customers = chain.echelons.map(({ name }) => stagesOf(chain.customers(name)));
    this.sources = stagesOf(chain.sourceNodes());
    this.forecasts = chain.demandNodes().map(() => momentsOfLength(periods));
    this.#series = chain.echelons.map(() => seriesOfLength(periods));
    this.#moments = momentsOfLength(periods);
  }

  /** Plays one path. The next run overwrites the series of the outcomes. */
  run(behaviours: readonly Behaviour[], ends: readonly EndDemand[]): Outcome[] {
    const outcomes: Outcome[] = [];
    const openingMeans: number[] = [];
    const openingDeviations: number[] = [];
    for (let stage = 0; stage < behaviours.length; stage++) {
      const customers = this.customers[stage];
      const demand = ends[stage]?.demand ?? summed(customers.map((each) => outcomes[each].orders));
      let forecast = ends[stage]?.forecast;
      if (!forecast) {
        const { mean, standardDeviation } = movingMoments(demand, WINDOW, this.#moments);
        // One order says nothing of the spread, so period 0 takes over the customers' forecasts.
        mean[0] = customers.reduce((sum, each) => sum + openingMeans[each], 0);
        standardDeviation[0] = Math.sqrt(
          customers.reduce((sum, each) => sum + openingDeviations[each] ** 2, 0),
        );
        forecast = this.#moments;
      }
      openingMeans.push(forecast.mean[0]);
      openingDeviations.push(forecast.standardDeviation[0]);
      const demandVariance =
        customers.length === 1 ? outcomes[customers[0]].orderVariance : variance(demand);
      const behaviour = behaviours[stage];
      behaviour.order(behaviour.echelon, demand, forecast, this.#series[stage].orders);
      outcomes.push(settle(behaviour, demand, demandVariance, this.#series[stage]));
    }
    return outcomes;
  }
}

/** Works out the stock and the costs that follow from a node's orders. */
export function settle(
  { echelon, charge }: Behaviour,
  demand: Float64Array,
  demandVariance: number,
  { orders, inventory, costs }: Series,
): Outcome {
  const periods = demand.length;
  const backlogs = followStock(echelon, demand, orders, inventory);
  const totalCost = charge(echelon, inventory, costs);
  const orderVariance = variance(orders);
  if (!Number.isFinite(orderVariance + totalCost)) {
    const message = `The orders of ${show(echelon.name)} have grown beyond what a number can hold. Shorten the chain, or damp its policies.`;
    throw new HaggleError("inventory/unstable", message);
  }
  const fillRate = (periods - backlogs) / periods;
  return { demand, orders, inventory, costs, orderVariance, demandVariance, fillRate, totalCost };
}

/** Fills in a node's stock, and counts the periods that end in backlog. */
export function followStock(
  { leadTime, initialInventory }: Echelon,
  demand: Float64Array,
  orders: Float64Array,
  inventory: Float64Array,
): number {
  let stock = +initialInventory;
  let backlogs = 0;
  for (let t = 0; t < demand.length; t++) {
    stock += (t < leadTime ? 0 : orders[t - leadTime]) - demand[t];
    inventory[t] = stock;
    backlogs += +isBacklog(stock);
  }
  return backlogs;
}

/** The sum of some series. A single one is not copied. */
export function summed(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const total = new Float64Array(parts[0].length);
  for (const part of parts) for (let t = 0; t < total.length; t++) total[t] += part[t];
  return total;
}

export function seriesOfLength(length: number): Series {
  return {
    orders: new Float64Array(length),
    inventory: new Float64Array(length),
    costs: new Float64Array(length),
  };
}
