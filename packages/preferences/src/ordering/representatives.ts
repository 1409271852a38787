import { isHaggleError, Random } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import type { OutcomeSpace } from "../outcomes/outcome-space.js";
import type { AdditiveForm } from "../ufuns/additive-form.js";
import { ADDITIVE, type UFun } from "../ufuns/ufun.js";

/** Utilities are told apart to a thousandth of their range. */
const BINS = 1_000;
const SAMPLE_SIZE = 100_000;

/** Outcomes that stand in for a space too large to sort, with the extremes among them if those can be found. */
export function representatives<Outcome extends object>(
  ufun: UFun<Outcome>,
  space: OutcomeSpace<Outcome>,
): Outcome[] {
  const form = ufun[ADDITIVE];
  const spread = form
    ? oneForEachBin(form, space, ufun.minmax())
    : space.sampleMany(SAMPLE_SIZE, new Random("inverse"));
  const all = [...extremesOf(ufun), ...spread];
  return [
    ...new Map(all.map((outcome) => [JSON.stringify(space.toValues(outcome)), outcome])).values(),
  ];
}

function extremesOf<Outcome extends object>(ufun: UFun<Outcome>): Outcome[] {
  try {
    return ufun.extremeOutcomes();
  } catch (error) {
    if (isHaggleError(error)) return [];
    throw error;
  }
}

interface Prefix {
  readonly sum: number;
  readonly value: unknown;
  readonly earlier: Prefix | undefined;
}

/** Dynamic programming over the issues, keeping one choice of values for each bin of their sum. */
function oneForEachBin<Outcome extends object>(
  { terms }: AdditiveForm,
  space: OutcomeSpace<Outcome>,
  [min, max]: readonly [number, number],
): Outcome[] {
  const width = (max - min) / BINS || 1;
  let prefixes: Prefix[] = [{ sum: 0, value: undefined, earlier: undefined }];
  for (const [place, { weight, worth }] of terms.entries()) {
    const bins = new Map<number, Prefix>();
    for (const value of someValues(space.issues[place])) {
      const part = weight * worth(value);
      for (const earlier of prefixes) {
        const sum = earlier.sum + part;
        const bin = Math.round(sum / width);
        // Keeping the one nearest its bin's middle stops the gaps from growing issue by issue.
        const rival = bins.get(bin);
        if (!rival || Math.abs(sum - bin * width) < Math.abs(rival.sum - bin * width))
          bins.set(bin, { sum, value, earlier });
      }
    }
    prefixes = [...bins.values()];
  }
  return prefixes.map((last) => {
    const values: unknown[] = [];
    for (let prefix = last; prefix.earlier; prefix = prefix.earlier) values.push(prefix.value);
    return space.fromValues(values.reverse());
  });
}

/** All of an issue's values, or of a long range evenly spaced ones. */
function someValues(issue: Issue): unknown[] {
  const { cardinality } = issue;
  const length = Math.min(cardinality, 2 * BINS);
  return Array.from({ length }, (_, k) =>
    issue.at(length === 1 ? 0 : Math.round((k * (cardinality - 1)) / (length - 1))),
  );
}
