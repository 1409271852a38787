import {
  DataSet,
  type Episode,
  NewsvendorEnv,
  RandomForestAgent,
  type Rows,
  SAAAgent,
  testAgent,
} from "@haggle/inventory/newsvendor";
import { mean, standardDeviation } from "@haggle/stats";
import { misuse } from "../../../terminal/outcome.js";

export interface StudyOptions {
  readonly underageCost: number;
  readonly overageCost: number;
  readonly validation: number;
  readonly test: number;
  readonly trees: number | undefined;
  readonly minLeaf: number | undefined;
  readonly seed: number;
}

/** An agent's figures. Costs are per period. */
export interface Trial {
  readonly agent: "saa" | "forest";
  readonly minLeaf: number | undefined;
  readonly validationCost: number;
  readonly testCost: number;
  /** The share of test periods in which the order met the demand. */
  readonly serviceLevel: number;
  readonly testOrders: number[];
}

export interface Study {
  readonly rows: { readonly train: number; readonly validation: number; readonly test: number };
  /** Plain SAA, and the best forest if there are features. */
  readonly trials: readonly Trial[];
  /** What the forest saves on the test rows, per period. */
  readonly saving: { readonly mean: number; readonly standardError: number } | undefined;
  /** The best on the validation rows, and that agent fitted on all rows. */
  readonly chosen: Trial;
  readonly agent: SAAAgent;
  /** What plain SAA orders, whatever the features. */
  readonly standingOrder: number;
}

const LEAF_SIZES = [5, 15, 45];

/** Chooses an agent on the validation rows, and measures it on later rows that it has never seen. */
export function study(name: string, x: Rows, y: readonly number[], options: StudyOptions): Study {
  const { underageCost, overageCost, trees, seed } = options;
  const [validation, test] = [options.validation, options.test].map((share) =>
    Math.max(1, Math.round(share * y.length)),
  );
  const train = y.length - validation - test;
  if (train < 1)
    throw misuse(
      `${name} has ${y.length} periods, which leaves none for training. Lower --validation and --test, or add rows.`,
    );

  const costs = { underageCost, overageCost };
  const data = new DataSet({ x, y, valIndexStart: train, testIndexStart: train + validation });
  const environment = new NewsvendorEnv({ data, ...costs });
  const fitted = (minLeaf: number | undefined, rows: number): SAAAgent =>
    (minLeaf
      ? new RandomForestAgent({ ...costs, nEstimators: trees, minSamplesLeaf: minLeaf, seed })
      : new SAAAgent(costs)
    ).fit({
      x: x.slice(0, rows),
      y: y.slice(0, rows),
    });
  const validated = (
    minLeaf: number | undefined,
  ): { minLeaf: number | undefined; validationCost: number } => ({
    minLeaf,
    validationCost:
      -testAgent(fitted(minLeaf, train), environment, { mode: "val" }).totalReward / validation,
  });
  const cheapest = <Entry extends { validationCost: number }>(entries: readonly Entry[]): Entry =>
    entries.reduce((best, each) => (each.validationCost < best.validationCost ? each : best));

  const sizes = options.minLeaf ? [options.minLeaf] : LEAF_SIZES;
  const candidates = [
    validated(undefined),
    ...(data.featureCount > 0 ? [cheapest(sizes.map(validated))] : []),
  ];
  const episodes = candidates.map(({ minLeaf }) =>
    testAgent(fitted(minLeaf, train + validation), environment),
  );
  const trials = candidates.map((candidate, place): Trial => {
    const { totalReward, steps } = episodes[place];
    return {
      agent: candidate.minLeaf ? "forest" : "saa",
      ...candidate,
      testCost: -totalReward / test,
      serviceLevel: mean(steps.map(({ action, demand }) => Number(action[0] >= demand[0]))),
      testOrders: steps.map(({ action }) => action[0]),
    };
  });
  const chosen = cheapest(trials);
  return {
    rows: { train, validation, test },
    trials,
    saving: episodes[1] && savingOf(episodes[0], episodes[1]),
    chosen,
    agent: fitted(chosen.minLeaf, y.length),
    standingOrder: fitted(undefined, y.length).act()[0],
  };
}

function savingOf(plain: Episode, forest: Episode): Study["saving"] {
  const savings = plain.steps.map(
    ({ costPerSku }, step) => costPerSku[0] - forest.steps[step].costPerSku[0],
  );
  return {
    mean: mean(savings),
    standardError: standardDeviation(savings) / Math.sqrt(savings.length),
  };
}
