import { show } from "@haggle/core";
import { type AnyOutcome, OutcomeSpace } from "../outcomes/outcome-space.js";
import {
  type IssueValues,
  mentioned,
  named,
  prepareValues,
  type ValuesFor,
} from "../values/issue-values.js";
import type { ValueFunction } from "../values/value-function.js";
import { tableFor } from "./mapping.js";
import {
  type DiscountState,
  refuse,
  requireFinite,
  requireKnown,
  requireList,
  sharedSpace,
  type UFunOptions,
} from "./options.js";
import { UFun } from "./ufun.js";

type Powers = readonly (readonly [place: number, power: number])[];

/** Makes one utility of several numbers. The named ones can be saved. */
export type Combiner = "product" | "min" | "max" | ((parts: number[]) => number);

const COMBINERS: Readonly<Record<string, (parts: number[]) => number>> = {
  product: (parts) => parts.reduce((product, part) => product * part, 1),
  min: (parts) => Math.min(...parts),
  max: (parts) => Math.max(...parts),
};

function combinerFor(combine: Combiner): (parts: number[]) => number {
  if (typeof combine === "function") return combine;
  return Object.hasOwn(COMBINERS, combine)
    ? COMBINERS[combine]
    : refuse(`combine must be "product", "min", "max" or a callback, got ${show(combine)}.`);
}

/** A function of what each issue's value is worth. */
abstract class ValuesUFun<Outcome extends object> extends UFun<Outcome> {
  readonly values: Readonly<Record<string, ValueFunction>>;
  readonly #parts: readonly IssueValues[];

  constructor(options: UFunOptions<Outcome> & { readonly values: ValuesFor<Outcome> }) {
    super(options);
    this.#parts = prepareValues(this.outcomeSpace, options.values);
    this.values = named(
      this.outcomeSpace,
      this.#parts.map((part) => part.spec),
    );
  }

  protected worths(outcome: Outcome): number[] {
    return this.#parts.map(({ issue, worth }) => worth((outcome as AnyOutcome)[issue.name]));
  }
}

export interface NonlinearAggregationOptions<Outcome extends object> extends UFunOptions<Outcome> {
  readonly values: ValuesFor<NoInfer<Outcome>>;
  /** It gets the issues' worths in their order. */
  readonly combine: Combiner;
}

/** Any function of the issues' worths, such as their product. */
export class NonlinearAggregationUFun<
  Outcome extends object = AnyOutcome,
> extends ValuesUFun<Outcome> {
  readonly combine: Combiner;
  readonly #combine: (parts: number[]) => number;

  constructor(options: NonlinearAggregationOptions<Outcome>) {
    requireKnown(options, ["values", "combine"]);
    super(options);
    this.combine = options.combine;
    this.#combine = combinerFor(options.combine);
  }

  protected utilityOf(outcome: Outcome): number {
    return this.#combine(this.worths(outcome));
  }
}

/** A coefficient times the product of some issues' worths, each to a power. */
export interface Monomial<Outcome> {
  readonly coefficient: number;
  readonly powers: { readonly [Name in keyof Outcome]?: number };
}

export interface PolynomialAggregationOptions<Outcome extends object> extends UFunOptions<Outcome> {
  readonly values: ValuesFor<NoInfer<Outcome>>;
  readonly terms: readonly Monomial<NoInfer<Outcome>>[];
  readonly bias?: number;
}

/** A polynomial in the issues' worths. */
export class PolynomialAggregationUFun<
  Outcome extends object = AnyOutcome,
