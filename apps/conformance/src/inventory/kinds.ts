import { wagnerWhitin } from "@haggle/inventory/optimize";
import type { Runner } from "../kind.js";
import { renaming } from "../renaming.js";
import { runConvolution, runDistribution, runHelper, runPolicy, runSequence } from "./blocks.js";
import { mayRefuse } from "./dispatch.js";
import { runLedger } from "./ledger.js";
import { runInstance, runSimulation, runTable } from "./networks.js";
import { runEpisode, runSAA } from "./newsvendors.js";
import { runEoq, runNewsvendor, runRQ, runSerial, runSS, runTree } from "./optimizers.js";

const BOUNDS = { lo: "low", hi: "high" };
const LEDGER = { transportationCost: "transportCost", discount: "discountRate" };

const RUNNERS: Readonly<Record<string, Runner>> = {
  policy: runPolicy,
  "demand-distribution": renaming(BOUNDS, runDistribution),
  sequence: runSequence,
  convolution: runConvolution,
  helpers: runHelper,
  simulation: runSimulation,
  "results-table": runTable,
  "instance-file": runInstance,
  eoq: runEoq,
  newsvendor: runNewsvendor,
  rq: runRQ,
  ss: runSS,
  "wagner-whitin": wagnerWhitin,
  "ssm-serial": renaming(BOUNDS, runSerial),
  "gsm-tree": runTree,
  "order-ledger": renaming(LEDGER, runLedger),
  "newsvendor-env": runEpisode,
  saa: runSAA,
};

export const inventoryKinds: Readonly<Record<string, Runner>> = Object.fromEntries(
  Object.entries(RUNNERS).map(([name, runner]) => [`inventory.${name}`, mayRefuse(runner)]),
);
