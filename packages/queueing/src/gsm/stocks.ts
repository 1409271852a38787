// The demand that each stage must be ready for, and the stock that this takes.
import { sum } from "../algebra.js";
import { type Chain, type Link, MAX_PERIODS, refuse, type Stage } from "./chain.js";

export interface StockRule {
  /** μ. */
  readonly mean: number;
  /** The least net lead time: 0, or less where a capacity keeps work waiting. */
  readonly leastNetTime: number;
  baseStockLevel(netLeadTime: number): number;
  safetyStock(netLeadTime: number): number;
}

/** By how much demand in so many periods may exceed its mean. */
type Excess = (periods: number) => number;

interface Orders {
  readonly mean: number;
  /** Of the stage's orders to its suppliers. */
  readonly excess: Excess;
  /** The stages whose orders make up its own, with the units that each of theirs takes. */
  readonly sources: readonly Link[];
}

export function stockRules({ stages, poolOver }: Chain): Map<Stage, StockRule> {
  const orders = new Map<Stage, Orders>();
  const ordersOf = (stage: Stage): Orders => orders.get(stage) as Orders;
  const rules = new Map<Stage, StockRule>();
  for (const stage of stages.toReversed()) {
    const {
      customers,
      demandMean = 0,
      demandStandardDeviation = 0,
      safetyFactor = 0,
      capacity,
    } = stage;
    const mean = demandMean + sum(customers.map((link) => link.units * ordersOf(link.stage).mean));
    const sources = merged(customers, (customer) => ordersOf(customer).sources);
    const p = stage.riskPooling;
    const excess = remembered((periods) => {
      if (customers.length === 0)
        return safetyFactor * demandStandardDeviation * Math.sqrt(periods);
      const parts = sources.map((link) => link.units * ordersOf(link.stage).excess(periods));
      const largest = Math.max(...parts) || 1;
      return largest * sum(parts.map((part) => (part / largest) ** p)) ** (1 / p);
    });
    rules.set(stage, ruleOf(stage, mean, excess));
    // A capacity smooths the orders, so that suppliers no longer see the demand behind it.
    const isSource = customers.length === 0 || capacity !== undefined || poolOver === "customers";
    orders.set(stage, {
      mean,
      excess: capacity
        ? (periods) => Math.min((capacity - mean) * periods, excess(periods))
        : excess,
      sources: isSource ? [{ stage, units: 1 }] : sources,
    });
  }
  return rules;
}

/** Φ: each source once, with the products of φ summed over all paths to it. */
function merged(customers: readonly Link[], sourcesOf: (stage: Stage) => readonly Link[]): Link[] {
  const totals = new Map<Stage, number>();
  for (const customer of customers) {
    for (const { stage, units } of sourcesOf(customer.stage))
      totals.set(stage, (totals.get(stage) ?? 0) + units * customer.units);
  }
  return [...totals].map(([stage, units]) => ({ stage, units }));
}

function remembered(excess: Excess): Excess {
  const known: number[] = [];
  return (periods) => {
    known[periods] ??= excess(periods);
    return known[periods];
  };
}

function ruleOf({ id, capacity }: Stage, mean: number, excess: Excess): StockRule {
  const bound = (periods: number): number => (periods > 0 ? mean * periods + excess(periods) : 0);
  const rule = (
    leastNetTime: number,
    baseStockLevel: (netLeadTime: number) => number,
  ): StockRule => ({
    mean,
    leastNetTime,
    baseStockLevel,
    safetyStock: (netLeadTime) => baseStockLevel(netLeadTime) - mean * netLeadTime,
  });
  if (capacity === undefined) return rule(0, bound);

  // The bound is concave, so D(τ + n) − nκ peaks where its slope has fallen to the capacity.
  let peak = 0;
  while (capacity <= mean || bound(peak + 1) - bound(peak) > capacity) {
    if (capacity <= mean || ++peak > MAX_PERIODS)
      throw refuse(
        id,
        `needs a capacity clearly above its mean demand of ${mean}, got ${capacity}`,
      );
  }
  const leastNetTime = Math.min(0, 1 - Math.floor(bound(peak) / capacity - peak));
  return rule(leastNetTime, (netLeadTime) =>
    netLeadTime < peak ? bound(peak) - (peak - netLeadTime) * capacity : bound(netLeadTime),
  );
}
