import { validate } from "@haggle/core";
import { z } from "zod";

export const share = z.number().min(0).max(1);

/** Checks the options of a negotiator or of a part, and fills in their defaults. */
export function readOptions<Schema extends z.ZodType>(
  schema: Schema,
  options: unknown,
  owner: string,
): z.output<Schema> {
  return validate(schema, options, { code: "negotiator/options", subject: `options for ${owner}` });
}
