// The utility that each strategy demands. Its offering and its acceptance policy both read it.
import { clamp } from "@haggle/core";
import { z } from "zod";
import { keyOf } from "../base/outcome-key.js";
import type { SAOState } from "../sao/negotiator.js";
import { type AspirationOptions, aspirationSchema, curveOf } from "./aspiration.js";
import type { Ladder } from "./ladder.js";
import { share } from "./options.js";
import type { Standpoint } from "./parts.js";

type Level = (state: SAOState<unknown>) => number;

export interface ThresholdOptions extends AspirationOptions {
  /** How far below the curve will do, in utility. Default 0.001. */
  readonly eps?: number;
}

export const thresholdSchema = aspirationSchema.extend({ eps: z.number().min(0).default(0.001) });

/** Falls from the best utility to the least rational one as time runs out. */
export function timeThreshold<Outcome extends object>(
  { floor, max }: Ladder<Outcome>,
  options: Required<ThresholdOptions>,
): (state: { readonly relativeTime: number }) => number {
  const curve = curveOf(options);
  const { eps } = options;
  return ({ relativeTime }) => Math.max(floor, floor + curve(relativeTime) * (max - floor) - eps);
}

export interface TopOptions {
  /** The share of all outcomes, which is at least one outcome. Default 0.05. */
  readonly fraction?: number;
  /** The least normalised utility. Default 0.95. */
  readonly minUtility?: number;
}

export const topSchema = z.strictObject({
  fraction: share.default(0.05),
  minUtility: share.default(0.95),
});

/** The number of outcomes that are in the top fraction and good enough. */
export function topCount<Outcome extends object>(
  ladder: Ladder<Outcome>,
  { fraction, minUtility }: Required<TopOptions>,
): number {
  const inFraction = Math.max(1, Math.floor(fraction * ladder.size + 1e-9));
  return Math.min(inFraction, ladder.countFrom(ladder.utilityOf(minUtility)));
}

export interface TitForTatOptions {
  /** Added to each concession from step 3. Default 0. */
  readonly kindness?: number;
  /** Added in steps 1 and 2, unless `mustConcede`. Default 0. */
  readonly initialConcession?: number;
  /** Whether it goes down to its second-best outcome in steps 1 and 2. Default true. */
  readonly mustConcede?: boolean;
  /** Whether an offer below its reserved value counts against the partner. Default false. */
  readonly punish?: boolean;
}

export const titForTatSchema = z.strictObject({
  kindness: z.number().default(0),
  initialConcession: z.number().default(0),
  mustConcede: z.boolean().default(true),
  punish: z.boolean().default(false),
});

/** Gives up as much as the partner's latest offer gave it, as if the game were zero-sum. */
export function titForTatLevel<Outcome extends object>(
  { ladder, ufun, listen }: Standpoint<Outcome>,
  { kindness, initialConcession, mustConcede, punish }: Required<TitForTatOptions>,
): Level {
  let gained = 0;
  listen({
    onPartnerProposal({ currentOffer }) {
      gained = Math.max(punish ? -Infinity : 0, ladder.shareOf(ufun.evaluate(currentOffer)));
    },
  });
  return ({ step }) => {
    if (step === 0) return ladder.max;
    if (step > 2) return ladder.utilityOf(clamp(1 - gained - kindness, 0, 1));
    if (mustConcede) return ladder.utilityAt(Math.max(0, Math.min(1, ladder.nRational - 1)));
    return ladder.utilityOf(clamp(1 - gained - initialConcession, 0, 1));
  };
}

/** Counts distinct offers, for MiCRO: it is ready to concede while it has made no more than it got. */
export function microTally<Outcome extends object>({
  negotiation: { outcomeSpace },
  listen,
}: Standpoint<Outcome>): () => { readonly made: number; readonly ready: boolean } {
  const made = new Set<string>();
  const received = new Set<string>();
  listen({
    onOwnProposal: (offer) => void made.add(keyOf(outcomeSpace, offer)),
    onPartnerProposal: ({ currentOffer }) => void received.add(keyOf(outcomeSpace, currentOffer)),
  });
  return () => ({ made: made.size, ready: made.size <= received.size });
}

/** By the number of recent changes, oldest first. */
const TREND_WEIGHTS: Readonly<Record<number, readonly number[]>> = {
  2: [0.25, 0.75],
  3: [0.11, 0.22, 0.66],
  4: [0.05, 0.15, 0.3, 0.5],
};

/** The larger the space, the further it will go in the end. */
const FINAL_UTILITIES = [
  { below: 450, utility: 0.8 },
  { below: 1_500, utility: 0.775 },
  { below: 4_500, utility: 0.75 },
  { below: 18_000, utility: 0.725 },
  { below: 33_000, utility: 0.7 },
];

/** Mirrors the partner's recent moves at first, and follows a Bézier curve in time towards the end. */
export function hybridTarget<Outcome extends object>(self: Standpoint<Outcome>): Level {
  const { ufun, negotiation } = self;
  const size = negotiation.outcomeSpace.cardinality;
  const final = FINAL_UTILITIES.find(({ below }) => size < below)?.utility ?? 0.675;
  let recent: number[] = [];
  let own: number | undefined;
  self.listen({
    onPartnerProposal({ currentOffer }) {
      recent = [...recent.slice(-4), ufun.evaluate(currentOffer)];
    },
    onOwnProposal(offer) {
      own = ufun.evaluate(offer);
    },
  });
  return ({ relativeTime: t }) => {
    const last = Math.max(final, ufun.reservedValue);
    const byTime = (1 - t) ** 2 + 2 * t * (1 - t) * 0.75 + t ** 2 * last;
    const weights = TREND_WEIGHTS[recent.length - 1];
    if (weights === undefined || own === undefined) return byTime;
    const trend = weights.reduce(
      (sum, weight, at) => sum + weight * (recent[at + 1] - recent[at]),
      0,
    );
    const byBehaviour = own - 0.5 * (1 + t) * trend;
    return (1 - t ** 2) * byBehaviour + t ** 2 * byTime;
  };
}
