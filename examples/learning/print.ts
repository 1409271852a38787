import type { Interval } from "haggle/stats";

/** An estimate and its 95% interval, all times `factor`. */
export function printInterval(name: string, { estimate, low, high }: Interval, factor = 1): void {
  const [from, to] = factor < 0 ? [high, low] : [low, high];
  const figure = (value: number): string => (factor * value).toFixed(3);
  console.log(
    `  ${name.padEnd(28)}${figure(estimate).padStart(9)} (${figure(from)} to ${figure(to)})`,
  );
}
