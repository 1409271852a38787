import { z } from "zod";
import { transposed, type Vector } from "../algebra.js";
import { check, checkList, positive } from "../input.js";
import { type NetworkSpec, networkSchema } from "./spec.js";

/** Entries to replace. */
export interface NetworkOverrides extends Partial<NetworkSpec> {
  /** A new rate for each activity, which leaves what it drains and fills as it is. */
  readonly activityRates?: Vector;
}

const overridesSchema = networkSchema.partial().extend({ activityRates: z.unknown().optional() });

export function withOverrides(spec: NetworkSpec, overrides: NetworkOverrides): NetworkSpec {
  const { activityRates, ...entries } = check(overridesSchema, overrides, "network overrides");
  const given = Object.entries(entries).filter(([, value]) => value !== undefined);
  // The variance belongs to the batches, and goes when they go.
  const { arrivalVariance: _, ...plain } = spec;
  const kept = entries.arrivals && entries.arrivals !== "batch" ? plain : spec;
  const merged: NetworkSpec = { ...kept, ...Object.fromEntries(given) };
  if (activityRates === undefined) return merged;
  const before = transposed(merged.rates).map((column) => Math.max(...column.map(Math.abs)));
  const after = checkList(activityRates as Vector, before.length, "activityRates", positive);
  const rates = merged.rates.map((row) =>
    row.map((effect, activity) => (effect / before[activity]) * after[activity]),
  );
  return { ...merged, rates };
}