> extends ValuesUFun<Outcome> {
  readonly terms: readonly Monomial<Outcome>[];
  readonly bias: number;
  readonly #terms: readonly (readonly [coefficient: number, powers: Powers])[];

  constructor(options: PolynomialAggregationOptions<Outcome>) {
    requireKnown(options, ["values", "terms", "bias"]);
    super(options);
    this.terms = requireList("terms", options.terms);
    this.bias = requireFinite("bias", options.bias ?? 0);
    this.#terms = this.terms.map(({ coefficient, powers }) => [
      requireFinite("A coefficient", coefficient),
      mentioned<number>(this.outcomeSpace, powers, "powers").map(([place, power]) => [
        place,
        requireFinite("A power", power),
      ]),
    ]);
  }

  protected utilityOf(outcome: Outcome): number {
    const worths = this.worths(outcome);
    const term = (coefficient: number, powers: Powers): number =>
      powers.reduce((product, [place, power]) => product * worths[place] ** power, coefficient);
    return this.#terms.reduce(
      (sum, [coefficient, powers]) => sum + term(coefficient, powers),
      this.bias,
    );
  }
}

/** A utility of some issues together. Give `utilities` or `utility`. */
export interface Factor<Outcome> {
  readonly issues: readonly (keyof Outcome & string)[];
  /** Default 1. */
  readonly weight?: number;
  /** One for each combination of those issues' values, the last changing fastest. */
  readonly utilities?: readonly number[];
  readonly utility?: (outcome: Outcome) => number;
}

export interface GeneralizedAdditiveOptions<Outcome extends object> extends UFunOptions<Outcome> {
  readonly factors: readonly Factor<NoInfer<Outcome>>[];
  readonly bias?: number;
}

/** A weighted sum over groups of issues, which may overlap. */
export class GeneralizedAdditiveUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  readonly factors: readonly Factor<Outcome>[];
  readonly bias: number;
  readonly #parts: readonly ((outcome: Outcome) => number)[];

  constructor(options: GeneralizedAdditiveOptions<Outcome>) {
    requireKnown(options, ["factors", "bias"]);
    super(options);
    this.factors = requireList("factors", options.factors);
    this.bias = requireFinite("bias", options.bias ?? 0);
    this.#parts = this.factors.map((factor) => this.#part(factor));
  }

  protected utilityOf(outcome: Outcome): number {
    return this.#parts.reduce((sum, part) => sum + part(outcome), this.bias);
  }

  #part(factor: Factor<Outcome>): (outcome: Outcome) => number {
    requireKnown(factor, ["issues", "weight", "utilities", "utility"], []);
    const { utility, utilities = [] } = factor;
    const weight = requireFinite("A factor's weight", factor.weight ?? 1);
    const issues = requireList("A factor's issues", factor.issues, 1).map(
      (name) =>
        this.outcomeSpace.issues.find((issue) => issue.name === name) ??
        refuse(`A factor names ${show(name)}, which is no issue.`),
    );
    if (utility) return (outcome) => weight * utility(outcome);

    const group = new OutcomeSpace<Outcome>(issues);
    const table = tableFor(group, utilities);
    return (outcome) =>
      weight *
      (table[group.indexOf(outcome)] ?? refuse(`That is no outcome: ${group.objection(outcome)}.`));
  }
}

export interface CombinedOptions<Outcome extends object>
  extends Omit<UFunOptions<Outcome>, "outcomeSpace"> {
  readonly ufuns: readonly UFun<Outcome>[];
  readonly combine: Combiner;
}

/** Any function of other utility functions, such as their minimum. */
export class CombinedUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  readonly ufuns: readonly UFun<Outcome>[];
  readonly combine: Combiner;
  readonly #combine: (parts: number[]) => number;

  constructor(options: CombinedOptions<Outcome>) {
    requireKnown(options, ["ufuns", "combine"]);
    super({ ...options, outcomeSpace: sharedSpace(options.ufuns) });
    this.ufuns = [...options.ufuns];
    this.combine = options.combine;
    this.#combine = combinerFor(options.combine);
  }

  override get isStateDependent(): boolean {
    return this.ufuns.some((ufun) => ufun.isStateDependent);
  }

  override get isVolatile(): boolean {
    return this.ufuns.some((ufun) => ufun.isVolatile);
  }

  protected utilityOf(outcome: Outcome, state?: DiscountState): number {
    const parts = this.ufuns.map((ufun) => ufun.evaluate(outcome, state));
    return parts.includes(-Infinity) ? -Infinity : this.#combine(parts);
  }
}
