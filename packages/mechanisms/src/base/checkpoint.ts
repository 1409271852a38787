import { HaggleError, refuseNewerFormat, requireShallow, show, validate } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import { z } from "zod";
import { savedLimitsSchema } from "./limits.js";

export const CHECKPOINT_VERSION = 1;
const CHECKPOINT_ERROR = { code: "checkpoint/invalid", subject: "checkpoint" };
/** A negotiator's memory may be a tree. */
const MAX_DEPTH = 500;

const count = z.int().min(0);
const stream = z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly();

const checkpointSchema = z.strictObject({
  formatVersion: z.literal(CHECKPOINT_VERSION),
  /** What the mechanism that takes it must have too. */
  setting: z.strictObject({
    issues: z.array(z.string()),
    nSteps: count.nullable(),
    seed: z.string(),
    parties: z.array(z.string()).readonly(),
  }),
  /** What a replay must arrive at. */
  position: z.strictObject({
    phase: z.enum(["pending", "running", "waiting"]),
    steps: count,
    /** How often the current step has paused. */
    pauses: count,
    absent: z.array(count),
    streams: z.array(z.tuple([z.string(), stream])),
    lastOffers: z.array(z.unknown()),
    protocol: z.unknown(),
  }),
  limits: savedLimitsSchema.nullable(),
  memories: z.array(z.strictObject({ saved: z.unknown() }).nullable()),
  history: z.array(z.unknown()),
  trace: z.array(z.strictObject({ step: count, party: z.string(), offer: z.looseObject({}) })),
});

/** A negotiation between two steps, as plain JSON. Store it whole; its fields are not an API. */
export type MechanismCheckpoint = z.output<typeof checkpointSchema>;

/** How a mechanism's `restore` brings the negotiators' memories back. */
export interface RestoreOptions {
  /** `false` skips the replay: negotiators without `loadState` then go on with no memory. */
  readonly replay?: boolean;
}

/** Checks a stored checkpoint against the mechanism's `setting`, and returns a copy of it. */
export function parseCheckpoint(
  stored: unknown,
  setting: MechanismCheckpoint["setting"],
): MechanismCheckpoint {
  refuseNewerFormat(stored, CHECKPOINT_VERSION, "checkpoint");
  requireShallow(stored, CHECKPOINT_ERROR, MAX_DEPTH);
  const checkpoint = structuredClone(readSaved(checkpointSchema, stored));
  for (const key of ["issues", "nSteps", "seed", "parties"] as const) {
    if (JSON.stringify(checkpoint.setting[key]) === JSON.stringify(setting[key])) continue;
    throw new HaggleError(
      "checkpoint/mismatch",
      `The checkpoint has ${key} ${show(checkpoint.setting[key])}, and this mechanism ${show(setting[key])}. Build it as the saved one was built.`,
    );
  }
  return checkpoint;
}

/** Checks a part of a checkpoint. */
export function readSaved<Schema extends z.ZodType>(
  schema: Schema,
  saved: unknown,
): z.output<Schema> {
  return validate(schema, saved, CHECKPOINT_ERROR);
}

/** The schema of a saved outcome. */
export function savedOutcome<Outcome extends object>(
  space: OutcomeSpace<Outcome>,
): z.ZodType<Outcome> {
  return z.custom<Outcome>((value) => space.contains(value), "is outside the outcome space");
}

/** Compares JSON values. The keys of an object may have been stored in any order. */
export function sameJson(a: unknown, b: unknown): boolean {
  const sorted = (_key: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([x], [y]) => (x < y ? -1 : 1)))
      : value;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}
