import { show } from "@haggle/core";
import { type AnyOutcome, type OutcomeSpace, requireListable } from "../outcomes/outcome-space.js";
import {
  type DiscountState,
  refuse,
  requireKnown,
  requireList,
  type UFunOptions,
} from "./options.js";
import { UFun } from "./ufun.js";

/** Give one of `utilities`, `entries` and `utility`. */
export interface MappingOptions<Outcome extends object> extends UFunOptions<Outcome> {
  /** One for each outcome, in the order of the space. */
  readonly utilities?: ArrayLike<number>;
  /** Some outcomes, each with its utility. */
  readonly entries?: readonly (readonly [NoInfer<Outcome>, number])[];
  /** A callback. It may return `undefined` for an outcome that it does not know. */
  readonly utility?: (outcome: NoInfer<Outcome>, state?: DiscountState) => number | undefined;
  /** The worth of an unknown outcome. Default `-Infinity`. */
  readonly default?: number;
  /** Says that the callback reads its state. */
  readonly stateDependent?: boolean;
  /** Says that the callback's answers can change, so nothing about them may be remembered. */
  readonly volatile?: boolean;
}

/** A look-up or a callback on the whole outcome. */
export class MappingUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  readonly default: number;
  /** As given, if it was given entries. */
  readonly entries: readonly (readonly [Outcome, number])[] | undefined;
  readonly #find: (outcome: Outcome, state?: DiscountState) => number | undefined;
  readonly #table: Float64Array | undefined;
  readonly #stateDependent: boolean;
  readonly #volatile: boolean;

  constructor(options: MappingOptions<Outcome>) {
    requireKnown(options, [
      "utilities",
      "entries",
      "utility",
      "default",
      "stateDependent",
      "volatile",
    ]);
    super(options);
    const { utilities, entries, utility } = options;
    const space = this.outcomeSpace;
    if ([utilities, entries, utility].filter(Boolean).length !== 1)
      refuse("A MappingUFun takes one of utilities, entries and utility.");
    this.default = requireUtility(options.default ?? -Infinity);
    this.entries = entries && requireList("entries", entries);
    this.#stateDependent = options.stateDependent ?? false;
    this.#volatile = options.volatile ?? false;
    const table = utilities && tableFor(space, utilities);
    this.#table = table;
    this.#find =
      utility ??
      (table ? (outcome) => table[space.indexOf(outcome)] : lookUp(space, this.entries ?? []));
  }

  override get isStateDependent(): boolean {
    return this.#stateDependent;
  }

  override get isVolatile(): boolean {
    return this.#volatile;
  }

  override utilities(space: OutcomeSpace<Outcome> = this.outcomeSpace): Float64Array {
    const asGiven = this.#table && space === this.outcomeSpace && this.constraints.length === 0;
    return asGiven ? this.#table.slice() : super.utilities(space);
  }

  protected utilityOf(outcome: Outcome, state?: DiscountState): number {
    return this.#find(outcome, state) ?? this.default;
  }

  /** Entries can be few in a vast space, so they are searched rather than it. */
  protected override findExtremes(): readonly [Outcome, Outcome] {
    const listed = this.entries
      ?.map(([outcome]) => outcome)
      .filter((outcome) => Number.isFinite(this.evaluate(outcome)));
    if (!listed?.length || Number.isFinite(this.default)) return super.findExtremes();
    const pick = (sign: number): Outcome =>
      listed.reduce((a, b) => (this.compare(b, a) === sign ? b : a));
    return [pick(-1), pick(1)];
  }
}

/** A checked copy of one utility for each outcome. */
export function tableFor(space: OutcomeSpace<object>, utilities: ArrayLike<number>): Float64Array {
  requireListable(space);
  if (utilities?.length !== space.cardinality)
    refuse(`There are ${space.cardinality} outcomes but ${utilities?.length} utilities.`);
  return Float64Array.from(utilities, requireUtility);
}

function lookUp<Outcome extends object>(
  space: OutcomeSpace<Outcome>,
  entries: readonly (readonly [Outcome, number])[],
): (outcome: Outcome) => number | undefined {
  const keyOf = (outcome: Outcome): string => JSON.stringify(space.toValues(outcome));
  const table = new Map<string, number>();
  for (const [outcome, utility] of entries) {
    if (!space.contains(outcome))
      refuse(`An entry is outside the outcome space: ${space.objection(outcome)}.`);
    table.set(keyOf(outcome), requireUtility(utility));
  }
  return (outcome) => table.get(keyOf(outcome));
}

function requireUtility(utility: number): number {
  return typeof utility === "number" && utility < Infinity
    ? utility
    : refuse(`A utility must be a number or -Infinity, got ${show(utility)}.`);
}
