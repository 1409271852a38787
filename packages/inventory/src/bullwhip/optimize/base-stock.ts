import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { Echelon } from "../chain/echelon.js";
import { chainOf, type SupplyChain } from "../chain/supply-chain.js";
import { DemandPaths, type Horizon, type NodeDemand, pathsField } from "../engine/demand.js";
import { type Setting, settingFields } from "../engine/experiment.js";
import { refuseAbove } from "../limits.js";
import { DEFAULT_SCENARIOS } from "./tuning.js";

/** The options of `optimizeBaseStocks`. */
export interface BaseStockOptions extends Horizon, Pick<Setting, "chain"> {
  /** What every node faces, each on its own. */
  readonly demand?: NodeDemand;
  /** The scenarios to average over: by default the number of histories, or else 50. */
  readonly paths?: number;
}

/** Each node's cheapest base-stock level, and the chain that orders by them. */
export interface BaseStocks {
  readonly baseStockLevels: Readonly<Record<string, number>>;
  /** Of all nodes over one scenario. */
  readonly expectedCost: number;
  /** The chain with those levels as its policies. */
  readonly chain: SupplyChain;
}

const schema = z.strictObject({ ...settingFields, paths: pathsField }).omit({ cost: true });

/**
 * Each node's cheapest base-stock level that covers the demand of a lead time and one period in at
 * least its service level's share of the periods. The cost is convex in the level, so the optimum is
 * a quantile of those demands, and needs no solver.
 */
export function optimizeBaseStocks(options: BaseStockOptions = {}): BaseStocks {
  const settings = check(schema, options, "options");
  const chain = chainOf(settings.chain);
  const demand = new DemandPaths(settings.demand, ["demand"], settings, DEFAULT_SCENARIOS);
  const { paths, periods } = demand;
  refuseAbove("kept", { paths, nodes: chain.nodes.length, periods });
  const scenarios = Array.from({ length: paths }, (_, path) => demand.path(path)[0]);
  const optima = chain.nodes.map((node) => optimumOf(node, exposures(scenarios, node.leadTime)));
  const baseStockLevels = Object.fromEntries(
    chain.nodes.map(({ name }, node) => [name, optima[node].level]),
  );
  return {
    baseStockLevels,
    expectedCost: optima.reduce((sum, { cost }) => sum + cost, 0) / paths,
    chain: chain.with(({ name }) => ({
      policy: { type: "BS", baseStockLevel: baseStockLevels[name] },
    })),
  };
}

/** The demand from period t - L to period t, for every t of every scenario, in rising order. */
function exposures(scenarios: readonly Float64Array[], leadTime: number): Float64Array {
  const [{ length: periods }] = scenarios;
  const all = new Float64Array(scenarios.length * periods);
  scenarios.forEach((demand, path) => {
    let sum = 0;
    for (let t = 0; t < periods; t++) {
      sum += demand[t] - (t > leadTime ? demand[t - leadTime - 1] : 0);
      all[path * periods + t] = Math.max(0, sum);
    }
  });
  return all.sort();
}

function optimumOf(node: Echelon, sorted: Float64Array): { level: number; cost: number } {
  const holding = node.holdingCost + node.depreciationRate;
  const penalty = node.backorderCost;
  const share = Math.max(node.serviceLevel, penalty && penalty / (penalty + holding));
  const level = sorted[Math.max(0, Math.ceil(share * sorted.length - 1e-9) - 1)];
  const cost = sorted.reduce(
    (sum, need) => sum + (need < level ? holding * (level - need) : penalty * (need - level)),
    0,
  );
  return { level, cost };
}
