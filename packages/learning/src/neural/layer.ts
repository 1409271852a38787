import { HaggleError, type Random } from "@haggle/core";
import { z } from "zod";
import { LIMITS, sum } from "../input.js";

/** An affine map. `weights` has a row for each input, as long as `bias`. */
export interface Layer {
  readonly weights: Float32Array;
  readonly bias: Float32Array;
}

export type Shape = readonly [inputs: number, outputs: number];

export function shapeOf({ weights, bias }: Layer): Shape {
  return [weights.length / bias.length, bias.length];
}

/** The shapes of layers that lead through these widths. */
export function chain(widths: readonly number[]): Shape[] {
  return widths.slice(1).map((outputs, place) => [widths[place], outputs]);
}

/** Normal weights of variance 1 / inputs. The last layer's are small, so that outputs start near 0. */
export function randomLayers(shapes: readonly Shape[], random: Random): Layer[] {
  const count = sum(shapes.map(([inputs, outputs]) => (inputs + 1) * outputs));
  if (count > LIMITS.weights) {
    throw new HaggleError(
      "learning/size",
      `The network would have ${count} weights, and the limit is ${LIMITS.weights}. Make its hidden layers smaller.`,
    );
  }
  return shapes.map(([inputs, outputs], place) => {
    const spread = (place === shapes.length - 1 ? 0.01 : 1) / Math.sqrt(inputs);
    return {
      weights: new Float32Array(inputs * outputs).map(() => random.normal(0, spread)),
      bias: new Float32Array(outputs),
    };
  });
}

/** Writes the layer's outputs `into` an array. Zeros, which most inputs are, cost nothing. */
export function affine(layer: Layer, input: Float64Array, into: Float64Array): void {
  const { weights, bias } = layer;
  const outputs = bias.length;
  into.set(bias);
  for (let row = 0; row < input.length; row++) {
    const value = input[row];
    if (value === 0) continue;
    const start = row * outputs;
    for (let output = 0; output < outputs; output++)
      into[output] += value * weights[start + output];
  }
}

/** Layers with a rectifier between them, in plain JavaScript. Each call overwrites the last's result. */
export function perceptron(layers: readonly Layer[]): (input: Float64Array) => Float64Array {
  const results = layers.map(({ bias }) => new Float64Array(bias.length));
  const last = layers.length - 1;
  return (input) => {
    for (let place = 0; place <= last; place++) {
      const result = results[place];
      affine(layers[place], place === 0 ? input : results[place - 1], result);
      if (place === last) break;
      for (let unit = 0; unit < result.length; unit++) if (result[unit] < 0) result[unit] = 0;
    }
    return results[last];
  };
}

export function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

export type SavedLayer = {
  readonly weights: readonly number[];
  readonly bias: readonly number[];
};

/** Far above any that training makes, and small enough that no output overflows. */
const MAX_WEIGHT = 1e9;

export const isWeight = (value: unknown): boolean =>
  typeof value === "number" && Math.abs(value) <= MAX_WEIGHT;

const numbers = z
  .custom<number[]>(
    (list) => Array.isArray(list) && list.length > 0 && list.every(isWeight),
    `must be a list of numbers from -${MAX_WEIGHT} to ${MAX_WEIGHT}`,
  )
  .refine((list) => list.length <= LIMITS.weights, `must have at most ${LIMITS.weights} numbers`)
  .transform((list) => new Float32Array(list));

export const layersSchema = z
  .array(z.strictObject({ weights: numbers, bias: numbers }))
  .min(1)
  .max(LIMITS.hiddenLayers + 1);

/** Why stored layers do not have these shapes, or are too many, if so. */
export function misfit(layers: readonly Layer[], shapes: readonly Shape[]): string | undefined {
  for (const [place, { weights, bias }] of layers.entries()) {
    const [inputs, outputs] = shapes[place];
    if (weights.length !== inputs * outputs || bias.length !== outputs)
      return `do not fit: layer ${place} needs ${inputs * outputs} weights and ${outputs} biases, and has ${weights.length} and ${bias.length}`;
  }
  const count = sum(layers.map(({ weights, bias }) => weights.length + bias.length));
  return count > LIMITS.weights ? `have more than ${LIMITS.weights} weights` : undefined;
}

/** Nine digits bring back any 32-bit float exactly. */
export function saveLayer({ weights, bias }: Layer): SavedLayer {
  const digits = (value: number): number => Number(value.toPrecision(9));
  return { weights: Array.from(weights, digits), bias: Array.from(bias, digits) };
}
