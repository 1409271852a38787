import { clamp, type Random } from "@haggle/core";
import { z } from "zod";
import { LIMITS, sum, width } from "../input.js";
import { sigmoid } from "../neural/layer.js";

const range = z
  .strictObject({
    /** A draw of z stands for `center + scale * z`, cut to the bounds. Null is no bound. */
    center: z.number(),
    scale: z.number().min(0).max(1e100),
    low: z.number().nullable(),
    high: z.number().nullable(),
  })
  .refine(({ low, high }) => (low ?? -Infinity) <= (high ?? Infinity), "has low above high");

export const actionSchema = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("discrete"), sizes: z.array(width).min(1).max(LIMITS.width) }),
  z.strictObject({
    type: z.literal("continuous"),
    ranges: z.array(range).min(1).max(LIMITS.width),
  }),
]);

/** How the network's outputs become an action. */
export type ActionCode = z.output<typeof actionSchema>;
export type Range = z.output<typeof range>;

/** The distribution that a network's outputs describe. */
export interface Distribution {
  /** The number of outputs. */
  readonly width: number;
  /** A sample or, with no stream, the mode. */
  draw(outputs: Float64Array, random?: Random): number[];
  actionOf(draw: readonly number[]): number[];
}

export function distributionOf(code: ActionCode): Distribution {
  return code.type === "discrete" ? categorical(code.sizes) : gaussian(code.ranges);
}

/** A softmax for each entry of the action. */
function categorical(sizes: readonly number[]): Distribution {
  const weights = new Float64Array(Math.max(...sizes));
  const choose = (logits: Float64Array, start: number, size: number, random?: Random): number => {
    let best = 0;
    for (let option = 1; option < size; option++)
      if (logits[start + option] > logits[start + best]) best = option;
    if (!random) return best;
    let total = 0;
    for (let option = 0; option < size; option++) {
      total += Math.exp(logits[start + option] - logits[start + best]);
      weights[option] = total;
    }
    const mark = total * random.next();
    let option = 0;
    while (option < size - 1 && weights[option] <= mark) option++;
    return option;
  };
  return {
    width: sum(sizes),
    draw(logits, random) {
      let end = 0;
      return sizes.map((size) => {
        end += size;
        return choose(logits, end - size, size, random);
      });
    },
    actionOf: (draw) => [...draw],
  };
}

/** The log of a deviation is `least + span * sigmoid(output + offset)`, so it starts at 0.54. */
export const LOG_DEVIATION = { least: -5, span: 6, offset: 1 } as const;

/** A normal for each entry. The outputs are the means, and then what gives the deviations. */
function gaussian(ranges: readonly Range[]): Distribution {
  const { least, span, offset } = LOG_DEVIATION;
  const deviation = (output: number): number => Math.exp(least + span * sigmoid(output + offset));
  return {
    width: 2 * ranges.length,
    draw: (outputs, random) =>
      ranges.map(
        (_, place) =>
          random?.normal(outputs[place], deviation(outputs[ranges.length + place])) ??
          outputs[place],
      ),
    actionOf: (draw) =>
      ranges.map(({ center, scale, low, high }, place) =>
        clamp(center + scale * draw[place], low ?? -Infinity, high ?? Infinity),
      ),
  };
}
