import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { Echelon } from "../chain/echelon.js";
import { chainOf, type SupplyChain } from "../chain/supply-chain.js";
import { behaviourOf } from "../engine/behaviour.js";
import { pathsField } from "../engine/demand.js";
import { demandPathsOf, type Setting, settingFields, withForecasts } from "../engine/experiment.js";
import { Kernel } from "../engine/kernel.js";
import { totalsOf } from "../engine/results.js";
import { refuseAbove } from "../limits.js";
import { registry } from "../methods/registry.js";
import type { Method } from "../methods/types.js";

/** What `tuneServiceLevels` and `tuneSmoothing` search, and for what. */
export interface TuningOptions extends Setting {
  /** The scenarios to average over: by default the number of histories, or else 50. */
  readonly paths?: number;
  /** By default `constant`: each scenario's own mean and deviation. */
  readonly forecaster?: Method<"forecaster">;
  /** The values tried at each node, evenly spaced with the ends included; 10 by default. */
  readonly gridPoints?: number;
  /** What to minimise: `cost` (the default), the cumulative `bullwhip`, or cost + 100 × bullwhip. */
  readonly objective?: "cost" | "bullwhip" | "weighted";
}

/** The best values that a search found, and the chain that has them. */
export interface Tuning {
  /** The best value of each node. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly objectiveValue: number;
  readonly evaluations: number;
  /** The chain with those values and the tuned policy. */
  readonly chain: SupplyChain;
}

/** The parameter being tuned. */
interface Dial {
  readonly range: readonly [number, number];
  /** With up to this many nodes, every combination is tried. */
  readonly exhaustiveUpTo: number;
  start(node: Echelon): number;
  setTo(value: number): Partial<Echelon>;
}

export const DEFAULT_SCENARIOS = 50;
const SWEEPS = 3;
const BULLWHIP_WEIGHT = 100;

const schema = z.strictObject({
  ...settingFields,
  paths: pathsField,
  forecaster: z.custom<Method<"forecaster">>().default("constant"),
  gridPoints: z.int().min(1).max(10_000).default(10),
  objective: z.enum(["cost", "bullwhip", "weighted"]).default("cost"),
});

/** Searches each node's service level, from 0.8 to 0.99, under `order_up_to`. */
export function tuneServiceLevels(options: TuningOptions = {}): Tuning {
  return tune(options, {
    range: [0.8, 0.99],
    exhaustiveUpTo: 3,
    start: ({ serviceLevel }) => serviceLevel,
    setTo: (serviceLevel) => ({ serviceLevel, policy: "order_up_to" }),
  });
}

/** Searches each node's `alphaS`, from 0.1 to 1, under `smoothing_out`. */
export function tuneSmoothing(options: TuningOptions = {}): Tuning {
  return tune(options, {
    range: [0.1, 1],
    exhaustiveUpTo: 0,
    start: () => 0.5,
    setTo: (alphaS) => ({ policy: { type: "smoothing_out", alphaS } }),
  });
}

function tune(options: TuningOptions, dial: Dial): Tuning {
  const settings = check(schema, options, "options");
  const { gridPoints } = settings;
  const chain = chainOf(settings.chain);
  const count = chain.nodes.length;
  const exhaustive = count <= dial.exhaustiveUpTo;
  const evaluations = exhaustive ? gridPoints ** count : 1 + SWEEPS * count * gridPoints;
  const objectiveOf = evaluator(chain, settings, dial, evaluations);
  const [low, high] = dial.range;
  const grid = Array.from({ length: gridPoints }, (_, place) =>
    Number((low + ((high - low) * place) / Math.max(1, gridPoints - 1)).toPrecision(15)),
  );

  let best = { values: chain.nodes.map(dial.start), objective: Infinity };
  const consider = (values: number[]): void => {
    const objective = objectiveOf(values);
    // A gain that is only rounding noise is no improvement.
    if (objective + 1e-12 * Math.abs(objective) < best.objective) best = { values, objective };
  };
  if (exhaustive) {
    for (let trial = 0; trial < evaluations; trial++)
      consider(
        chain.nodes.map(
          (_, node) => grid[Math.floor(trial / gridPoints ** (count - 1 - node)) % gridPoints],
        ),
      );
  } else {
    consider(best.values);
    for (let turn = 0; turn < SWEEPS * count; turn++)
      for (const value of grid) consider(best.values.with(turn % count, value));
  }

  const parameters = Object.fromEntries(
    chain.nodes.map(({ name }, node) => [name, best.values[node]]),
  );
  return {
    parameters,
    objectiveValue: best.objective,
    evaluations,
    chain: chain.with(({ name }) => dial.setTo(parameters[name])),
  };
}

/** The objective as a function of the nodes' values, averaged over the same scenarios each time. */
function evaluator(
  chain: SupplyChain,
  settings: z.output<typeof schema>,
  dial: Dial,
  evaluations: number,
): (values: readonly number[]) => number {
  const demand = demandPathsOf(chain, settings, DEFAULT_SCENARIOS);
  const { paths, periods } = demand;
  const nodes = chain.nodes.length;
  refuseAbove("kept", { paths, nodes, periods });
  refuseAbove("work", { evaluations, paths, nodes, periods });
  const forecaster = registry.create("forecaster", settings.forecaster);
  const scenarios = Array.from({ length: paths }, (_, path) =>
    withForecasts(demand.path(path), forecaster),
  );
  const kernel = new Kernel(chain, periods);
  const places = new Map(chain.nodes.map((node, place) => [node, place]));
  const costWeight = settings.objective === "bullwhip" ? 0 : 1;
  const bullwhipWeight = { cost: 0, bullwhip: 1, weighted: BULLWHIP_WEIGHT }[settings.objective];

  return (values) => {
    const behaviours = chain.echelons.map((echelon) =>
      behaviourOf({ ...echelon, ...dial.setTo(values[places.get(echelon) as number]) }, settings),
    );
    let sum = 0;
    for (const ends of scenarios) {
      const { totalCost, cumulativeBullwhip } = totalsOf(kernel, kernel.run(behaviours, ends));
      sum += costWeight * totalCost + bullwhipWeight * cumulativeBullwhip;
    }
    return sum / paths;
  };
}
