import { HaggleError, type Random, show } from "@haggle/core";
import type { Issue } from "./issue.js";

/** The outcome that a list of issues describes: one value for each, under its name. */
export type OutcomeOf<Issues extends readonly Issue[]> = {
  readonly [Each in Issues[number] as Each["name"]]: Each extends Issue<infer Value>
    ? Value
    : never;
};

/** Everything that a negotiation could agree on. Make one with `outcomeSpace`. */
export class OutcomeSpace<Outcome extends object> {
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    if (issues.length === 0) {
      throw new HaggleError("space/empty", "An outcome space needs at least one issue.");
    }
    const names = new Set<string>();
    for (const { name } of issues) {
      if (names.has(name)) {
        throw new HaggleError("space/duplicate", `Two issues are named ${show(name)}.`);
      }
      names.add(name);
    }
    this.issues = Object.freeze([...issues]);
  }

  /** The number of outcomes. */
  get cardinality(): number {
    return this.issues.reduce((product, issue) => product * issue.cardinality, 1);
  }

  contains(candidate: unknown): candidate is Outcome {
    return this.issues.every((issue) => issue.contains(Object(candidate)[issue.name]));
  }

  /**
   * The outcome that `candidate` stands for, as a new object that its author cannot change, or
   * `undefined` if it stands for none.
   */
  admit(candidate: unknown): Outcome | undefined {
    const outcome = this.#build((issue) => Object(candidate)[issue.name]);
    return this.contains(outcome) ? outcome : undefined;
  }

  /** Says why `admit` turns `candidate` away. */
  objection(candidate: unknown): string {
    if (typeof candidate === "object" && candidate !== null && !Array.isArray(candidate)) {
      const values = candidate as Readonly<Record<string, unknown>>;
      const issue = this.issues.find((each) => !this.admits(each, values[each.name]));
      const related = this.issues.some(({ name }) => name in values);
      if (issue && related)
        return `${issue.name} must be ${issue}, got ${show(values[issue.name])}`;
    }
    const names = this.issues.map((issue) => issue.name).join(", ");
    return `an outcome is an object with ${names}, got ${show(candidate)}`;
  }

  /** An equal outcome that can be handed to someone who might change it. */
  copy(outcome: Outcome): Outcome {
    return { ...outcome };
  }

  /** A uniformly drawn outcome. */
  sample(random: Random): Outcome {
    return this.#build((issue) => issue.sample(random));
  }

  /** Every outcome, lazily. The last issue changes fastest. */
  *outcomes(): IterableIterator<Outcome> {
    const places = this.issues.map(() => 0);
    for (let carry = 0; carry >= 0; ) {
      yield this.#build((issue, index) => issue.at(places[index]));
      carry = places.length - 1;
      while (carry >= 0 && ++places[carry] === this.issues[carry].cardinality) places[carry--] = 0;
    }
  }

  /** Whether `admit` takes this value for this issue. */
  protected admits(issue: Issue, value: unknown): boolean {
    return issue.contains(value);
  }

  #build(valueFor: (issue: Issue, index: number) => unknown): Outcome {
    const entries = this.issues.map((issue, index) => [issue.name, valueFor(issue, index)]);
    return Object.fromEntries(entries);
  }
}

/** The space of the given issues. The type of its outcomes follows from them. */
export function outcomeSpace<const Issues extends readonly Issue[]>(
  issues: Issues,
): OutcomeSpace<OutcomeOf<Issues>> {
  return new OutcomeSpace(issues);
}
