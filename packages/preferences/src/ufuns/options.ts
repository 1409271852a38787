import { didYouMean, HaggleError, show } from "@haggle/core";
import type { OutcomeSpace } from "../outcomes/outcome-space.js";

/** What a discount can read. A mechanism's state will do. */
export interface DiscountState {
  readonly step?: number;
  readonly relativeTime?: number;
  /** In seconds. */
  readonly time?: number;
}

/** The options that every utility function takes. */
export interface UFunOptions<Outcome extends object> {
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  /** The worth of no agreement. Default `-Infinity`: any agreement is better. */
  readonly reservedValue?: number;
  /** An outcome that fails one is worth `-Infinity`, and is left out of the extremes. */
  readonly constraints?: readonly ((outcome: NoInfer<Outcome>) => boolean)[];
}

const COMMON = ["outcomeSpace", "reservedValue", "constraints"];

/** Checked by hand, as zod would be most of a small program's size. */
export function requireKnown(options: object, own: readonly string[], common = COMMON): void {
  const known = [...common, ...own];
  const stranger = Object.keys(Object(options)).find((key) => !known.includes(key));
  if (stranger !== undefined)
    refuse(`There is no option ${show(stranger)}.${didYouMean(stranger, known)}`);
}

export function requireFinite(name: string, value: unknown): number {
  return Number.isFinite(value)
    ? (value as number)
    : refuse(`${name} must be a finite number, got ${show(value)}.`);
}

export function requireList<T>(name: string, items: readonly T[], least = 0): readonly T[] {
  if (Array.isArray(items) && items.length >= least) return [...items];
  return refuse(
    `${name} must be a list${least ? ` of at least ${least}` : ""}, got ${show(items)}.`,
  );
}

/** The space that all of these are over. */
export function sharedSpace<Outcome extends object>(
  ufuns: readonly { readonly outcomeSpace: OutcomeSpace<Outcome> }[],
): OutcomeSpace<Outcome> {
  const [first] = requireList("ufuns", ufuns, 1);
  const other = ufuns.findIndex(
    (ufun) => !ufun?.outcomeSpace || !first.outcomeSpace.equals(ufun.outcomeSpace),
  );
  if (other >= 0)
    refuse(`The utility functions must share one outcome space, and the one at ${other} does not.`);
  return first.outcomeSpace;
}

export function refuse(message: string): never {
  throw new HaggleError("ufun/invalid", message);
}
