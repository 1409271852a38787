import { show } from "@haggle/core";
import { z } from "zod";
import { sum } from "../algebra.js";
import { amount, check, invalid, real } from "../input.js";
import { chainOf, type GsmChain, type Stage } from "./chain.js";
import { entriesOf, type GsmPolicy, verifyGsmPolicy } from "./policy.js";

/** How a stage's stock fared on a demand history. */
export interface GsmStageOutcome {
  readonly id: string;
  /** At the end of each period. Negative is what it would have had to expedite. */
  readonly inventory: number[];
  /** The periods in which that was negative. */
  readonly stockouts: number;
  /** The share of the periods without a stock-out. */
  readonly serviceLevel: number;
  readonly meanOnHand: number;
  readonly worstShortfall: number;
}

const MAX_STAGE_PERIODS = 20_000_000;
const stocksSchema = z.object({
  stages: z.array(z.object({ id: z.string(), baseStockLevel: real })),
});

/**
 * Plays a policy on a history of demand, by demand stage. As the model assumes, every stage keeps
 * its service time, so that a shortfall is counted where it arises and delays no one else.
 */
export function replayGsm(
  chain: GsmChain,
  policy: GsmPolicy,
  demand: Readonly<Record<string, readonly number[]>>,
): GsmStageOutcome[] {
  const [problem] = verifyGsmPolicy(chain, policy);
  if (problem) throw invalid("policy", problem);
  check(stocksSchema, policy, "policy");
  const checked = chainOf(chain);
  const policyOf = entriesOf(checked, policy.stages);
  const histories = historiesOf(checked.stages, demand);

  const ordered = new Map<Stage, readonly number[]>();
  const outcomes = checked.stages.toReversed().map((stage): GsmStageOutcome => {
    const asked = histories.get(stage.id) ?? demandOn(stage, ordered);
    const orders = withinCapacity(asked, stage.capacity ?? Infinity);
    ordered.set(stage, orders);
    const { baseStockLevel, serviceTime, inboundTime } = policyOf(stage);
    let level = baseStockLevel;
    const inventory = asked.map((_, period) => {
      level +=
        (orders[period - inboundTime - stage.leadTime] ?? 0) - (asked[period - serviceTime] ?? 0);
      return level;
    });
    const shortfalls = inventory.filter((held) => held < -1e-9 * (1 + baseStockLevel));
    return {
      id: stage.id,
      inventory,
      stockouts: shortfalls.length,
      serviceLevel: 1 - shortfalls.length / inventory.length,
      meanOnHand: sum(inventory.map((held) => Math.max(0, held))) / inventory.length,
      worstShortfall: shortfalls.reduce((worst, held) => Math.max(worst, -held), 0),
    };
  });
  return outcomes.reverse();
}

function historiesOf(
  stages: readonly Stage[],
  demand: Readonly<Record<string, readonly number[]>>,
): Map<string, readonly number[]> {
  const given = check(z.record(z.string(), z.array(amount).min(1)), demand, "demand history");
  const histories = new Map(Object.entries(given));
  const facing = stages.filter(({ customers }) => customers.length === 0).map(({ id }) => id);
  const lengths = new Set([...histories.values()].map(({ length }) => length));
  if (
    histories.size !== facing.length ||
    !facing.every((id) => histories.has(id)) ||
    lengths.size > 1
  )
    throw invalid(
      "demand history",
      `it needs lists of one length for the demand stages ${show(facing)}, and no others`,
    );
  if (Math.max(...lengths) * stages.length > MAX_STAGE_PERIODS)
    throw invalid(
      "demand history",
      `its periods times the stages are over the limit of ${MAX_STAGE_PERIODS}`,
    );
  return histories;
}

function demandOn({ customers }: Stage, ordered: ReadonlyMap<Stage, readonly number[]>): number[] {
  const orders = customers.map(({ stage }) => ordered.get(stage) as readonly number[]);
  return orders[0].map((_, period) =>
    sum(customers.map(({ units }, customer) => units * orders[customer][period])),
  );
}

/** What is over the capacity waits for a later period. */
function withinCapacity(demand: readonly number[], capacity: number): number[] {
  let waiting = 0;
  return demand.map((asked) => {
    const order = Math.min(capacity, waiting + asked);
    waiting += asked - order;
    return order;
  });
}
