import type { Echelon } from "../chain/echelon.js";
import type { SupplyChain } from "../chain/supply-chain.js";
import type { Forecaster } from "../methods/types.js";
import { variance } from "../moments.js";
import { type Kernel, type Outcome, summed } from "./kernel.js";

/** One node on one path. Each series has a value for each period. */
export interface EchelonResult {
  readonly name: string;
  readonly echelon: Echelon;
  /** The end demand, or the sum of its customers' orders. */
  readonly demand: Float64Array;
  readonly orders: Float64Array;
  /** At the end of the period; negative for a backlog. */
  readonly inventory: Float64Array;
  readonly costs: Float64Array;
  /** The variance of its orders over that of its own demand; 1 if that is constant. */
  readonly bullwhipRatio: number;
  /** The share of periods that end without backlog. */
  readonly fillRate: number;
  readonly totalCost: number;
}

/** One path through a chain. */
export interface ChainRun {
  readonly chain: SupplyChain;
  readonly forecaster: Forecaster;
  /** The end demand, summed over the demand nodes. */
  readonly demand: Float64Array;
  readonly demandVariance: number;
  /** From the customers up. */
  readonly echelons: readonly EchelonResult[];
  /** What is ordered along each edge: every supplier of a node sees its whole order. */
  readonly flows: readonly {
    readonly source: string;
    readonly target: string;
    readonly orders: Float64Array;
  }[];
  /** The variance of the orders of the most amplified source over that of the end demand; 1 if that is constant. */
  readonly cumulativeBullwhip: number;
  readonly totalCost: number;
}

const ratio = (above: number, below: number): number => (below === 0 ? 1 : above / below);

export const bullwhipRatio = ({ orderVariance, demandVariance }: Outcome): number =>
  ratio(orderVariance, demandVariance);

/** The figures of a whole path. */
export function totalsOf(
  { customers, sources }: Kernel,
  outcomes: readonly Outcome[],
): Pick<ChainRun, "demand" | "demandVariance" | "cumulativeBullwhip" | "totalCost"> {
  const ends = outcomes.filter((_, stage) => customers[stage].length === 0);
  const demand = summed(ends.map((outcome) => outcome.demand));
  const demandVariance = ends.length === 1 ? ends[0].demandVariance : variance(demand);
  const widest = sources.reduce((most, stage) => Math.max(most, outcomes[stage].orderVariance), 0);
  return {
    demand,
    demandVariance,
    cumulativeBullwhip: ratio(widest, demandVariance),
    totalCost: outcomes.reduce((sum, { totalCost }) => sum + totalCost, 0),
  };
}

export function runOf(
  chain: SupplyChain,
  kernel: Kernel,
  forecaster: Forecaster,
  outcomes: readonly Outcome[],
): ChainRun {
  const echelons = outcomes.map((outcome, stage): EchelonResult => {
    const { demand, orders, inventory, costs, fillRate, totalCost } = outcome;
    const echelon = chain.echelons[stage];
    return {
      name: echelon.name,
      echelon,
      demand,
      orders,
      inventory,
      costs,
      bullwhipRatio: bullwhipRatio(outcome),
      fillRate,
      totalCost,
    };
  });
  const ordersOf = new Map(echelons.map(({ name, orders }) => [name, orders]));
  const flows = chain.edges.map(({ source, target }) => ({
    source,
    target,
    orders: ordersOf.get(target) as Float64Array,
  }));
  return { chain, forecaster, echelons, flows, ...totalsOf(kernel, outcomes) };
}

/** Inventory plus all that is on order, at the end of each period. */
export function inventoryPosition({ echelon, orders, demand }: EchelonResult): Float64Array {
  let position = echelon.initialInventory;
  return orders.map((order, t) => {
    position += order - demand[t];
    return position;
  });
}
