import { show } from "@haggle/core";
import { z } from "zod";
import { asNetwork, type Network } from "../network/model/network.js";
import type { NetworkSpec } from "../network/model/schema.js";
import { type DemandSpec, totalOver } from "../shared/demand.js";
import { amount, check, positive, real, sum } from "../shared/fields.js";
import { demandField, type StockingProblem, stockingFields, unsolvable } from "./common.js";
import { solveSerial } from "./serial-lattice.js";

/** A serial system under the stochastic-service model. Lists run from the customer end up. */
export interface SerialProblem {
  readonly echelonHoldingCosts: readonly number[];
  readonly leadTimes: readonly number[];
  /** At the customer end. */
  readonly stockoutCost: number;
  readonly demand: StockingProblem["demand"];
  /** Default `exact`. */
  readonly method?: "exact" | "heuristic";
  /** Asks for the cost of these levels, and not for the best ones. */
  readonly echelonLevels?: readonly number[];
}

/** Base-stock levels from the customer up, and their cost per period. */
export interface SerialSolution {
  /** For `EBS` policies. */
  readonly echelonLevels: number[];
  /** For `BS` policies that behave the same. */
  readonly localLevels: number[];
  /** For each period, holding in transit included. */
  readonly cost: number;
}

const MAX_STAGES = 100;

const schema = z
  .strictObject({
    echelonHoldingCosts: z.array(amount).min(1).max(MAX_STAGES),
    leadTimes: z.array(stockingFields.leadTime.unwrap()),
    stockoutCost: positive,
    demand: demandField,
    method: z.enum(["exact", "heuristic"]).default("exact"),
    echelonLevels: z.array(real).optional(),
  })
  .superRefine((given, context) => {
    const stages = given.echelonHoldingCosts.length;
    for (const name of ["leadTimes", "echelonLevels"] as const) {
      if ((given[name]?.length ?? stages) === stages) continue;
      const message = `must have ${stages} entries, as echelonHoldingCosts has`;
      context.addIssue({ code: "custom", path: [name], message });
    }
  });

/** Echelon base-stock levels for a serial system (Clark and Scarf 1960), and their cost. */
export function optimizeSerial(problem: SerialProblem): SerialSolution {
  const given = check(schema, problem, "serial problem");
  const stages = given.echelonHoldingCosts.map((holdingCost, stage) => ({
    holdingCost,
    demand: totalOver(given.demand, given.leadTimes[stage]),
  }));
  const levels =
    given.echelonLevels ?? (given.method === "heuristic" ? heuristic(given) : undefined);
  const values = valuesOf(given.demand);
  const exact = values && [
    ...values,
    ...stages.map(({ demand }) => demand.quantile(0.5)),
    ...(levels ?? []),
  ];
  const solved = solveSerial(stages, given.stockoutCost, exact, levels);
  const echelonLevels = levels ?? solved.echelonLevels;

  // No stage can hold more than the echelon above it lets through.
  const reached = echelonLevels.map((_, stage) => Math.min(...echelonLevels.slice(stage)));
  const localLevels = reached.map((level, stage) =>
    Number((level - (reached[stage - 1] ?? 0)).toPrecision(12)),
  );
  return { echelonLevels, localLevels, cost: solved.cost };
}

/** The values of which discrete demand is a sum. */
function valuesOf(demand: DemandSpec): number[] | undefined {
  if ("demandList" in demand) return [demand.demandList].flat();
  return demand.type === "P" || demand.type === "UD" ? [1] : undefined;
}

/** The mean of two newsvendor bounds (Shang and Song 2003). */
function heuristic(given: z.output<typeof schema>): number[] {
  const { echelonHoldingCosts: costs, leadTimes, stockoutCost } = given;
  return costs.map((own, stage) => {
    const demand = totalOver(given.demand, sum(leadTimes.slice(0, stage + 1)));
    const underage = stockoutCost + sum(costs.slice(stage + 1));
    const [upper, lower] = [own, sum(costs.slice(0, stage + 1))].map((overage) =>
      demand.quantile(underage / (underage + overage)),
    );
    if (Number.isFinite(upper)) return (upper + lower) / 2;
    throw unsolvable("The heuristic needs echelon holding costs above 0. Use the exact method.");
  });
}

/** The problem that a serial network poses, and its ids from the customer end up. */
export function serialProblemOf(chain: Network | NetworkSpec): {
  problem: SerialProblem;
  ids: string[];
} {
  const network = asNetwork(chain);
  const ids = network.order.toReversed();
  const nodes = ids.map((id) => network.node(id));
  const { demand, stockoutCost } = nodes[0];
  const serial = ids.every((id, stage) => String(network.suppliers(id)) === (ids[stage + 1] ?? ""));
  if (!serial || !demand || nodes.slice(1).some((node) => node.demand || node.stockoutCost)) {
    throw unsolvable(
      "The serial model needs one chain of nodes, with demand and a stockout cost at its last node alone.",
    );
  }
  const echelonHoldingCosts = nodes.map((node, stage) => {
    const added =
      node.echelonHoldingCost ?? node.holdingCost - (nodes[stage + 1]?.holdingCost ?? 0);
    if (added >= 0) return added;
    throw unsolvable(
      `The serial model needs holding at node ${show(node.id)} to cost no less than at its supplier.`,
    );
  });
  const leadTimes = nodes.map((node) => node.orderLeadTime + node.shipmentLeadTime);
  return { problem: { echelonHoldingCosts, leadTimes, stockoutCost, demand }, ids };
}
