import { HaggleError, type Random, show } from "@haggle/core";
import { requireRandom } from "../require-random.js";
import type { Issue } from "./issue.js";

/** The outcome that a list of issues describes: one value for each, under its name. */
export type OutcomeOf<Issues extends readonly Issue[]> = {
  readonly [Each in Issues[number] as Each["name"]]: ReturnType<Each["sample"]>;
};

/** An outcome of a space that is only known at run time, such as one read from a file. */
export type AnyOutcome = Readonly<Record<string, unknown>>;

/** The most outcomes that anything lists or evaluates one by one. */
export const MAX_OUTCOMES = 10_000_000;
export const DEFAULT_LEVELS = 10;

export interface DiscretizeOptions {
  /** The values of each continuous issue. Default 10. */
  readonly levels?: number;
  /** Use fewer levels if that is what it takes to have no more outcomes than this. */
  readonly maxCardinality?: number;
}

export interface SampleOptions {
  /** No outcome twice. */
  readonly distinct?: boolean;
  /** With `distinct`: if the space has too few, return them all rather than fail. */
  readonly allowFewer?: boolean;
}

/** Everything that a negotiation could agree on. Make one with `outcomeSpace`. */
export class OutcomeSpace<Outcome extends object = AnyOutcome> {
  readonly issues: readonly Issue[];
  /** The number of outcomes. It is approximate past 2^53. */
  readonly cardinality: number;

  constructor(issues: readonly Issue[]) {
    if (!Array.isArray(issues) || issues.length === 0)
      refuse("empty", "An outcome space needs a list of at least one issue");
    const names = new Set<string>();
    for (const { name } of issues) {
      if (typeof name !== "string" || name === "__proto__")
        refuse("name", `${show(name)} cannot name an issue`);
      if (names.has(name)) refuse("name", `Two issues are named ${show(name)}`);
      names.add(name);
    }
    this.issues = Object.freeze([...issues]);
    this.cardinality = issues.reduce((product, issue) => product * issue.cardinality, 1);
  }

  contains(candidate: unknown): candidate is Outcome {
    const values: AnyOutcome = Object(candidate);
    for (const issue of this.issues) if (!issue.contains(values[issue.name])) return false;
    return true;
  }

  /**
   * The outcome that `candidate` stands for, as a new object that its author cannot change, or
   * `undefined` if it stands for none.
   */
  admit(candidate: unknown): Outcome | undefined {
    const values: AnyOutcome = Object(candidate);
    const outcome: Record<string, unknown> = {};
    for (let place = 0; place < this.issues.length; place++) {
      const issue = this.issues[place];
      const value = values[issue.name];
      if (!issue.contains(value)) return undefined;
      outcome[issue.name] = value;
    }
    return outcome as Outcome;
  }

