import type { Random } from "@haggle/core";
import { requireRandom } from "../require-random.js";
import { type Issue, refuseIssue } from "./issue.js";

/** Another issue with one more value, `null`, for "left out". It comes last in the order. */
export class OptionalIssue<Value = unknown, Name extends string = string>
  implements Issue<Value | null, Name>
{
  readonly kind = "optional";
  readonly name: Name;
  readonly inner: Issue<Value, Name>;

  constructor(inner: Issue<Value, Name>) {
    if (inner.kind === "optional") refuseIssue(inner.name, "is optional already");
    this.name = inner.name;
    this.inner = inner;
  }

  get cardinality(): number {
    return this.inner.cardinality + 1;
  }

  contains(value: unknown): value is Value | null {
    return value === null || this.inner.contains(value);
  }

  at(index: number): Value | null {
    return index === this.inner.cardinality ? null : this.inner.at(index);
  }

  indexOf(value: unknown): number {
    return value === null ? this.inner.cardinality : this.inner.indexOf(value);
  }

  sample(random: Random): Value | null {
    requireRandom(random);
    return random.chance(1 / this.cardinality) ? null : this.inner.sample(random);
  }

  distance(a: Value | null, b: Value | null): number {
    return a === null || b === null ? Number(a !== b) : this.inner.distance(a, b);
  }

  discretize(levels: number): Issue<Value | null, Name> {
    const inner = this.inner.discretize(levels);
    return inner === this.inner ? this : new OptionalIssue(inner);
  }

  toString(): string {
    return `${this.inner}, or null`;
  }
}

/** The issue itself, or the one that it makes optional. */
export function required(issue: Issue): Issue {
  return issue instanceof OptionalIssue ? issue.inner : issue;
}
