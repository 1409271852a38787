import { refuseNewerFormat, validate } from "@haggle/core";
import { z } from "zod";
import { faultRecordSchema } from "./agents/fault-guard.js";

export const CHECKPOINT_VERSION = 1;

const checkpointSchema = z.strictObject({
  formatVersion: z.literal(CHECKPOINT_VERSION),
  scenario: z.looseObject({}),
  seed: z.string(),
  /** The next day to play. */
  day: z.int().min(0),
  seats: z.array(
    z.strictObject({
      agent: z.string(),
      params: z.record(z.string(), z.unknown()),
      random: z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly(),
      faults: faultRecordSchema,
      memory: z.unknown().optional(),
    }),
  ),
  engine: z.looseObject({}),
});

/** A world between two days, as plain JSON. Store it whole; its fields are not an API. */
export type Checkpoint = z.output<typeof checkpointSchema>;

export const CHECKPOINT_ERROR = { code: "checkpoint/invalid", subject: "checkpoint" };

/** Checks a stored checkpoint, and returns a copy that shares nothing with it. */
export function parseCheckpoint(stored: unknown): Checkpoint {
  refuseNewerFormat(stored, CHECKPOINT_VERSION, "checkpoint");
  return structuredClone(validate(checkpointSchema, stored, CHECKPOINT_ERROR));
}
