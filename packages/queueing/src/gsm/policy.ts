import { show } from "@haggle/core";
import { poisson } from "@haggle/stats/distributions";
import { z } from "zod";
import { sum } from "../algebra.js";
import { check, invalid, real } from "../input.js";
import { type Chain, chainOf, type GsmChain, type Stage } from "./chain.js";
import { type StockRule, stockRules } from "./stocks.js";

/** What a stage promises its customers, and how long it waits for its suppliers. */
export interface GsmTimes {
  readonly id: string;
  /** S: the periods within which it delivers. */
  readonly serviceTime: number;
  /** SI: the periods within which it has its inputs. */
  readonly inboundTime: number;
}

/** A stage's times, and the stock that keeps them. */
export interface GsmStagePolicy extends GsmTimes {
  /** τ = SI + lead time − S, the periods of demand that its stock must cover. */
  readonly netLeadTime: number;
  readonly baseStockLevel: number;
  readonly safetyStock: number;
  readonly holdingRate: number;
}

/** Each stage's times and stocks, and the cost of all safety stock per period. */
export interface GsmPolicy {
  /** Of holding the safety stocks for a period. */
  readonly cost: number;
  /** Suppliers first. */
  readonly stages: readonly GsmStagePolicy[];
}

/** A policy needs no more than its times to be checked or priced. */
export interface GsmTimetable {
  readonly stages: readonly GsmTimes[];
}

const time = real.int();
const timetableSchema = z.object({
  stages: z.array(z.object({ id: z.string(), serviceTime: time, inboundTime: time })),
});

/** Gives a function that finds each stage's entry, once all are known to be there. */
export function entriesOf<Entry extends { readonly id: string }>(
  { stages }: Chain,
  entries: readonly Entry[],
): (stage: Stage) => Entry {
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const missing = stages.find(({ id }) => !byId.has(id));
  if (missing) throw invalid("policy", `it has no entry for stage ${show(missing.id)}`);
  return ({ id }) => byId.get(id) as Entry;
}

export function priced(
  { stages }: Chain,
  ruleOf: (stage: Stage) => Pick<StockRule, "baseStockLevel" | "safetyStock">,
  timesOf: (stage: Stage) => Omit<GsmTimes, "id">,
): GsmPolicy {
  const policies = stages.map((stage): GsmStagePolicy => {
    const { id, leadTime, holdingRate } = stage;
    const { serviceTime, inboundTime } = timesOf(stage);
    const netLeadTime = inboundTime + leadTime - serviceTime;
    const rule = ruleOf(stage);
    const [baseStockLevel, safetyStock] = [
      rule.baseStockLevel(netLeadTime),
      rule.safetyStock(netLeadTime),
    ];
    return { id, serviceTime, inboundTime, netLeadTime, baseStockLevel, safetyStock, holdingRate };
  });
  return {
    cost: sum(policies.map((each) => each.holdingRate * each.safetyStock)),
    stages: policies,
  };
}

/** A sentence for each constraint that the times break. None means that they are feasible. */
export function verifyGsmPolicy(chain: GsmChain, policy: GsmTimetable): string[] {
  const checked = chainOf(chain);
  const timesOf = entriesOf(checked, check(timetableSchema, policy, "policy").stages);
  const rules = stockRules(checked);
  return checked.stages.flatMap((stage) => {
    const { serviceTime, inboundTime } = timesOf(stage);
    const outside = (name: string, value: number, min = 0, max = Infinity): string[] => {
      if (value >= min && value <= max) return [];
      const limit = value < min ? `below the least, ${min}` : `above the most, ${max}`;
      return [`The ${name} of ${show(stage.id)} is ${value}, ${limit}.`];
    };
    const late = stage.suppliers.filter((link) => timesOf(link.stage).serviceTime > inboundTime);
    return [
      ...outside("service time", serviceTime, stage.minServiceTime, stage.maxServiceTime),
      ...outside("inbound time", inboundTime, stage.minInboundTime, stage.maxInboundTime),
      ...outside(
        "net time",
        inboundTime + stage.leadTime - serviceTime,
        rules.get(stage)?.leastNetTime,
      ),
      ...late.map(
        (link) =>
          `${show(stage.id)} counts on its inputs within ${inboundTime} periods, but ${show(link.stage.id)} takes ${timesOf(link.stage).serviceTime}.`,
      ),
    ];
  });
}

/** The same times, with each base stock at the `serviceLevel` quantile of Poisson demand in its net time. */
export function poissonGsmPolicy(
  chain: GsmChain,
  policy: GsmTimetable,
  serviceLevel: number,
): GsmPolicy {
  check(z.number().gt(0).lt(1), serviceLevel, "service level");
  const [problem] = verifyGsmPolicy(chain, policy);
  if (problem) throw invalid("policy", problem);
  const checked = chainOf(chain);
  const limited = checked.stages.find(({ capacity }) => capacity !== undefined);
  if (limited)
    throw invalid(
      "supply chain",
      `Poisson base stocks allow no capacity, and ${show(limited.id)} has one`,
    );
  const rules = stockRules(checked);
  const ruleOf = (stage: Stage): Pick<StockRule, "baseStockLevel" | "safetyStock"> => {
    const { mean } = rules.get(stage) as StockRule;
    const baseStockLevel = (netLeadTime: number): number =>
      mean * netLeadTime > 0 ? poisson(mean * netLeadTime).quantile(serviceLevel) : 0;
    return {
      baseStockLevel,
      safetyStock: (netLeadTime) => baseStockLevel(netLeadTime) - mean * netLeadTime,
    };
  };
  return priced(checked, ruleOf, entriesOf(checked, policy.stages));
}
