import type { Runner } from "../kind.js";
import { benchmark, graph, optimise, tuning } from "./analysis.js";
import { demandGenerator, forecasts, formula } from "./methods.js";
import { batch, network, serial } from "./runs.js";

export const bullwhipKinds: Readonly<Record<string, Runner>> = {
  "inventory.forecast": forecasts,
  "inventory.demand-generator": demandGenerator,
  "inventory.bullwhip-formula": formula,
  "inventory.bullwhip-serial": serial,
  "inventory.bullwhip-batch": batch,
  "inventory.bullwhip-network": network,
  "inventory.bullwhip-benchmark": benchmark,
  "inventory.bullwhip-tuning": tuning,
  "inventory.bullwhip-graph": graph,
  "inventory.bullwhip-optimise": optimise,
};
