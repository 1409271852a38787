import { clamp, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { isList, LIMITS, sum, width } from "../input.js";

/** A list of numbers, or such lists by name. */
export type Observation = ArrayLike<number> | object;

/** Standardised inputs are cut off here, so that an unlimited stock cannot swamp the rest. */
const MAX_DEVIATIONS = 5;

const entrySchema = z.union(
  [
    /** One input for each of its values. */
    z.strictObject({ categories: width }),
    /** One input: the number less `mean`, over `scale`. */
    z.strictObject({ mean: z.number(), scale: z.number().positive() }),
  ],
  "must be { categories } or { mean, scale }",
);

export const observationSchema = z
  .array(
    z.strictObject({
      /** Null where the observation is one plain list. */
      name: z.string().max(200).nullable(),
      entries: z.array(entrySchema).max(LIMITS.width),
    }),
  )
  .min(1)
  .max(100);

/** How each list of an observation becomes inputs of the network. */
export type ObservationCode = z.output<typeof observationSchema>;
export type Entry = z.output<typeof entrySchema>;

export function entriesOf(code: ObservationCode): Entry[] {
  return code.flatMap(({ entries }) => entries);
}

export function inputWidth(code: ObservationCode): number {
  return sum(entriesOf(code).map((entry) => ("categories" in entry ? entry.categories : 1)));
}

/** Checks an observation, and returns a copy of its numbers in one list. */
export function flatten(code: ObservationCode, observation: unknown): number[] {
  const values: number[] = [];
  for (const { name, entries } of code) {
    const list: unknown = name === null ? observation : Object(observation)[name];
    if (!isList(list) || list.length !== entries.length)
      throw refuse(name, `must be a list of ${entries.length} numbers, got ${show(list)}`);
    for (let place = 0; place < entries.length; place++) {
      const entry = entries[place];
      const value = list[place] as number;
      if (typeof value !== "number" || Number.isNaN(value))
        throw refuse(name, `has ${show(value)} at place ${place}, where a number belongs`);
      if (
        "categories" in entry &&
        !(Number.isInteger(value) && value >= 0 && value < entry.categories)
      )
        throw refuse(
          name,
          `has ${value} at place ${place}, not a whole number from 0 to ${entry.categories - 1}`,
        );
      values.push(value);
    }
  }
  return values;
}

function refuse(name: string | null, problem: string): HaggleError {
  const subject = name === null ? "An observation" : `An observation's ${show(name)}`;
  return new HaggleError("learning/observation", `${subject} ${problem}.`);
}

/** Turns a flattened observation into inputs. Each call overwrites the last's result. */
export function encoder(code: ObservationCode): (values: readonly number[]) => Float64Array {
  const entries = entriesOf(code);
  const inputs = new Float64Array(inputWidth(code));
  return (values) => {
    inputs.fill(0);
    let input = 0;
    for (let place = 0; place < entries.length; place++) {
      const entry = entries[place];
      if ("categories" in entry) {
        inputs[input + values[place]] = 1;
        input += entry.categories;
      } else {
        const deviations = (values[place] - entry.mean) / entry.scale;
        inputs[input++] = clamp(deviations, -MAX_DEVIATIONS, MAX_DEVIATIONS);
      }
    }
    return inputs;
  };
}
