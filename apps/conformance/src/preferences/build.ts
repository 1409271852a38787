// The shapes that the preference and mechanism cases share.
import {
  AffineUFun,
  type AnyOutcome,
  CategoricalIssue,
  ConstUFun,
  ContinuousIssue,
  GeneralizedAdditiveUFun,
  HyperRectangleUFun,
  IntegerIssue,
  type Issue,
  LinearAdditiveUFun,
  LinearUFun,
  MappingUFun,
  NonlinearAggregationUFun,
  OrdinalIssue,
  OutcomeSpace,
  PolynomialAggregationUFun,
  type UFun,
  type ValueFunction,
  WeightedUFun,
} from "@haggle/preferences";

export type RecordedIssue = { readonly name: string } & (
  | { readonly type: "integer" | "continuous"; readonly min: number; readonly max: number }
  | { readonly type: "ordinal"; readonly values: readonly number[] }
  | { readonly type: "categorical"; readonly values: readonly string[] }
);

/** Values in the order of the issues, or `null` for no agreement. */
export type RecordedOutcome = readonly unknown[] | null;

/** Each type has some of these fields. */
export interface RecordedUFun {
  readonly type: string;
  readonly reservedValue?: number;
  readonly bias?: number;
  readonly value: number;
  readonly weights: readonly number[];
  readonly values: readonly ValueFunction[];
  readonly utilities: readonly number[];
  readonly ufuns: readonly RecordedUFun[];
  readonly combine: "product" | "min" | "max";
  readonly terms: readonly { readonly coefficient: number; readonly powers: readonly number[] }[];
  readonly factors: readonly {
    readonly issues: readonly number[];
    readonly weight: number;
    readonly utilities: readonly number[];
  }[];
  readonly rectangles: readonly {
    readonly utility: number;
    readonly weight: number;
    readonly ranges: readonly {
      readonly issue: number;
      readonly min: number;
      readonly max: number;
    }[];
  }[];
}

export function buildSpace(issues: readonly RecordedIssue[]): OutcomeSpace {
  return new OutcomeSpace(issues.map(buildIssue));
}

function buildIssue(issue: RecordedIssue): Issue {
  switch (issue.type) {
    case "integer":
      return new IntegerIssue(issue.name, issue.min, issue.max);
    case "continuous":
      return new ContinuousIssue(issue.name, issue.min, issue.max);
    case "ordinal":
      return new OrdinalIssue(issue.name, issue.values);
    case "categorical":
      return new CategoricalIssue(issue.name, issue.values);
  }
}

export function buildOutcome(space: OutcomeSpace, values: RecordedOutcome): AnyOutcome | null {
  return values && space.fromValues(values);
}

export function recordOutcome(
  space: OutcomeSpace,
  outcome: AnyOutcome | null | undefined,
): RecordedOutcome {
  return outcome ? space.toValues(outcome) : null;
}

export function buildUFun(outcomeSpace: OutcomeSpace, recorded: RecordedUFun): UFun {
  const { type, reservedValue, bias } = recorded;
  const common = { outcomeSpace, reservedValue };
  const nameOf = (place: number): string => outcomeSpace.issues[place].name;
  const byName = <T>(fields: readonly T[]): Record<string, T> =>
    Object.fromEntries(fields.map((field, place) => [nameOf(place), field]));

  switch (type) {
    case "linear":
      return new LinearUFun({ ...common, weights: byName(recorded.weights) });
    case "affine":
      return new AffineUFun({ ...common, weights: byName(recorded.weights), bias });
    case "linearAdditive":
      return new LinearAdditiveUFun({
        ...common,
        values: byName(recorded.values),
        weights: byName(recorded.weights),
        bias,
      });
    case "table":
      return new MappingUFun({ ...common, utilities: recorded.utilities });
    case "const":
      return new ConstUFun({ ...common, value: recorded.value });
    case "weighted":
      return new WeightedUFun({
        reservedValue,
        weights: recorded.weights,
        ufuns: recorded.ufuns.map((part) => buildUFun(outcomeSpace, part)),
      });
    case "nonlinearAggregation":
      return new NonlinearAggregationUFun({
        ...common,
        values: byName(recorded.values),
        combine: recorded.combine,
      });
    case "polynomialAggregation": {
      const terms = recorded.terms.map((term) => ({ ...term, powers: byName(term.powers) }));
      return new PolynomialAggregationUFun({
        ...common,
        values: byName(recorded.values),
        terms,
        bias,
      });
    }
    case "generalizedAdditive": {
      const factors = recorded.factors.map((factor) => ({
        ...factor,
        issues: factor.issues.map(nameOf),
      }));
      return new GeneralizedAdditiveUFun({ ...common, factors, bias });
    }
    case "hyperRectangle": {
      const rectangles = recorded.rectangles.map((rectangle) => ({
        ...rectangle,
        ranges: Object.fromEntries(
          rectangle.ranges.map(({ issue, ...range }) => [nameOf(issue), range]),
        ),
      }));
      return new HyperRectangleUFun({ ...common, rectangles, bias });
    }
    default:
      throw new Error(`unknown type of utility function: ${type}`);
  }
}
