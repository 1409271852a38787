import {
  DataSet,
  type DataSetSpec,
  type ForestOptions,
  LeafWeights,
  type Mode,
  NewsvendorEnv,
  type NewsvendorEnvOptions,
  RandomForestAgent,
  type Rows,
  SAAAgent,
  testAgent,
  VariableServiceLevelEnv,
  type VariableServiceLevelOptions,
  weightedQuantile,
} from "@haggle/inventory/newsvendor";
import { byOp } from "./dispatch.js";

type Setting = DataSetSpec & Omit<NewsvendorEnvOptions, "data">;

function optionsOf({
  x,
  y,
  valIndexStart,
  testIndexStart,
  ...rest
}: Setting): NewsvendorEnvOptions {
  return { ...rest, data: new DataSet({ x, y, valIndexStart, testIndexStart }) };
}

interface EpisodeInput extends Setting {
  readonly mode: Mode;
  readonly actions: Rows;
  readonly startIndex?: number;
  readonly variableServiceLevel?: Pick<VariableServiceLevelOptions, "evaluationMetric"> & {
    readonly draws?: Rows;
  };
}

export function runEpisode({
  mode,
  actions,
  startIndex,
  variableServiceLevel,
  ...setting
}: EpisodeInput): unknown {
  const draws = variableServiceLevel?.draws?.flat();
  const environment = variableServiceLevel
    ? new VariableServiceLevelEnv({
        ...optionsOf(setting),
        evaluationMetric: variableServiceLevel.evaluationMetric,
        // The observation after the last step draws levels that no case records.
        trainingLevels: draws && (() => draws.shift() ?? 0),
      })
    : new NewsvendorEnv(optionsOf(setting));
  environment.mode = mode;
  let seen: object | null = environment.reset(0, { startIndex }).observation;
  const steps = actions.map((action) => {
    const before = Array.isArray(seen) ? { features: seen } : seen;
    const { observation, reward, truncated, info } = environment.step(action);
    seen = observation;
    return { ...before, ...info, reward, truncated };
  });
  const discounted = (gamma: number): number =>
    steps.reduce((sum, { reward }, t) => sum + gamma ** t * reward, 0);
  return { steps, totalReward: discounted(1), discountedReward: discounted(environment.gamma) };
}

interface WeightsInput {
  readonly values: readonly number[];
  readonly weights: readonly number[];
  readonly level: number;
  readonly trainLeaves: Rows;
  readonly queryLeaves: Rows;
  readonly x: Rows;
  readonly y: readonly number[];
  readonly queries: Rows;
  readonly underageCost: number;
  readonly overageCost: number;
  readonly forest: Omit<ForestOptions, "maxDepth"> & { readonly maxDepth?: number | null };
}

export const runSAA = byOp({
  weightedQuantile: ({ values, weights, level }: WeightsInput) => ({
    quantile: weightedQuantile(values, weights, level),
  }),
  saa(setting: Setting) {
    const environment = new NewsvendorEnv(optionsOf(setting));
    const agent = new SAAAgent(environment.costs).fit(environment.data);
    return { orders: agent.act(), ...testAgent(agent, environment) };
  },
  leafWeights({ trainLeaves, queryLeaves, y, underageCost, overageCost }: WeightsInput) {
    const leaves = new LeafWeights(
      trainLeaves[0].map((_, tree) => trainLeaves.map((row) => row[tree])),
    );
    const weights = queryLeaves
      .map((query) => leaves.weights(query))
      .map((byRow) => y.map((_, row) => byRow.get(row) ?? 0));
    const level = underageCost / (underageCost + overageCost);
    return { weights, orders: weights.map((each) => weightedQuantile(y, each, level)) };
  },
  forest({ x, y, queries, underageCost, overageCost, forest }: WeightsInput) {
    const options = {
      ...forest,
      maxDepth: forest.maxDepth ?? undefined,
      underageCost,
      overageCost,
    };
    const agent = new RandomForestAgent(options).fit({ x, y });
    return {
      weights: queries.map((query) => agent.weights(query)),
      orders: agent.predict(queries).flat(),
    };
  },
});
