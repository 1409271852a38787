import { show } from "@haggle/core";
import type { AnyOutcome, OutcomeSpace } from "../outcomes/outcome-space.js";
import type { AdditiveForm } from "./additive-form.js";
import { type DiscountState, refuse, requireFinite, requireKnown } from "./options.js";
import { ADDITIVE, RESCALED, UFun } from "./ufun.js";

/** The measure of time that a discount reads. */
export type DiscountFactor = keyof DiscountState | ((state: DiscountState) => number);

export interface DiscountOptions<Outcome extends object> {
  readonly ufun: UFun<Outcome>;
  /** Default `"step"`. */
  readonly factor?: DiscountFactor;
  /** Whether the reserved value is discounted too. Default true. */
  readonly dynamicReservation?: boolean;
}

const SHARED = ["ufun", "factor", "dynamicReservation"];

/** Another function, worth less as time passes. Extremes and operations refer to the undiscounted one. */
abstract class DiscountedUFun<Outcome extends object> extends UFun<Outcome> {
  readonly ufun: UFun<Outcome>;
  readonly factor: DiscountFactor;
  readonly dynamicReservation: boolean;

  constructor({ ufun, factor = "step", dynamicReservation = true }: DiscountOptions<Outcome>) {
    if (!ufun?.outcomeSpace)
      refuse(`ufun must be the utility function to discount, got ${show(ufun)}.`);
    super({ outcomeSpace: ufun.outcomeSpace, reservedValue: ufun.reservedValue });
    if (typeof factor !== "function" && !["step", "relativeTime", "time"].includes(factor)) {
      refuse(`factor must be "step", "relativeTime", "time" or a callback, got ${show(factor)}.`);
    }
    this.ufun = ufun;
    this.factor = factor;
    this.dynamicReservation = dynamicReservation;
  }

  /** Whether it discounts at all. */
  protected abstract get active(): boolean;
  protected abstract scaleAt(elapsed: number): number;
  protected abstract costAt(elapsed: number): number;

  override get isStateDependent(): boolean {
    return this.active || this.ufun.isStateDependent;
  }

  override get isVolatile(): boolean {
    return this.ufun.isVolatile;
  }

  override get [ADDITIVE](): AdditiveForm | undefined {
    return this.ufun[ADDITIVE];
  }

  override evaluate(outcome: Outcome | null, state?: DiscountState): number {
    const utility = this.ufun.evaluate(outcome, state);
    if (
      !state ||
      !this.active ||
      !Number.isFinite(utility) ||
      (outcome === null && !this.dynamicReservation)
    )
      return utility;
    const elapsed = this.#elapsed(state);
    return utility * this.scaleAt(elapsed) - this.costAt(elapsed);
  }

  override utilities(space?: OutcomeSpace<Outcome>): Float64Array {
    return this.ufun.utilities(space);
  }

  override toStationary(state?: DiscountState): UFun<Outcome> {
    const inner = this.ufun.toStationary(state);
    if (!state || !this.active) return inner;
    const elapsed = this.#elapsed(state);
    return inner[RESCALED](
      this.scaleAt(elapsed),
      -this.costAt(elapsed),
      this.evaluate(null, state),
    );
  }

  protected utilityOf(outcome: Outcome, state?: DiscountState): number {
    return this.evaluate(outcome, state);
  }

  protected override findExtremes(): readonly [Outcome, Outcome] {
    return this.ufun.extremeOutcomes();
  }

  protected around(scale: number, offset: number, reservedValue: number): DiscountOptions<Outcome> {
    const { factor, dynamicReservation } = this;
    return { ufun: this.ufun[RESCALED](scale, offset, reservedValue), factor, dynamicReservation };
  }

  #elapsed(state: DiscountState): number {
    const { factor } = this;
    const elapsed = typeof factor === "function" ? factor(state) : state[factor];
    return typeof elapsed === "number"
      ? elapsed
      : refuse(`This discount reads ${show(factor)}, which the state does not give.`);
  }
}

/** The utility times `discount` to the power of the time passed. */
export class ExpDiscountedUFun<
  Outcome extends object = AnyOutcome,
> extends DiscountedUFun<Outcome> {
  /** 1 and 0 both mean no discount, as they do in Genius. */
  readonly discount: number;

  constructor(options: DiscountOptions<Outcome> & { readonly discount?: number }) {
    requireKnown(options, ["discount"], SHARED);
    super(options);
    this.discount = requireNotNegative("discount", options.discount ?? 1);
  }

  override [RESCALED](scale: number, offset: number, reservedValue: number): UFun<Outcome> {
    return new ExpDiscountedUFun({
      ...this.around(scale, offset, reservedValue),
      discount: this.discount,
    });
  }

  protected get active(): boolean {
    return this.discount !== 0 && this.discount !== 1;
  }

  protected scaleAt(elapsed: number): number {
    return this.discount ** elapsed;
  }

  protected costAt(): number {
    return 0;
  }
}

/** The utility less `(cost × time passed) ** power`. To have both discounts, wrap this in the other. */
export class LinDiscountedUFun<
  Outcome extends object = AnyOutcome,
> extends DiscountedUFun<Outcome> {
  readonly cost: number;
  readonly power: number;

  constructor(
    options: DiscountOptions<Outcome> & { readonly cost?: number; readonly power?: number },
  ) {
    requireKnown(options, ["cost", "power"], SHARED);
    super(options);
    this.cost = requireNotNegative("cost", options.cost ?? 0);
    this.power = requireNotNegative("power", options.power ?? 1);
  }

  override [RESCALED](scale: number, offset: number, reservedValue: number): UFun<Outcome> {
    return new LinDiscountedUFun({
      ...this.around(scale, offset, reservedValue),
      cost: this.cost,
      power: this.power,
    });
  }

  protected get active(): boolean {
    return this.cost !== 0;
  }

  protected scaleAt(): number {
    return 1;
  }

  protected costAt(elapsed: number): number {
    return (this.cost * elapsed) ** this.power;
  }
}

function requireNotNegative(name: string, value: number): number {
  return requireFinite(name, value) >= 0
    ? value
    : refuse(`${name} must be at least 0, got ${value}.`);
}
