import { z } from "zod";
import { check } from "../../shared/fields.js";
import { chainOf, type SupplyChain } from "../chain/supply-chain.js";
import type { Behaviour } from "../engine/behaviour.js";
import { pathsField } from "../engine/demand.js";
import {
  behavioursOf,
  demandPathsOf,
  type Setting,
  settingFields,
  withForecasts,
} from "../engine/experiment.js";
import { Kernel } from "../engine/kernel.js";
import { runOf } from "../engine/results.js";
import { DEFAULT_PATHS } from "../engine/simulate.js";
import { refuseAbove } from "../limits.js";
import { labelsOf, registry } from "../methods/registry.js";
import type { Category, Method } from "../methods/types.js";
import { type Estimate, Tally } from "./tally.js";

/** What `runBenchmark` compares, and on what. */
export interface BenchmarkOptions extends Setting {
  /** By default the number of histories, or else 1,000. */
  readonly paths?: number;
  /** Each is given to every node in turn. By default the nodes keep their own. */
  readonly policies?: readonly Method<"policy">[];
  /** `naive` by default. */
  readonly forecasters?: readonly Method<"forecaster">[];
  /** BWR, CUM_BWR, FILL_RATE and TC by default. */
  readonly metrics?: readonly Method<"metric">[];
}

/** A metric at one echelon, under one policy and forecaster, averaged over the paths. */
export interface BenchmarkRow extends Estimate {
  readonly policy: string;
  readonly forecaster: string;
  /** E1, E2 and so on, from the customers up. */
  readonly echelon: string;
  readonly node: string;
  readonly metric: string;
  /** In percent, against `order_up_to` with the same forecaster; 0 if that gives 0. */
  readonly change: number;
}

/** A policy and forecaster over the whole chain. */
export interface Standing {
  readonly policy: string;
  readonly forecaster: string;
  readonly totalCost: Estimate;
  readonly cumulativeBullwhip: Estimate;
  /** The mean over the demand nodes: what the end customers see. */
  readonly fillRate: Estimate;
}

/** Every policy with every forecaster, measured on the same paths. */
export interface Benchmark {
  readonly periods: number;
  readonly paths: number;
  readonly seed: string | number;
  /** Nested by policy, forecaster, echelon and metric. */
  readonly rows: readonly BenchmarkRow[];
  /** Nested by policy and forecaster. */
  readonly standings: readonly Standing[];
}

const BASELINE = "order_up_to";

const listOf = <Kind extends Category>(): z.ZodArray<z.ZodCustom<Method<Kind>>> =>
  z.array(z.custom<Method<Kind>>()).min(1).max(1000);

const schema = z.strictObject({
  ...settingFields,
  seed: settingFields.seed.unwrap().default(42),
  paths: pathsField,
  policies: listOf<"policy">().optional(),
  forecasters: listOf<"forecaster">().default(["naive"]),
  metrics: listOf<"metric">().default(["BWR", "CUM_BWR", "FILL_RATE", "TC"]),
});

/** Plays every policy with every forecaster on the same paths of demand. The seed is 42 by default. */
export function runBenchmark(options: BenchmarkOptions = {}): Benchmark {
  const settings = check(schema, options, "options");
  const chain = chainOf(settings.chain);
  const demand = demandPathsOf(chain, settings, DEFAULT_PATHS);
  const { paths, periods } = demand;
  const { shown, all: entrants } = entrantsOf(chain, settings);
  const forecasters = settings.forecasters.map((each) => registry.create("forecaster", each));
  const metrics = settings.metrics.map((each) => registry.create("metric", each));
  const forecasterLabels = labelsOf("forecaster", settings.forecasters);
  const metricLabels = labelsOf("metric", settings.metrics);
  const nodes = chain.nodes.length;
  refuseAbove("kept", { nodes, periods });
  refuseAbove("work", {
    policies: entrants.length,
    forecasters: forecasters.length,
    paths,
    nodes,
    periods,
  });

  const kernel = new Kernel(chain, periods);
  const tallies = entrants.map(() => forecasters.map(() => new Tally(chain, metrics)));
  for (let path = 0; path < paths; path++) {
    const demands = demand.path(path);
    forecasters.forEach((forecaster, f) => {
      const ends = withForecasts(demands, forecaster, kernel.forecasts);
      entrants.forEach(({ behaviours }, p) => {
        tallies[p][f].add(runOf(chain, kernel, forecaster, kernel.run(behaviours, ends)));
      });
    });
  }

  const baseline = tallies[entrants.findIndex(({ label }) => label === BASELINE)];
  const combinations = shown.flatMap(({ label: policy }, p) =>
    forecasterLabels.map((forecaster, f) => ({
      names: { policy, forecaster },
      tally: tallies[p][f],
      base: baseline[f],
    })),
  );
  const rows = combinations.flatMap(({ names, tally, base }) =>
    chain.echelons.flatMap(({ name: node }, stage) =>
      metricLabels.map((metric, m) => {
        const estimate = tally.metric(stage, m);
        const change = percentChange(estimate.mean, base.metric(stage, m).mean);
        return { ...names, echelon: `E${stage + 1}`, node, metric, ...estimate, change };
      }),
    ),
  );
  const standings = combinations.map(({ names, tally }) => ({ ...names, ...tally.overall() }));
  return { periods, paths, seed: settings.seed, rows, standings };
}

interface Entrant {
  readonly label: string;
  readonly behaviours: readonly Behaviour[];
}

/** The policies asked for, and after them the baseline if it is not among them. */
function entrantsOf(
  chain: SupplyChain,
  { policies, cost }: Pick<BenchmarkOptions, "policies" | "cost">,
): { shown: Entrant[]; all: Entrant[] } {
  const own = chain.nodes.some(({ policy }) => policy !== undefined) ? "as configured" : BASELINE;
  const labels = policies ? labelsOf("policy", policies) : [own];
  const shown = labels.map((label, p) => ({
    label,
    behaviours: behavioursOf(chain, { policy: policies?.[p], cost }),
  }));
  const baseline = { label: BASELINE, behaviours: behavioursOf(chain, { policy: BASELINE, cost }) };
  return { shown, all: labels.includes(BASELINE) ? shown : [...shown, baseline] };
}

function percentChange(value: number, base: number): number {
  return base === 0 || value === base ? 0 : (100 * (value - base)) / Math.abs(base);
}
