import { didYouMean, HaggleError, show } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { required } from "../outcomes/optional-issue.js";
import type { OutcomeSpace } from "../outcomes/outcome-space.js";
import { RangeIssue } from "../outcomes/range-issues.js";
import { compile, type ValueFunction } from "./value-function.js";

/** A table may be written as an object, as in `{ red: 1, blue: 0.4 }`. */
type Shorthand<Value> = unknown extends Value
  ? Readonly<Record<string, number>>
  : Readonly<Record<`${Value & (string | number | boolean | null)}`, number>>;

/** A value function for each issue, by its name. */
export type ValuesFor<Outcome> = {
  readonly [Name in keyof Outcome]: ValueFunction<Outcome[Name]> | Shorthand<Outcome[Name]>;
};

/** One issue's value function, checked and ready to call. */
export interface IssueValues {
  readonly issue: Issue;
  readonly spec: ValueFunction;
  readonly worth: (value: unknown) => number;
}

export function prepareValues(space: OutcomeSpace<object>, values: unknown): IssueValues[] {
  return byIssue<ValueFunction>(space, values, "values").map((given, place) => {
    const issue = space.issues[place];
    const subject = `The value function of issue ${show(issue.name)}`;
    const isShorthand =
      typeof given === "object" && given !== null && typeof given.type !== "string";
    const spec = isShorthand ? tableOf(issue, given) : given;
    const worth = compile(spec, subject);
    if (typeof spec !== "function" && spec.type === "table") {
      const stranger = spec.entries.find(([value]) => !issue.contains(value));
      if (stranger) {
        const hint = didYouMean(String(stranger[0]), listed(issue).map(String));
        throw new HaggleError(
          "ufun/value-function",
          `${subject} names ${show(stranger[0])}, but a value must be ${issue}.${hint}`,
        );
      }
    }
    return { issue, spec, worth };
  });
}

/** An object's fields in the order of the issues. A field for no issue is refused. */
export function byIssue<T>(
  space: OutcomeSpace<object>,
  fields: unknown,
  label: string,
  fallback?: T,
): T[] {
  const given = new Map(mentioned<T>(space, fields, label));
  return space.issues.map(({ name }, place) => {
    const field = given.get(place) ?? fallback;
    if (field === undefined)
      throw new HaggleError("ufun/issues", `${label} has nothing for issue ${show(name)}.`);
    return field;
  });
}

const PLACES = new WeakMap<object, ReadonlyMap<string, number>>();

/** The fields that are given, each with its issue's place, in order. It takes no time for the others. */
export function mentioned<T>(
  space: OutcomeSpace<object>,
  fields: unknown,
  label: string,
): [place: number, field: T][] {
  if (typeof fields !== "object" || fields === null || Array.isArray(fields)) {
    throw new HaggleError(
      "ufun/issues",
      `${label} must be an object by issue name, got ${show(fields)}.`,
    );
  }
  const places = PLACES.get(space) ?? new Map(space.issues.map(({ name }, at) => [name, at]));
  PLACES.set(space, places);
  return Object.entries(fields)
    .flatMap(([name, field]): [number, T][] => {
      const place = places.get(name);
      if (place !== undefined) return field === undefined || field === null ? [] : [[place, field]];
      throw new HaggleError(
        "ufun/issues",
        `${label} names ${show(name)}, which is no issue.${didYouMean(name, places.keys())}`,
      );
    })
    .sort(([a], [b]) => a - b);
}

/** One field for each issue, by its name. */
export function named<T>(space: OutcomeSpace<object>, fields: readonly T[]): Record<string, T> {
  return space.fromValues(fields) as Record<string, T>;
}

/** An object's keys are text, so each is matched to the value that is written that way. */
function tableOf(issue: Issue, table: object): ValueFunction {
  const values = new Map(listed(issue).map((value) => [String(value), value]));
  const read = (key: string): unknown => {
    if (values.has(key)) return values.get(key);
    return required(issue) instanceof RangeIssue && Number.isFinite(Number(key))
      ? Number(key)
      : key;
  };
  return {
    type: "table",
    entries: Object.entries(table).map(([key, worth]) => [read(key), worth]),
  };
}

function listed(issue: Issue): unknown[] {
  const { values = [] } = required(issue) as { values?: readonly unknown[] };
  return issue.kind === "optional" ? [...values, null] : [...values];
}
