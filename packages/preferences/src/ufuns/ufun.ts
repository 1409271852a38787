import { show } from "@haggle/core";
import {
  type AnyOutcome,
  MAX_OUTCOMES,
  type OutcomeSpace,
  requireListable,
} from "../outcomes/outcome-space.js";
import type { UtilityFunction } from "../utility-function.js";
import {
  type AdditiveForm,
  additiveExtremes,
  additiveUtilities,
  combineForms,
} from "./additive-form.js";
import {
  type DiscountState,
  refuse,
  requireFinite,
  requireKnown,
  requireList,
  sharedSpace,
  type UFunOptions,
} from "./options.js";

/** The sum over the issues that a function is with no state, if it is one. */
export const ADDITIVE = Symbol("additive");
/** `scale * u + offset`, with a new reserved value. */
export const RESCALED = Symbol("rescaled");

export const FLAT_RANGE = 1e-10;
const NARROW_RANGE = 1e-5;
/** How many outcomes stand in for a continuous space when nothing better than trying them is known. */
const GRID_SIZE = 100_000;

interface ReserveOption {
  /** Whether the reserved value changes with the rest. Default true. */
  readonly includeReserved?: boolean;
}

/** A utility function over an outcome space. It never changes: operations return a new one. */
export abstract class UFun<Outcome extends object = AnyOutcome>
  implements UtilityFunction<Outcome>
{
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  readonly reservedValue: number;
  readonly constraints: readonly ((outcome: Outcome) => boolean)[];
  #extremes: readonly [Outcome, Outcome] | undefined;
  #range: readonly [number, number] | undefined;

  constructor({ outcomeSpace, reservedValue = -Infinity, constraints = [] }: UFunOptions<Outcome>) {
    if (!outcomeSpace?.issues)
      refuse(`outcomeSpace must come from outcomeSpace([...]), got ${show(outcomeSpace)}.`);
    if (typeof reservedValue !== "number" || Number.isNaN(reservedValue))
      refuse(`reservedValue must be a number, got ${show(reservedValue)}.`);
    this.outcomeSpace = outcomeSpace;
    this.reservedValue = reservedValue;
    this.constraints = requireList("constraints", constraints);
  }

  /** The worth of an outcome that meets the constraints. It is all that a subclass must write. */
  protected abstract utilityOf(outcome: Outcome, state?: DiscountState): number;

  /** Whether the negotiation's state changes what outcomes are worth. */
  get isStateDependent(): boolean {
    return false;
  }

  /** Whether it can answer differently when asked the same thing twice. */
  get isVolatile(): boolean {
    return false;
  }

  get isStationary(): boolean {
    return !this.isStateDependent && !this.isVolatile;
  }

  get [ADDITIVE](): AdditiveForm | undefined {
    return undefined;
  }

  /** The worth of an outcome, or of no agreement for `null`. Without a state there is no discount. */
  evaluate(outcome: Outcome | null, state?: DiscountState): number {
    if (outcome === null) return this.reservedValue;
    const { constraints } = this;
    for (let place = 0; place < constraints.length; place++)
      if (!constraints[place](outcome)) return -Infinity;
    return this.utilityOf(outcome, state);
  }

  /** The worth on a scale from 0 to 1, unclamped. 0 is the reserved value, or the minimum if higher or asked for. */
  evaluateNormalized(
    outcome: Outcome | null,
    { aboveReserve = true }: { readonly aboveReserve?: boolean } = {},
  ): number {
    const [min, max] = this.minmax();
    if (this.reservedValue > max && aboveReserve) return 0;
    const floor = aboveReserve ? Math.max(min, this.reservedValue) : min;
    return max - floor < NARROW_RANGE ? 1 : (this.evaluate(outcome) - floor) / (max - floor);
  }

  /** How much more `a` is worth than `b`. */
  difference(a: Outcome | null, b: Outcome | null, state?: DiscountState): number {
    const [first, second] = [this.evaluate(a, state), this.evaluate(b, state)];
    return first === second ? 0 : first - second;
  }

  /** 1 if `a` is better than `b`, -1 if it is worse, and 0 if they are equal. It suits `sort`. */
  compare(a: Outcome | null, b: Outcome | null, state?: DiscountState): number {
    return Math.sign(this.difference(a, b, state));
  }

  /** Whether an outcome is allowed, and at least as good as no agreement. */
  isRational(outcome: Outcome, state?: DiscountState): boolean {
    const utility = this.evaluate(outcome, state);
    return utility > -Infinity && utility >= this.evaluate(null, state);
  }

  /** The worth of every outcome, in the order of its space or of a discretized form of that. */
  utilities(space: OutcomeSpace<Outcome> = this.outcomeSpace): Float64Array {
    requireListable(space);
    const form = this[ADDITIVE];
    if (form) return additiveUtilities(form, space);
    const utilities = new Float64Array(space.cardinality);
    let place = 0;
    for (const outcome of space.outcomes()) utilities[place++] = this.evaluate(outcome);
    return utilities;
  }

  /** The worst outcome and the best. Of several that tie, any may be given. */
  extremeOutcomes(): [worst: Outcome, best: Outcome] {
    if (!this.#extremes || this.isVolatile) this.#extremes = this.findExtremes();
    return [{ ...this.#extremes[0] }, { ...this.#extremes[1] }];
  }

  /** The lowest utility and the highest. With `aboveReserve`, neither is below the reserved value. */
  minmax({
    aboveReserve = false,
  }: {
    readonly aboveReserve?: boolean;
  } = {}): [min: number, max: number] {
    if (!this.#range || this.isVolatile) {
      const [worst, best] = this.extremeOutcomes();
      this.#range = [this.evaluate(worst), this.evaluate(best)];
    }
    const floor = aboveReserve ? this.reservedValue : -Infinity;
    return [Math.max(this.#range[0], floor), Math.max(this.#range[1], floor)];
  }

  /** Multiplies every utility by a factor of 0 or more. */
  scaleBy(factor: number, { includeReserved = true }: ReserveOption = {}): UFun<Outcome> {
    if (requireFinite("The scale", factor) < 0)
      refuse(`A scale of ${factor} would reverse the preferences.`);
    return this.#map(factor, 0, includeReserved);
  }

  /** Adds to every utility. */
  shiftBy(offset: number, { includeReserved = true }: ReserveOption = {}): UFun<Outcome> {
    return this.#map(1, requireFinite("The offset", offset), includeReserved);
  }

  /** Scales so that the minimum is `target`. */
  scaleMin(target: number): UFun<Outcome> {
    return this.scaleBy(ratio(target, this.minmax()[0]));
  }

  /** Scales so that the maximum is `target`. */
  scaleMax(target: number): UFun<Outcome> {
    return this.scaleBy(ratio(target, this.minmax()[1]));
  }

  /** Shifts so that the minimum is `target`. */
  shiftMin(target: number): UFun<Outcome> {
    return this.shiftBy(target - this.minmax()[0]);
  }

  /** Shifts so that the maximum is `target`. */
  shiftMax(target: number): UFun<Outcome> {
    return this.shiftBy(target - this.minmax()[1]);
  }

  /** Stretches the utilities to span a range. The reserved value moves with them, even out of it. */
  normalize(range: readonly [number, number] = [0, 1]): UFun<Outcome> {
    const [low, high] = requireList("The range", range, 2);
    if (!(requireFinite("The low end", low) < requireFinite("The high end", high)))
      refuse(`Cannot normalize to the empty range from ${low} to ${high}.`);
    const [min, max] = this.minmax();
    // A flat function keeps only the fact of whether agreeing beats not agreeing.
    if (max - min < FLAT_RANGE)
      return max < this.reservedValue ? this[RESCALED](0, low, high) : this[RESCALED](0, high, low);
    const scale = (high - low) / (max - min);
    return this.#map(scale, low - scale * min, true);
  }

  withReservedValue(reservedValue: number): UFun<Outcome> {
    return this[RESCALED](1, 0, reservedValue);
  }

  /** This function as it is now, in this state, and for good. */
  toStationary(state?: DiscountState): UFun<Outcome> {
    return this.isStationary ? this : new FrozenUFun(this, state);
  }

  [RESCALED](scale: number, offset: number, reservedValue: number): UFun<Outcome> {
    return new WeightedUFun({ ufuns: [this], weights: [scale], bias: offset, reservedValue });
  }

  /** Tries every outcome, unless the function is a sum. A continuous issue is tried on a grid. */
  protected findExtremes(): readonly [Outcome, Outcome] {
    const form = this[ADDITIVE];
    if (form) return additiveExtremes(form, this.outcomeSpace);

    const corners = this.outcomeSpace.discretize({ levels: 2 });
    requireListable(corners);
    const maxCardinality = Math.min(MAX_OUTCOMES, Math.max(GRID_SIZE, corners.cardinality));
    const space = this.outcomeSpace.discretize({ levels: 1001, maxCardinality });
    const utilities = this.utilities(space);
    let [worst, best] = [-1, -1];
    for (let place = 0; place < utilities.length; place++) {
      if (!Number.isFinite(utilities[place])) continue;
      if (worst < 0 || utilities[place] < utilities[worst]) worst = place;
      if (best < 0 || utilities[place] > utilities[best]) best = place;
    }
    if (best < 0) refuse("No outcome has a finite utility, so there are no extremes.");
    return [space.at(worst), space.at(best)];
  }

  #map(scale: number, offset: number, includeReserved: boolean): UFun<Outcome> {
    const { reservedValue } = this;
    const moves = includeReserved && Number.isFinite(reservedValue);
    return this[RESCALED](scale, offset, moves ? scale * reservedValue + offset : reservedValue);
  }
}

function ratio(target: number, extreme: number): number {
  if (target === extreme) return 1;
  return extreme === 0
    ? refuse(`No scale takes a utility of 0 to ${target}: shift instead.`)
    : target / extreme;
}

// The two classes below are what the operations above return, so they cannot live in another module.

export interface WeightedOptions<Outcome extends object>
  extends Omit<UFunOptions<Outcome>, "outcomeSpace"> {
  readonly ufuns: readonly UFun<Outcome>[];
  /** Default: equal, and summing to 1. */
  readonly weights?: readonly number[];
  readonly bias?: number;
}

/** A weighted sum of other utility functions, with a reserved value of its own. */
export class WeightedUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  readonly ufuns: readonly UFun<Outcome>[];
  readonly weights: readonly number[];
  readonly bias: number;

  constructor(options: WeightedOptions<Outcome>) {
    requireKnown(options, ["ufuns", "weights", "bias"]);
    super({ ...options, outcomeSpace: sharedSpace(options.ufuns) });
    const { ufuns, weights = ufuns.map(() => 1 / ufuns.length), bias = 0 } = options;
    if (weights.length !== ufuns.length)
      refuse(`There are ${ufuns.length} ufuns but ${weights.length} weights.`);
    this.ufuns = [...ufuns];
    this.weights = requireList("weights", weights).map((weight) =>
      requireFinite("A weight", weight),
    );
    this.bias = requireFinite("bias", bias);
  }

  override get isStateDependent(): boolean {
    return this.ufuns.some((ufun) => ufun.isStateDependent);
  }

  override get isVolatile(): boolean {
    return this.ufuns.some((ufun) => ufun.isVolatile);
  }

  override get [ADDITIVE](): AdditiveForm | undefined {
    const forms = this.ufuns.map((ufun) => ufun[ADDITIVE]);
    const additive = this.constraints.length === 0 && forms.every((form) => form !== undefined);
    return additive ? combineForms(forms, this.weights, this.bias) : undefined;
  }

  override toStationary(state?: DiscountState): UFun<Outcome> {
    if (this.isStationary) return this;
    const { weights, bias, reservedValue, constraints } = this;
    return new WeightedUFun({
      ufuns: this.ufuns.map((ufun) => ufun.toStationary(state)),
      weights,
      bias,
      reservedValue,
      constraints,
    });
  }

  /** Sums of sums round differently when regrouped, and `evaluate` must agree with this exactly. */
  override utilities(space: OutcomeSpace<Outcome> = this.outcomeSpace): Float64Array {
    if (this.constraints.length > 0) return super.utilities(space);
    requireListable(space);
    const sums = new Float64Array(space.cardinality).fill(this.bias);
    for (const [part, ufun] of this.ufuns.entries()) {
      const utilities = ufun.utilities(space);
      for (let place = 0; place < sums.length; place++)
        sums[place] = addPart(sums[place], this.weights[part], utilities[place]);
    }
    return sums;
  }

  override [RESCALED](scale: number, offset: number, reservedValue: number): UFun<Outcome> {
    const { ufuns, weights, bias, constraints } = this;
    return new WeightedUFun({
      ufuns,
      weights: weights.map((weight) => scale * weight),
      bias: scale * bias + offset,
      reservedValue,
      constraints,
    });
  }

  protected utilityOf(outcome: Outcome, state?: DiscountState): number {
    return this.ufuns.reduce(
      (sum, ufun, part) => addPart(sum, this.weights[part], ufun.evaluate(outcome, state)),
      this.bias,
    );
  }

  protected override findExtremes(): readonly [Outcome, Outcome] {
    if (this.ufuns.length > 1 || this.constraints.length > 0) return super.findExtremes();
    const [worst, best] = this.ufuns[0].extremeOutcomes();
    return this.weights[0] < 0 ? [best, worst] : [worst, best];
  }
}

/** What one part rules out stays ruled out, whatever its weight. */
function addPart(sum: number, weight: number, utility: number): number {
  return utility === -Infinity ? utility : sum + weight * utility;
}

/** Another function in one state. A volatile one is asked about every outcome at once. */
class FrozenUFun<Outcome extends object> extends UFun<Outcome> {
  readonly #source: UFun<Outcome>;
  readonly #state: DiscountState | undefined;
  readonly #answers: Float64Array | undefined;

  constructor(source: UFun<Outcome>, state: DiscountState | undefined) {
    const { outcomeSpace } = source;
    super({ outcomeSpace, reservedValue: source.evaluate(null, state) });
    this.#source = source;
    this.#state = state && { ...state };
    if (!source.isVolatile) return;
    requireListable(outcomeSpace);
    this.#answers = Float64Array.from(outcomeSpace.outcomes(), (outcome) =>
      source.evaluate(outcome, state),
    );
  }

  protected utilityOf(outcome: Outcome): number {
    if (!this.#answers) return this.#source.evaluate(outcome, this.#state);
    return this.#answers[this.outcomeSpace.indexOf(outcome)] ?? -Infinity;
  }
}
