import type { Random } from "@haggle/core";
import { mean, standardDeviation } from "@haggle/stats";
import type { Stretch } from "./collector.js";

/**
 * Generalised advantage estimates (Schulman et al. 2016). `values` has one for each step, and then
 * that of what follows. With `lambda` 1 they are the discounted returns less the values.
 */
export function advantagesOf(
  { steps }: Stretch,
  values: ArrayLike<number>,
  discount: number,
  lambda: number,
): number[] {
  const advantages = new Array<number>(steps.length);
  let later = 0;
  for (let step = steps.length - 1; step >= 0; step--) {
    const surprise = steps[step].reward + discount * values[step + 1] - values[step];
    later = surprise + discount * lambda * later;
    advantages[step] = later;
  }
  return advantages;
}

export interface Moments {
  readonly mean: number;
  /** Never 0, nor mere rounding. */
  readonly scale: number;
}

export function momentsOf(values: readonly number[]): Moments {
  const center = mean(values);
  const deviation = standardDeviation(values, { population: true });
  return { mean: center, scale: Math.max(deviation, 1e-6 * Math.abs(center)) || 1 };
}

export function standardized(values: readonly number[]): number[] {
  const { mean, scale } = momentsOf(values);
  return values.map((value) => (value - mean) / scale);
}

/** The items in random order, cut into near-equal lots of at most `size`. */
export function minibatches<Item>(items: readonly Item[], size: number, random: Random): Item[][] {
  const shuffled = random.shuffled(items);
  const count = Math.ceil(items.length / size);
  const edge = (lot: number): number => Math.floor((lot * items.length) / count);
  return Array.from({ length: count }, (_, lot) => shuffled.slice(edge(lot), edge(lot + 1)));
}
