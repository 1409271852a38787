import { HaggleError, Random, type Seed, seedAt, show, type Transition } from "@haggle/core";
import { clusterInterval, type Interval } from "@haggle/stats";
import { z } from "zod";
import { check, seed } from "../input.js";
import { checkEnvironment, type LearningEnvironment } from "./spaces.js";

/** Whatever chooses actions: a `NeuralPolicy`, or a rule of your own. */
export interface Player<Observation> {
  act(observation: Observation, random: Random): ArrayLike<number>;
}

type ObservationOf<Env extends LearningEnvironment> = NonNullable<
  ReturnType<Env["reset"]>["observation"]
>;

/** The episodes in which a policy is measured. */
export interface EvaluationOptions {
  /** Default 100. */
  readonly episodes?: number;
  /** From 7 the episodes take 7, 8 and so on; from "a", "a", "a/1" and so on. Default 0. */
  readonly seed?: Seed;
}

/** A mean over episodes, with its 95% interval. */
export interface Evaluation extends Interval {
  /** Each episode's summed reward or, in a comparison, the difference in it. */
  readonly returns: readonly number[];
}

const MAX_EPISODE_STEPS = 10_000_000;

const optionsSchema = z.strictObject({ episodes: z.int().min(2).max(100_000).default(100), seed });

/** Plays whole episodes, and sums their rewards with no discount. */
export function evaluatePolicy<Env extends LearningEnvironment>(
  env: Env,
  policy: Player<ObservationOf<Env>>,
  options: EvaluationOptions = {},
): Evaluation {
  const { episodes, seed } = check(optionsSchema, options, "evaluation options");
  checkEnvironment(env);
  if (typeof Object(policy).act !== "function")
    throw new HaggleError("learning/options", `A policy has the method act, got ${show(policy)}.`);
  return summary(
    Array.from({ length: episodes }, (_, place) => play(env, policy, seedAt(seed, place))),
  );
}

/** The first policy's return less the second's, on the same episodes. */
export function comparePolicies<Env extends LearningEnvironment>(
  env: Env,
  first: Player<ObservationOf<Env>>,
  second: Player<ObservationOf<Env>>,
  options: EvaluationOptions = {},
): Evaluation {
  const [a, b] = [first, second].map((policy) => evaluatePolicy(env, policy, options).returns);
  return summary(a.map((value, episode) => value - b[episode]));
}

/** Samples the action space, whatever it sees. */
export function randomPolicy(env: LearningEnvironment): Player<unknown> {
  checkEnvironment(env);
  return { act: (_, random) => env.actionSpace.sample(random) };
}

function play(env: LearningEnvironment, policy: Player<never>, seed: Seed): number {
  const random = new Random(seed).fork("policy");
  let { observation } = env.reset(seed);
  let total = 0;
  for (let steps = 0; steps < MAX_EPISODE_STEPS; steps++) {
    const step = checkedStep(env, policy.act(observation as never, random) as number[]);
    total += step.reward;
    if (step.terminated || step.truncated) return total;
    observation = step.observation;
  }
  throw new HaggleError(
    "learning/size",
    `An episode did not end within ${MAX_EPISODE_STEPS} steps. Make the environment truncate it.`,
  );
}

/** Far enough from the largest float that sums of squares stay finite. */
const MAX_REWARD = 1e100;

export function checkedStep(env: LearningEnvironment, action: number[]): Transition<object | null> {
  const step = env.step(action);
  const { reward, truncated } = Object(step);
  if (typeof reward !== "number" || !(Math.abs(reward) <= MAX_REWARD)) {
    throw new HaggleError(
      "learning/environment",
      `A step must give a finite reward, got ${show(reward)} for the action ${show(action)}.`,
    );
  }
  // A newsvendor can be told to keep `truncated` false, and then only `done` tells of the end.
  const done = !step.terminated && !truncated && Object(env).done === true;
  return done ? { ...step, truncated: true } : step;
}

function summary(returns: number[]): Evaluation {
  const episodes = returns.map((value) => [value]);
  return { ...clusterInterval(episodes, { random: new Random("interval") }), returns };
}
