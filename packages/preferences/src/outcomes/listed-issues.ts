import { type Random, show } from "@haggle/core";
import { requireRandom } from "../require-random.js";
import { type Issue, type IssueValue, refuseIssue } from "./issue.js";

abstract class ListedIssue<Value extends IssueValue, Name extends string> {
  readonly name: Name;
  readonly values: readonly Value[];
  readonly #places = new Map<unknown, number>();

  constructor(
    name: Name,
    values: readonly Value[],
    allowed: (value: unknown) => boolean,
    sort: string,
  ) {
    if (!Array.isArray(values) || values.length === 0)
      refuseIssue(name, "needs a list of at least one value");
    for (const [place, value] of values.entries()) {
      if (!allowed(value)) refuseIssue(name, `takes ${sort}, got ${show(value)}`);
      if (this.#places.has(value)) refuseIssue(name, `lists ${show(value)} twice`);
      this.#places.set(value, place);
    }
    this.name = name;
    this.values = Object.freeze([...values]);
  }

  get cardinality(): number {
    return this.values.length;
  }

  contains(value: unknown): value is Value {
    return this.#places.has(value);
  }

  at(index: number): Value {
    return this.values[index];
  }

  indexOf(value: unknown): number {
    return this.#places.get(value) ?? -1;
  }

  sample(random: Random): Value {
    requireRandom(random);
    return random.pick(this.values);
  }

  discretize(): this {
    return this;
  }

  toString(): string {
    return `one of ${show(this.values)}`;
  }
}

/** A list of numbers, in the order given. */
export class OrdinalIssue<const Value extends number = number, Name extends string = string>
  extends ListedIssue<Value, Name>
  implements Issue<Value, Name>
{
  readonly kind = "ordinal";

  constructor(name: Name, values: readonly Value[]) {
    super(name, values, Number.isFinite, "finite numbers");
  }

  distance(a: Value, b: Value): number {
    return Math.abs(a - b);
  }
}

/** A list of labels. Their type is that of the outcomes' field, so a misspelt one does not compile. */
export class CategoricalIssue<
    const Value extends string | number | boolean = string,
    Name extends string = string,
  >
  extends ListedIssue<Value, Name>
  implements Issue<Value, Name>
{
  readonly kind = "categorical";

  constructor(name: Name, values: readonly Value[]) {
    super(name, values, isLabel, "text, finite numbers, true and false");
  }

  distance(a: Value, b: Value): number {
    return a === b ? 0 : 1;
  }
}

function isLabel(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}
