import { show } from "@haggle/core";
import { required } from "../outcomes/optional-issue.js";
import type { AnyOutcome } from "../outcomes/outcome-space.js";
import { extremeValues } from "../values/extremes.js";
import { byIssue, named, prepareValues, type ValuesFor } from "../values/issue-values.js";
import type { ValueFunction } from "../values/value-function.js";
import { AdditiveEvaluator } from "./additive-evaluator.js";
import type { AdditiveForm } from "./additive-form.js";
import { refuse, requireFinite, requireKnown, type UFunOptions } from "./options.js";
import { ADDITIVE, FLAT_RANGE, RESCALED, UFun } from "./ufun.js";

/** A number for each issue, by its name. */
export type WeightsFor<Outcome> = { readonly [Name in keyof Outcome]: number };

export interface LinearAdditiveOptions<Outcome extends object> extends UFunOptions<Outcome> {
  readonly values: ValuesFor<NoInfer<Outcome>>;
  /** They are used as given. Default: 1 each. */
  readonly weights?: WeightsFor<NoInfer<Outcome>>;
  readonly bias?: number;
}

/** `bias` plus, for each issue, its weight times the worth of its value. */
export class LinearAdditiveUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  readonly values: { readonly [Name in keyof Outcome]: ValueFunction<Outcome[Name]> };
  readonly weights: WeightsFor<Outcome>;
  readonly bias: number;
  readonly #form: AdditiveForm;
  #evaluator: AdditiveEvaluator | undefined;

  constructor(options: LinearAdditiveOptions<Outcome>) {
    requireKnown(options, ["values", "weights", "bias"]);
    super(options);
    const space = this.outcomeSpace;
    const weights = byIssue(
      space,
      options.weights ?? {},
      "weights",
      options.weights ? undefined : 1,
    );
    const terms = prepareValues(space, options.values).map(({ issue, spec, worth }, place) => {
      return {
        issue,
        spec,
        worth,
        weight: requireFinite(`The weight of ${show(issue.name)}`, weights[place]),
      };
    });
    this.values = named(
      space,
      terms.map((term) => term.spec),
    ) as typeof this.values;
    this.weights = named(space, weights) as WeightsFor<Outcome>;
    this.bias = requireFinite("bias", options.bias ?? 0);
    this.#form = { bias: this.bias, terms };
  }

  override get [ADDITIVE](): AdditiveForm | undefined {
    return this.constraints.length === 0 ? this.#form : undefined;
  }

  /** The weights then are not negative and sum to the range, and each issue's worth spans 0 to 1. */
  override normalize(range: readonly [number, number] = [0, 1]): LinearAdditiveUFun<Outcome> {
    const plain = super.normalize(range) as LinearAdditiveUFun<Outcome>;
    const [min, max] = this.minmax();
    if (max - min < FLAT_RANGE || this.constraints.length > 0) return plain;

    const parts = this.#form.terms.map((term) => {
      const ends = extremeValues(term).map((value) => term.worth(value));
      const [worst, best] = term.weight < 0 ? ends.reverse() : ends;
      const weight = (term.weight * (best - worst) * (range[1] - range[0])) / (max - min);
      return { weight: weight + 0, value: stretched(term.spec, worst, best) };
    });
    return this.#like(
      parts.map((part) => part.value),
      parts.map((part) => part.weight),
      range[0],
      plain.reservedValue,
    );
  }

  override [RESCALED](
    scale: number,
    offset: number,
    reservedValue: number,
  ): LinearAdditiveUFun<Outcome> {
    const { terms, bias } = this.#form;
    return this.#like(
      terms.map((term) => term.spec),
      terms.map((term) => scale * term.weight),
      scale * bias + offset,
      reservedValue,
    );
  }

  protected utilityOf(outcome: Outcome): number {
    this.#evaluator ??= new AdditiveEvaluator(this.#form);
    return this.#evaluator.evaluate(outcome as AnyOutcome);
  }

  #like(
    values: readonly ValueFunction[],
    weights: readonly number[],
    bias: number,
    reservedValue: number,
  ): LinearAdditiveUFun<Outcome> {
    const { outcomeSpace, constraints } = this;
    return new LinearAdditiveUFun({
      outcomeSpace,
      values: named(outcomeSpace, values) as ValuesFor<Outcome>,
      weights: named(outcomeSpace, weights) as WeightsFor<Outcome>,
      bias,
      reservedValue,
      constraints,
    });
  }
}

/** The value function that is 0 where this one is `zero`, and 1 where it is `one`. */
function stretched(spec: ValueFunction, zero: number, one: number): ValueFunction {
  if (zero === one) return { type: "const" };
  if (zero === 0 && one === 1) return spec;
  if (typeof spec !== "function" && spec.type === "table") {
    return {
      type: "table",
      entries: spec.entries.map(([value, worth]) => [value, (worth - zero) / (one - zero) + 0]),
    };
  }
  return {
    type: "sum",
    terms: [{ weight: 1 / (one - zero), value: spec }],
    bias: -zero / (one - zero),
  };
}

export type AffineOptions<Outcome extends object> = Omit<LinearAdditiveOptions<Outcome>, "values">;

/** `bias` plus each issue's weight times its value. The weights default to 1 over their number. */
export class AffineUFun<Outcome extends object = AnyOutcome> extends LinearAdditiveUFun<Outcome> {
  constructor(options: AffineOptions<Outcome>) {
    requireKnown(options, ["weights", "bias"]);
    const issues = options?.outcomeSpace?.issues ?? [];
    const label = issues.find((issue) => required(issue).kind === "categorical");
    if (label)
      refuse(
        `Issue ${show(label.name)} is categorical, so it needs a LinearAdditiveUFun with a table.`,
      );
    const each = <T>(field: T): Record<string, T> =>
      Object.fromEntries(issues.map(({ name }) => [name, field]));
    const weights = options?.weights ?? (each(1 / issues.length) as WeightsFor<Outcome>);
    super({ ...options, weights, values: each({ type: "identity" }) as ValuesFor<Outcome> });
  }
}

/** An `AffineUFun` with no bias. */
export class LinearUFun<Outcome extends object = AnyOutcome> extends AffineUFun<Outcome> {
  constructor(options: Omit<AffineOptions<Outcome>, "bias">) {
    requireKnown(options, ["weights"]);
    super(options);
  }
}

/** The same for every outcome. */
export class ConstUFun<Outcome extends object = AnyOutcome> extends LinearAdditiveUFun<Outcome> {
  constructor(options: UFunOptions<Outcome> & { readonly value: number }) {
    requireKnown(options, ["value"]);
    const { value, ...rest } = options;
    const values = Object.fromEntries(
      (rest.outcomeSpace?.issues ?? []).map(({ name }) => [name, { type: "const" }]),
    );
    super({ ...rest, bias: requireFinite("value", value), values: values as ValuesFor<Outcome> });
  }
}
