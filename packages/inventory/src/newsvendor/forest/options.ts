import type { Seed } from "@haggle/core";
import { z } from "zod";
import { amount, seed } from "../../shared/fields.js";

/** They mean what they do in scikit-learn. */
export interface ForestOptions {
  /** Trees. Default 100. */
  readonly nEstimators?: number;
  readonly maxDepth?: number;
  /** The fewest rows that a node needs to be split (default 2), and that a leaf needs (default 1). */
  readonly minSamplesSplit?: number;
  readonly minSamplesLeaf?: number;
  /** The least share of a tree's sample in a leaf. Default 0. */
  readonly minWeightFractionLeaf?: number;
  /** Features to try in each split: a count, or below 1 a share. Default: all. */
  readonly maxFeatures?: number | "sqrt" | "log2";
  /** With this, trees grow by the best split first. */
  readonly maxLeafNodes?: number;
  /** The least fall in a tree's mean squared error for which a node is split. Default 0. */
  readonly minImpurityDecrease?: number;
  /** Whether each tree draws its rows, with replacement. Default true. */
  readonly bootstrap?: boolean;
  /** How many it draws: a count, or below 1 a share. Default: as many as there are. */
  readonly maxSamples?: number;
  /** Prunes each branch that lowers the mean squared error by no more than this for each leaf. */
  readonly ccpAlpha?: number;
  /**
   * For each feature, whether a tree's mean must rise with it (1), fall (-1) or is free (0). One SKU
   * only. Weights cannot be clipped as means can, so a split that would break it is not made.
   */
  readonly monotonicConstraints?: readonly (-1 | 0 | 1)[];
  /** Whether to compute the out-of-bag score. Default false. */
  readonly oobScore?: boolean;
  /** Whether another `fit` keeps the trees, and adds `nEstimators` more. Default false. */
  readonly warmStart?: boolean;
  /** Default 0. */
  readonly seed?: Seed;
}

const countOrShare = z
  .number()
  .positive()
  .max(1e9)
  .refine(
    (value) => value < 1 || Number.isInteger(value),
    "must be a whole number, or a share below 1",
  );

export const forestSchema = z
  .strictObject({
    nEstimators: z.int().min(1).max(10_000).default(100),
    maxDepth: z.int().min(1).optional(),
    minSamplesSplit: z.int().min(2).default(2),
    minSamplesLeaf: z.int().min(1).default(1),
    minWeightFractionLeaf: z.number().min(0).max(0.5).default(0),
    maxFeatures: z
      .union([countOrShare, z.enum(["sqrt", "log2"])], 'must be a count, a share, "sqrt" or "log2"')
      .optional(),
    maxLeafNodes: z.int().min(2).optional(),
    minImpurityDecrease: amount.default(0),
    bootstrap: z.boolean().default(true),
    maxSamples: countOrShare.optional(),
    ccpAlpha: amount.default(0),
    monotonicConstraints: z.array(z.literal([-1, 0, 1])).optional(),
    oobScore: z.boolean().default(false),
    warmStart: z.boolean().default(false),
    seed: seed.default(0),
  })
  .refine(({ bootstrap, oobScore, maxSamples }) => bootstrap || !(oobScore || maxSamples), {
    path: ["bootstrap"],
    message: "must be true for oobScore and maxSamples",
  });

export type ForestSettings = z.output<typeof forestSchema>;

/** How many of `available` a count or a share stands for. */
export function countOf(given: ForestSettings["maxFeatures"], available: number): number {
  if (given === undefined) return available;
  if (typeof given === "string") return Math.max(1, Math.floor(Math[given](available)));
  return given < 1 ? Math.max(1, Math.floor(given * available)) : Math.min(given, available);
}
