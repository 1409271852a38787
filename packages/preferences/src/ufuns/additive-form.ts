import type { OutcomeSpace } from "../outcomes/outcome-space.js";
import { extremeValues } from "../values/extremes.js";
import type { IssueValues } from "../values/issue-values.js";
import { compile } from "../values/value-function.js";

/** One issue's part of a sum. */
export interface Term extends IssueValues {
  readonly weight: number;
}

/** A utility that is a sum over the issues. It can be searched without going through its outcomes. */
export interface AdditiveForm {
  readonly bias: number;
  readonly terms: readonly Term[];
}

export function additiveExtremes<Outcome extends object>(
  { terms }: AdditiveForm,
  space: OutcomeSpace<Outcome>,
): [Outcome, Outcome] {
  const ends = terms.map((term) =>
    term.weight < 0 ? extremeValues(term).reverse() : extremeValues(term),
  );
  return [
    space.fromValues(ends.map(([worst]) => worst)),
    space.fromValues(ends.map(([, best]) => best)),
  ];
}

/** The utility of every outcome, in order. It adds as `AdditiveEvaluator` does, so the two agree exactly. */
export function additiveUtilities(
  { bias, terms }: AdditiveForm,
  space: OutcomeSpace<object>,
): Float64Array {
  const utilities = new Float64Array(space.cardinality);
  utilities[0] = bias;
  let size = 1;
  for (const [place, { weight, worth }] of terms.entries()) {
    const issue = space.issues[place];
    const parts = new Float64Array(issue.cardinality);
    for (let value = 0; value < parts.length; value++)
      parts[value] = weight * worth(issue.at(value));
    spreadOver(utilities, size, parts);
    size *= parts.length;
  }
  return utilities;
}

/** Replaces each of the first `size` sums by one for each part. Going backwards needs no second array. */
function spreadOver(sums: Float64Array, size: number, parts: Float64Array): void {
  const count = parts.length;
  for (let prefix = size - 1; prefix >= 0; prefix--) {
    const sum = sums[prefix];
    for (let part = 0; part < count; part++) sums[prefix * count + part] = sum + parts[part];
  }
}

/** A weighted sum of sums is a sum. */
export function combineForms(
  forms: readonly AdditiveForm[],
  weights: readonly number[],
  bias: number,
): AdditiveForm {
  const terms = forms[0].terms.map((first, place): Term => {
    if (forms.length === 1) return { ...first, weight: weights[0] * first.weight };
    const parts = forms.map((form, part) => ({
      weight: weights[part] * form.terms[place].weight,
      value: form.terms[place].spec,
    }));
    const spec = { type: "sum", terms: parts } as const;
    return { issue: first.issue, spec, worth: compile(spec, "A value function"), weight: 1 };
  });
  return {
    bias: forms.reduce((total, form, part) => total + weights[part] * form.bias, bias),
    terms,
  };
}