  /** Says why `admit` turns `candidate` away. */
  objection(candidate: unknown): string {
    if (typeof candidate === "object" && candidate !== null && !Array.isArray(candidate)) {
      const values = candidate as AnyOutcome;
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

  /** The outcome with these values, in the order of the issues. They are not checked. */
  fromValues(values: readonly unknown[]): Outcome {
    const outcome: Record<string, unknown> = {};
    for (let place = 0; place < this.issues.length; place++)
      outcome[this.issues[place].name] = values[place];
    return outcome as Outcome;
  }

  /** An outcome's values, in the order of the issues. */
  toValues(outcome: Outcome): unknown[] {
    return this.issues.map(({ name }) => (outcome as AnyOutcome)[name]);
  }

  /** Every outcome, lazily, however many there are. The last issue changes fastest. */
  outcomes(): IterableIterator<Outcome> {
    this.#requireCountable();
    return this.#walk();
  }

  /** Every outcome, in the same order. More than ten million are refused. */
  list(): Outcome[] {
    requireListable(this);
    return [...this.#walk()];
  }

  /** The outcome at a place in that order, from 0. */
  at(index: number): Outcome {
    this.#requireIndexable();
    if (!(Number.isInteger(index) && index >= 0 && index < this.cardinality)) {
      refuse("index", `There are ${this.cardinality} outcomes, so none is at ${show(index)}`);
    }
    const outcome: Record<string, unknown> = {};
    let stride = this.cardinality;
    for (let place = 0, rest = index; place < this.issues.length; place++) {
      const issue = this.issues[place];
      stride /= issue.cardinality;
      const digit = Math.floor(rest / stride);
      outcome[issue.name] = issue.at(digit);
      rest -= digit * stride;
    }
    return outcome as Outcome;
  }

  /** The place of an outcome in that order, or -1. */
  indexOf(outcome: Outcome): number {
    this.#requireIndexable();
    let index = 0;
    for (let place = 0; place < this.issues.length; place++) {
      const issue = this.issues[place];
      const digit = issue.indexOf((outcome as AnyOutcome)[issue.name]);
      if (digit < 0) return -1;
      index = index * issue.cardinality + digit;
    }
    return index;
  }

  /** A uniformly drawn outcome. */
  sample(random: Random): Outcome {
    return this.fromValues(this.issues.map((issue) => issue.sample(random)));
  }

  /** `count` uniformly drawn outcomes. */
  sampleMany(
    count: number,
    random: Random,
    { distinct = false, allowFewer = false }: SampleOptions = {},
  ): Outcome[] {
    requireRandom(random);
    if (!(Number.isInteger(count) && count >= 0 && count <= MAX_OUTCOMES)) {
      refuse("count", `count must be a whole number from 0 to ${MAX_OUTCOMES}, got ${show(count)}`);
    }
    if (!distinct) return Array.from({ length: count }, () => this.sample(random));

    // A continuous issue with equal ends has one value, whatever its cardinality says.
    const single = (issue: Issue): boolean => issue.discretize(2).cardinality === 1;
    const space = new OutcomeSpace<Outcome>(
      this.issues.map((issue) => (single(issue) ? issue.discretize(1) : issue)),
    );
    if (count > space.cardinality && !allowFewer) {
      refuse(
        "count",
        `There are only ${space.cardinality} distinct outcomes, not ${count}. Pass allowFewer to take them all`,
      );
    }
    if (space.cardinality <= 2 * count) return random.shuffled(space.outcomes()).slice(0, count);
    const drawn = new Map<string, Outcome>();
    while (drawn.size < count) {
      const outcome = space.sample(random);
      drawn.set(JSON.stringify(outcome), outcome);
    }
    return [...drawn.values()];
  }

  /** This space with each continuous issue cut into evenly spaced levels, its ends among them. */
  discretize({
    levels = DEFAULT_LEVELS,
    maxCardinality = Infinity,
  }: DiscretizeOptions = {}): OutcomeSpace<Outcome> {
    if (!(Number.isInteger(levels) && levels >= 1 && levels <= MAX_LEVELS)) {
      refuse(
        "levels",
        `levels must be a whole number from 1 to ${MAX_LEVELS}, got ${show(levels)}`,
      );
    }
    const cut = (count: number): OutcomeSpace<Outcome> => {
      const issues = this.issues.map((issue) => issue.discretize(count));
      return issues.every((issue, place) => issue === this.issues[place])
        ? this
        : new OutcomeSpace(issues);
    };
    const fewest = cut(1).cardinality;
    if (fewest > maxCardinality)
      refuse("size", `This space has at least ${fewest} outcomes, more than ${maxCardinality}`);
    let [fits, most] = [maxCardinality === Infinity ? levels : 1, levels];
    while (fits < most) {
      const middle = Math.ceil((fits + most) / 2);
      if (cut(middle).cardinality <= maxCardinality) fits = middle;
      else most = middle - 1;
    }
    return cut(fits);
  }

  /** The Euclidean distance over the issues' own distances. */
  distance(a: Outcome, b: Outcome): number {
    const gap = (issue: Issue): number =>
      issue.distance((a as AnyOutcome)[issue.name], (b as AnyOutcome)[issue.name]);
    return Math.hypot(...this.issues.map(gap));
  }

  /** Whether both have the same issues with the same values, in the same order. */
  equals(other: OutcomeSpace<object>): boolean {
    const text = (space: OutcomeSpace<object>): string => JSON.stringify(space.issues);
    return other === this || text(other) === text(this);
  }

  /** Whether `admit` takes this value for this issue. */
  protected admits(issue: Issue, value: unknown): boolean {
    return issue.contains(value);
  }

  *#walk(): IterableIterator<Outcome> {
    const { issues } = this;
    const places = issues.map(() => 0);
    const values = issues.map((issue) => issue.at(0));
    for (let carry = 0; carry >= 0; ) {
      yield this.fromValues(values);
      for (carry = issues.length - 1; carry >= 0; carry--) {
        places[carry] = (places[carry] + 1) % issues[carry].cardinality;
        values[carry] = issues[carry].at(places[carry]);
        if (places[carry] > 0) break;
      }
    }
  }

  #requireCountable(): void {
    const endless = this.issues.find((issue) => issue.cardinality === Infinity);
    if (endless)
      refuse(
        "size",
        `Issue ${show(endless.name)} has endless values: discretize the space, or sample it`,
      );
  }

  #requireIndexable(): void {
    if (this.cardinality <= Number.MAX_SAFE_INTEGER) return;
    this.#requireCountable();
    refuse("size", `${this.cardinality.toPrecision(3)} outcomes are too many to number`);
  }
}

const MAX_LEVELS = 1_000_000;

/** The space of the given issues. The type of its outcomes follows from them. */
export function outcomeSpace<const Issues extends readonly Issue[]>(
  issues: Issues,
): OutcomeSpace<OutcomeOf<Issues>> {
  return new OutcomeSpace(issues);
}

/** Refuses a space that is too large to go through. */
export function requireListable(space: OutcomeSpace<object>): void {
  if (space.cardinality <= MAX_OUTCOMES) return;
  space.outcomes();
  refuse(
    "size",
    `${space.cardinality.toPrecision(3)} outcomes are too many to go through; the limit is ${MAX_OUTCOMES}. Work on a sample`,
  );
}

function refuse(code: string, message: string): never {
  throw new HaggleError(`space/${code}`, `${message}.`);
}
