import { refuseNewerFormat, requireShallow, validate } from "@haggle/core";
import { z } from "zod";
import { savedSeatSchema } from "./agents/seat.js";

export const CHECKPOINT_VERSION = 1;
/** An agent's memory may be a tree. */
const MAX_DEPTH = 500;

const checkpointSchema = z.strictObject({
  formatVersion: z.literal(CHECKPOINT_VERSION),
  scenario: z.looseObject({}),
  seed: z.string(),
  /** The next day to play. */
  day: z.int().min(0),
  seats: z.array(savedSeatSchema),
  residents: z.array(savedSeatSchema).optional(),
  engine: z.looseObject({}),
});

/** A world between two days, as plain JSON. Store it whole; its fields are not an API. */
export type Checkpoint = z.output<typeof checkpointSchema>;

export const CHECKPOINT_ERROR = { code: "checkpoint/invalid", subject: "checkpoint" };

/** Checks a stored checkpoint, and returns a copy that shares nothing with it. */
export function parseCheckpoint(stored: unknown): Checkpoint {
  refuseNewerFormat(stored, CHECKPOINT_VERSION, "checkpoint");
  requireShallow(stored, CHECKPOINT_ERROR, MAX_DEPTH);
  return structuredClone(validate(checkpointSchema, stored, CHECKPOINT_ERROR));
}
