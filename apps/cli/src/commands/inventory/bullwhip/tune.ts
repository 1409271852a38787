import {
  type Method,
  type NodeDemand,
  optimizeBaseStocks,
  type SupplyChain,
  tuneServiceLevels,
  tuneSmoothing,
} from "@haggle/inventory/bullwhip";
import { type Listing, misuse } from "../../../terminal/outcome.js";
import { type BullwhipFlags, parseMethod } from "./flags.js";
import type { DemandPlan } from "./inputs.js";

export interface Tuned {
  readonly chain: SupplyChain;
  readonly listing: Listing;
  readonly json: unknown;
}

/** Drawn demand is tuned on other paths than it is then measured on. */
export function tune(
  chain: SupplyChain,
  plan: DemandPlan,
  cost: Method<"cost"> | undefined,
  flags: BullwhipFlags,
): Tuned {
  const setting = { ...plan, chain, seed: `${plan.seed}/tuning` };
  if (flags.tune === "base-stock") {
    const [outlet, other] = chain.demandNodes();
    if (other !== undefined)
      throw misuse(
        "--tune base-stock gives every node the same demand, so it needs a chain with one demand node.",
      );
    const demand: NodeDemand = Object.hasOwn(Object(plan.demand), outlet)
      ? Object(plan.demand)[outlet]
      : plan.demand;
    const { chain: tuned, ...json } = optimizeBaseStocks({ ...setting, demand });
    return { chain: tuned, listing: listingOf("Base-stock level", json.baseStockLevels), json };
  }

  const [forecaster = "naive", second] = flags.forecasters ?? [];
  if (second !== undefined) throw misuse("--tune takes a single forecaster.");
  const options = {
    ...setting,
    cost,
    forecaster: parseMethod(forecaster),
    objective: flags.objective,
    gridPoints: flags.gridPoints,
  };
  const smoothing = flags.tune === "smoothing";
  const { chain: tuned, ...json } = (smoothing ? tuneSmoothing : tuneServiceLevels)(options);
  return {
    chain: tuned,
    listing: listingOf(smoothing ? "alphaS" : "Service level", json.parameters),
    json,
  };
}

function listingOf(column: string, values: Readonly<Record<string, number>>): Listing {
  return { title: "Tuned values", columns: ["Node", column], rows: Object.entries(values) };
}
