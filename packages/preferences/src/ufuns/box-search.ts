import type { Issue } from "../outcomes/issue.js";
import { required } from "../outcomes/optional-issue.js";
import { RangeIssue } from "../outcomes/range-issues.js";
import { refuse } from "./options.js";

/** A range on the issue at `place`. */
export interface Bound {
  readonly place: number;
  readonly min: number;
  readonly max: number;
}

export interface Box {
  readonly worth: number;
  readonly bounds: readonly Bound[];
}

export function inside({ min, max }: Bound, value: unknown): boolean {
  return typeof value === "number" && value >= min && value <= max;
}

/** A value of one issue, and the boxes that choosing it leaves and stays in. */
interface Choice {
  readonly value: unknown;
  readonly leaves: readonly number[];
  readonly staysIn: readonly number[];
}

/** The problem is NP-hard, so the search has a budget of box visits. */
const BUDGET = 300_000_000;

/** The values at which the boxes sum to the most, found by branch and bound over the issues. */
export function bestCorner(issues: readonly Issue[], boxes: readonly Box[]): unknown[] {
  const options = issues.map((issue, place) => choicesFor(issue, place, boxes));
  const order = [...issues.keys()].sort(
    (a, b) =>
      options[b][0].leaves.length +
      options[b][0].staysIn.length -
      options[a][0].leaves.length -
      options[a][0].staysIn.length,
  );
  const exits = new Int32Array(boxes.length);
  const undecided = Int32Array.from(boxes, (box) => box.bounds.length);
  const values: unknown[] = [];
  let best = { worth: -Infinity, values };
  let visits = 0;

  // The ceiling counts a gain until its box is left, and a loss only once its box is certain.
  const change = ({ leaves, staysIn }: Choice): number => {
    let delta = 0;
    for (const box of leaves)
      if (exits[box] === 0 && boxes[box].worth > 0) delta -= boxes[box].worth;
    for (const box of staysIn)
      if (exits[box] === 0 && undecided[box] === 1 && boxes[box].worth < 0)
        delta += boxes[box].worth;
    visits += 1 + leaves.length + staysIn.length;
    return delta;
  };
  const apply = ({ leaves, staysIn }: Choice, step: 1 | -1): void => {
    for (const box of leaves) exits[box] += step;
    for (const box of staysIn) undecided[box] -= step;
  };
  const search = (depth: number, ceiling: number): void => {
    if (depth === order.length) {
      best = { worth: ceiling, values: [...values] };
      return;
    }
    if (visits > BUDGET)
      refuse(
        "These rectangles overlap in too many ways to find their exact extremes. Work on a sample.",
      );
    const ranked = options[order[depth]].map((choice) => ({
      choice,
      ceiling: ceiling + change(choice),
    }));
    for (const next of ranked.sort((a, b) => b.ceiling - a.ceiling)) {
      if (next.ceiling <= best.worth) break;
      values[order[depth]] = next.choice.value;
      apply(next.choice, 1);
      search(depth + 1, next.ceiling);
      apply(next.choice, -1);
    }
  };
  search(0, 0);
  return best.values;
}

/** One value for each set of boxes that the issue's values can lie in, less those that are never better. */
function choicesFor(issue: Issue, place: number, boxes: readonly Box[]): Choice[] {
  const bounds = boxes.flatMap((box, index) =>
    box.bounds.filter((bound) => bound.place === place).map((bound) => ({ index, bound })),
  );
  const distinct = new Map<string, unknown>();
  for (const value of representatives(
    issue,
    bounds.map(({ bound }) => bound),
  )) {
    // 1 where the value is on the better side of a bound.
    const pattern = bounds
      .map(({ index, bound }) => Number(inside(bound, value) === boxes[index].worth > 0))
      .join("");
    if (!distinct.has(pattern)) distinct.set(pattern, value);
  }
  const patterns = [...distinct.keys()];
  const beats = (a: string, b: string): boolean =>
    a !== b && [...b].every((bit, at) => bit <= a[at]);
  const worthTrying =
    patterns.length > MAX_COMPARED
      ? patterns
      : patterns.filter((pattern) => !patterns.some((other) => beats(other, pattern)));
  return worthTrying.map((pattern) => {
    const value = distinct.get(pattern);
    const where = (within: boolean): number[] =>
      bounds.filter(({ bound }) => inside(bound, value) === within).map(({ index }) => index);
    return { value, leaves: where(false), staysIn: where(true) };
  });
}

const MAX_COMPARED = 200;

function representatives(issue: Issue, bounds: readonly Bound[]): unknown[] {
  const range = required(issue);
  if (!(range instanceof RangeIssue))
    return Array.from({ length: issue.cardinality }, (_, place) => issue.at(place));

  const ends = [range.min, range.max, 0, ...bounds.flatMap(({ min, max }) => [min, max])].filter(
    Number.isFinite,
  );
  const sorted = [...new Set(ends)].sort((a, b) => a - b);
  const around = sorted.flatMap((end, place) => [
    end,
    (end + (sorted[place + 1] ?? end)) / 2,
    Math.ceil(end) - 1,
    Math.floor(end) + 1,
  ]);
  return [...around, null].filter((value) => issue.contains(value));
}
