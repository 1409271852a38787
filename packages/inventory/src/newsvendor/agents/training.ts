import { refuseUnknownOptions, type Seed } from "@haggle/core";
import { z } from "zod";
import { check, seed } from "../../shared/fields.js";
import type { Mode } from "../data/data-set.js";
import { callback, type NewsvendorBase, type NewsvendorInfo } from "../environments/base.js";
import type { NewsvendorObservation, SavedAgent, WeightedSAAAgent } from "./agent.js";

/** What an agent earned in one pass through the rows. */
export interface Episode {
  /** R, the sum of the rewards. */
  readonly totalReward: number;
  /** J, the sum of gamma^t times the reward. */
  readonly discountedReward: number;
  readonly steps: readonly NewsvendorInfo[];
}

/** Plays an agent through the test rows, or those of another `mode`. */
export function testAgent<Observation>(
  agent: { act(observation: Observation, skus: number): number | ArrayLike<number> },
  environment: NewsvendorBase<Observation>,
  options: { readonly mode?: Mode; readonly seed?: Seed } = {},
): Episode {
  refuseUnknownOptions(options, ["mode", "seed"], "inventory/input");
  const { mode = "test", seed = 0 } = options;
  const before = environment.mode;
  environment.mode = mode;
  try {
    let { observation } = environment.reset(seed);
    let [totalReward, discountedReward] = [0, 0];
    const steps: NewsvendorInfo[] = [];
    while (!environment.done) {
      const step = environment.step(agent.act(observation, environment.data.skuCount));
      totalReward += step.reward;
      discountedReward += environment.gamma ** steps.length * step.reward;
      steps.push(step.info);
      observation = step.observation ?? observation;
    }
    return { totalReward, discountedReward, steps };
  } finally {
    environment.mode = before;
  }
}

/** The options of `trainAgent`. */
export interface TrainingOptions {
  /** Which figure decides. Default `discountedReward`. */
  readonly criterion?: "totalReward" | "discountedReward";
  readonly seed?: Seed;
  /** Is given the better of the agent before and after fitting. */
  readonly save?: (best: SavedAgent) => void;
}

/** An agent's validation before and after fitting, and the better of the two. */
export interface Training {
  /** On the validation rows. */
  readonly before: Episode;
  readonly after: Episode;
  /** The fitted agent, unless it was better before. */
  readonly best: SavedAgent;
}

const optionsSchema = z.strictObject({
  criterion: z.enum(["totalReward", "discountedReward"]).default("discountedReward"),
  seed: seed.default(0),
  save: callback<(best: SavedAgent) => void>().optional(),
});

/** Validates an agent, fits it on the training rows, validates it again, and saves the better. */
export function trainAgent<Observation extends NewsvendorObservation>(
  agent: WeightedSAAAgent,
  environment: NewsvendorBase<Observation>,
  options: TrainingOptions = {},
): Training {
  const { criterion, seed, save } = check(optionsSchema, options, "training options");
  const validate = (): Episode => testAgent(agent, environment, { mode: "val", seed });
  const before = validate();
  const unfitted = agent.toJSON();
  agent.fit(environment.data);
  const after = validate();
  const best = after[criterion] >= before[criterion] ? agent.toJSON() : unfitted;
  save?.(best);
  return { before, after, best };
}
