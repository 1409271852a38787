import type { Runner } from "../kind.js";
import { renaming } from "../renaming.js";
import { benchmark, graph, optimise, tuning } from "./analysis.js";
import { demandGenerator, forecasts, formula } from "./methods.js";
import { batch, network, serial } from "./runs.js";

const forecasting = (runner: Runner): Runner => renaming({ std: "standardDeviation" }, runner);

export const bullwhipKinds: Readonly<Record<string, Runner>> = {
  "inventory.forecast": forecasting(forecasts),
  "inventory.demand-generator": demandGenerator,
  "inventory.bullwhip-formula": formula,
  "inventory.bullwhip-serial": forecasting(serial),
  "inventory.bullwhip-batch": forecasting(batch),
  "inventory.bullwhip-network": forecasting(network),
  "inventory.bullwhip-benchmark": forecasting(benchmark),
  "inventory.bullwhip-tuning": tuning,
  "inventory.bullwhip-graph": graph,
  "inventory.bullwhip-optimise": optimise,
};
