import { HaggleError, type Seed, show, validate } from "@haggle/core";
import type { SAOOptions } from "@haggle/mechanisms";
import type { OutcomeSpace, UFun } from "@haggle/preferences";
import { z } from "zod";
import { MAX_AGENTS, playOptionsSchema } from "../options.js";
import { MAX_WORLDS } from "../plan/schedule.js";
import type { PoolOptions } from "../play/dispatch.js";
import type { NegotiatorReference } from "./entrants.js";
import { COLUMNS, type NegotiationRow } from "./row.js";

export const STATISTICS = ["mean", "median", "truncated-mean", "min", "max"] as const;

const MAX_STEPS = 1_000_000;

const RULES = [
  ...["timeLimit", "hiddenTimeLimit", "stepTimeLimit", "negotiatorTimeLimit"],
  ...["pend", "pendPerSecond", "maxWait", "offeringIsAccepting", "oneOfferPerStep"],
  "endOnNoResponse",
] as const;

/** The options of `SAOMechanism` that a tournament passes on. */
export type NegotiationRules = Pick<SAOOptions<object>, (typeof RULES)[number]>;

/** A `NegotiationScenario` over any outcomes. */
interface AnyScenario {
  readonly name?: string;
  readonly outcomeSpace: Pick<OutcomeSpace, "issues">;
  readonly parties: readonly {
    readonly name: string;
    readonly ufun: Pick<UFun, "reservedValue">;
  }[];
}

/** Options of `runNegotiationTournament`. */
export interface NegotiationTournamentOptions extends PoolOptions {
  /** If any negotiator is a class, everything is played in this process rather than by workers. */
  readonly negotiators: readonly NegotiatorReference[];
  /** If given, a competitor takes the first seat and these, unscored, take the others. */
  readonly opponents?: readonly NegotiatorReference[];
  readonly scenarios: readonly AnyScenario[];
  /** Default 100. */
  readonly nSteps?: number;
  readonly mechanism?: NegotiationRules;
  /** Default 1. */
  readonly runs?: number;
  /** Whether each seat plays each utility function in turn. Default true. */
  readonly rotateUfuns?: boolean;
  /** Whether one negotiator may hold every seat. Default true. */
  readonly selfPlay?: boolean;
  /** Whether each utility function is first stretched to span 0 to 1. Default true. */
  readonly normalizeUfuns?: boolean;
  /** What to rank by, highest first. Default: the `mean` of `advantage`. */
  readonly column?: (typeof COLUMNS)[number];
  readonly statistic?: (typeof STATISTICS)[number];
  /** Whether to fill the `time` column. A time limit implies it. */
  readonly timed?: boolean;
  /** Default 0. */
  readonly seed?: Seed;
  /** Hears of every scored seat, in the order of the schedule. */
  readonly onRow?: (row: NegotiationRow) => void;
}

const entrants = z.array(z.unknown()).min(1).max(MAX_AGENTS);
const scenario = z.custom<AnyScenario>(
  (value) => Object(value).outcomeSpace?.issues && Array.isArray(Object(value).parties),
  "must be a scenario: { outcomeSpace, parties: [{ name, ufun }, ...] }",
);

const schema = playOptionsSchema
  .pick({ seed: true, workers: true, onProgress: true, signal: true })
  .extend({
    negotiators: entrants,
    opponents: entrants.optional(),
    scenarios: z.array(scenario).min(1),
    nSteps: z.int().min(1).max(MAX_STEPS).default(100),
    mechanism: z
      .strictObject(Object.fromEntries(RULES.map((rule) => [rule, z.unknown().optional()])))
      .default({}),
    runs: z.int().min(1).max(MAX_WORLDS).default(1),
    rotateUfuns: z.boolean().default(true),
    selfPlay: z.boolean().default(true),
    normalizeUfuns: z.boolean().default(true),
    column: z.enum(COLUMNS).default("advantage"),
    statistic: z.enum(STATISTICS).default("mean"),
    timed: z.boolean().default(false),
    onRow: playOptionsSchema.shape.onProgress,
  });

export type CheckedOptions = z.output<typeof schema>;

export function checkOptions(options: NegotiationTournamentOptions): CheckedOptions {
  const given = validate(schema, options, {
    code: "tournament/options",
    subject: "tournament options",
  });
  const lonely = given.scenarios.findIndex(({ parties }) => parties.length < 2);
  if (lonely < 0) return given;
  const { name = lonely, parties } = given.scenarios[lonely];
  throw new HaggleError(
    "tournament/scenario",
    `A negotiation needs two parties or more, and scenario ${show(name)} has ${parties.length}.`,
  );
}
