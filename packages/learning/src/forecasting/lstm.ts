import { affine, type Layer, type Shape, sigmoid } from "../neural/layer.js";

// The network in plain JavaScript, to forecast; unroll.ts has it as tensors. A layer maps its input
// and its last output to four gates: input, forget, output and candidate. The last layer is affine,
// and gives a mean and, through a softplus, a deviation.

export const GATES = 4;
/** So that a cell begins by remembering. */
export const FORGET_BIAS = 1;
export const LEAST_DEVIATION = 1e-3;

export function lstmShapes(inputs: number, hidden: readonly number[]): Shape[] {
  const widths = [inputs, ...hidden];
  const cells = hidden.map((units, place): Shape => [widths[place] + units, GATES * units]);
  return [...cells, [widths[hidden.length], 2]];
}

export function hiddenOf(layers: readonly Layer[]): number[] {
  return layers.slice(0, -1).map(({ bias }) => Math.ceil(bias.length / GATES));
}

/** A normal, in the units of the features. */
export interface Normal {
  readonly mean: number;
  readonly deviation: number;
}

const tanh = (value: number): number => 2 * sigmoid(2 * value) - 1;
const softplus = (value: number): number =>
  Math.max(value, 0) + Math.log1p(Math.exp(-Math.abs(value)));

export class Lstm {
  /** Each layer's output and then its cells. */
  readonly state: Float64Array;
  readonly #cells: readonly Cells[];
  readonly #head: Layer;
  readonly #result = new Float64Array(2);

  constructor(layers: readonly Layer[]) {
    const hidden = hiddenOf(layers);
    this.state = new Float64Array(2 * hidden.reduce((total, units) => total + units));
    let used = 0;
    const take = (units: number): Float64Array => {
      used += units;
      return this.state.subarray(used - units, used);
    };
    this.#cells = hidden.map((units, place) => ({
      layer: layers[place],
      input: new Float64Array(layers[place].weights.length / (GATES * units)),
      gates: new Float64Array(GATES * units),
      output: take(units),
      memory: take(units),
    }));
    this.#head = layers[hidden.length];
  }

  step(features: Float64Array): Normal {
    let below = features;
    for (const { layer, input, gates, output, memory } of this.#cells) {
      input.set(below);
      input.set(output, below.length);
      affine(layer, input, gates);
      const units = output.length;
      for (let unit = 0; unit < units; unit++) {
        const kept = sigmoid(gates[units + unit] + FORGET_BIAS) * memory[unit];
        memory[unit] = kept + sigmoid(gates[unit]) * tanh(gates[3 * units + unit]);
        output[unit] = sigmoid(gates[2 * units + unit]) * tanh(memory[unit]);
      }
      below = output;
    }
    affine(this.#head, below, this.#result);
    return { mean: this.#result[0], deviation: softplus(this.#result[1]) + LEAST_DEVIATION };
  }
}

interface Cells {
  readonly layer: Layer;
  readonly input: Float64Array;
  readonly gates: Float64Array;
  readonly output: Float64Array;
  readonly memory: Float64Array;
}
