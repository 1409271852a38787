import type { Seed } from "@haggle/core";
import { z } from "zod";
import { callback, hiddenLayers, learningRate, seed } from "../input.js";
import type { NeuralPolicy } from "../policy/policy.js";

/** How one batch and its update went. */
export interface Iteration {
  /** From 1. */
  readonly iteration: number;
  /** Of the environment, so far. */
  readonly steps: number;
  /** The episodes that ended in this batch, and their mean summed reward, or null if none did. */
  readonly episodes: number;
  readonly meanReturn: number | null;
  /** Of the policy's actions after the update, in nats. */
  readonly entropy: number;
  /** How far the update moved the policy: the mean Kullback-Leibler divergence. */
  readonly kl: number;
}

/** A trained policy, and how its training went. */
export interface Training {
  readonly policy: NeuralPolicy;
  readonly history: readonly Iteration[];
}

/** What both learners take. */
export interface TrainingOptions {
  /** Of the environment, in all. The last batch is finished. Default 100,000. */
  readonly steps?: number;
  /** The steps between two updates. Default 4,096. */
  readonly batchSteps?: number;
  /** Default 0. */
  readonly seed?: Seed;
  /** Default 0.99. */
  readonly discount?: number;
  /** Adam's, for the policy. Default 0.001 in PPO, and 0.01 in REINFORCE. */
  readonly learningRate?: number;
  /** The widths of the policy's hidden layers. Default [64]. */
  readonly hidden?: readonly number[];
  /** The same two for the value network. Default [128, 64] and 0.001. */
  readonly valueHidden?: readonly number[];
  readonly valueLearningRate?: number;
  /** The weight of a reward for entropy, which keeps the policy exploring. Default 0. */
  readonly entropyBonus?: number;
  /** The usual size of a continuous action that lacks a bound. Default 1. */
  readonly actionScale?: number;
  /** A policy to train further. It keeps its layers and its scaling of observations. */
  readonly start?: NeuralPolicy;
  /** Called, and awaited, after each update, with the policy as it then is. */
  readonly onIteration?: (iteration: Iteration, policy: NeuralPolicy) => unknown;
}

export const trainingFields = {
  steps: z.int().min(1).max(1e9).default(100_000),
  batchSteps: z.int().min(2).max(1_000_000).default(4096),
  seed,
  discount: z.number().min(0).max(1).default(0.99),
  learningRate,
  hidden: hiddenLayers.optional(),
  valueHidden: hiddenLayers.default([128, 64]),
  valueLearningRate: learningRate.default(0.001),
  entropyBonus: z.number().min(0).max(100).default(0),
  actionScale: z.number().positive().max(1e15).optional(),
  start: z.custom<NeuralPolicy>().optional(),
  onIteration: callback<Required<TrainingOptions>["onIteration"]>().optional(),
};

export type TrainingSettings = z.output<z.ZodObject<typeof trainingFields>>;
