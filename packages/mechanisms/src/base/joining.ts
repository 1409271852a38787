import { HaggleError, show } from "@haggle/core";
import { type Issue, OptionalIssue, type OutcomeSpace, UFun } from "@haggle/preferences";
import type { Capabilities } from "./participant.js";

/** Refuses a negotiator that lacks a method which the protocol calls. */
export function checkMethods(negotiator: object, methods: readonly string[], name: string): void {
  for (let place = 0; place < methods.length; place++) {
    const method = methods[place];
    if (typeof (negotiator as Record<string, unknown>)[method] === "function") continue;
    throw new HaggleError(
      "mechanism/incomplete",
      `Negotiator ${show(name)} cannot join: this mechanism calls ${method}(), which it lacks.`,
    );
  }
}

export function checkRequirements(
  requirements: Capabilities,
  capabilities: Capabilities | undefined,
  name: string,
): void {
  for (const [key, required] of Object.entries(requirements)) {
    const offered = capabilities?.[key];
    if ([required].flat().some((value) => [offered ?? false].flat().includes(value))) continue;
    const has = offered === undefined ? "does not declare it" : `has ${show(offered)}`;
    const wanted = [required].flat().map((value) => show(value));
    throw new HaggleError(
      "mechanism/requirements",
      `Negotiator ${show(name)} cannot join: the capability ${show(key)} must be ${wanted.join(" or ")}, and it ${has}.`,
    );
  }
}

/** Refuses a utility function that cannot value every outcome of the negotiation. */
export function checkCoverage<Outcome extends object>(
  valued: OutcomeSpace<Outcome>,
  negotiated: OutcomeSpace<Outcome>,
  name: string,
): void {
  const gap = gapBetween(valued, negotiated);
  if (gap === undefined) return;
  throw new HaggleError(
    "mechanism/ufun",
    `The utility function of ${show(name)} is over another outcome space: ${gap}.`,
  );
}

/** What keeps `outer` from holding every outcome of `inner`, if anything does. */
export function gapBetween<Outcome extends object>(
  outer: OutcomeSpace<Outcome>,
  inner: OutcomeSpace<Outcome>,
): string | undefined {
  if (outer === inner) return undefined;
  for (const issue of inner.issues) {
    const own = outer.issues.find(({ name }) => name === issue.name);
    if (!own) return `it lacks the issue ${show(issue.name)}`;
    if (!covers(own, issue)) return `its ${show(issue.name)} is ${own}, and here it is ${issue}`;
  }
  const extra = outer.issues.find(({ name }) => !inner.issues.some((each) => each.name === name));
  return extra && `it needs the issue ${show(extra.name)}, which is not negotiated here`;
}

function covers(outer: Issue, inner: Issue): boolean {
  if (inner instanceof OptionalIssue) return outer.contains(null) && covers(outer, inner.inner);
  if (outer instanceof OptionalIssue) return covers(outer.inner, inner);
  if (outer.cardinality < inner.cardinality) return false;
  if (isRange(outer) && isRange(inner)) {
    const tooCoarse = outer.kind === "integer" && inner.kind === "continuous";
    return !tooCoarse && outer.min <= inner.min && inner.max <= outer.max;
  }
  for (let index = 0; index < inner.cardinality; index++) {
    if (!outer.contains(inner.at(index))) return false;
  }
  return true;
}

export function isRange(
  issue: Issue,
): issue is Issue & { readonly min: number; readonly max: number } {
  return issue.kind === "integer" || issue.kind === "continuous";
}

export function requireUFun<Outcome extends object>(ufun: UFun<Outcome>): UFun<Outcome> {
  if (typeof ufun?.isRational === "function") return ufun;
  const message = `A negotiator needs a utility function, such as a LinearAdditiveUFun, got ${show(ufun)}.`;
  throw new HaggleError("negotiator/ufun", message);
}

/** A function that covers the negotiation's space, over just that space. */
export function restrictedTo<Outcome extends object>(
  outcomeSpace: OutcomeSpace<Outcome>,
  ufun: UFun<Outcome>,
): UFun<Outcome> {
  return ufun.outcomeSpace.equals(outcomeSpace) ? ufun : new RestrictedUFun(outcomeSpace, ufun);
}

class RestrictedUFun<Outcome extends object> extends UFun<Outcome> {
  readonly #whole: UFun<Outcome>;

  constructor(outcomeSpace: OutcomeSpace<Outcome>, whole: UFun<Outcome>) {
    super({ outcomeSpace, reservedValue: whole.reservedValue });
    this.#whole = whole;
  }

  protected utilityOf(outcome: Outcome): number {
    return this.#whole.evaluate(outcome);
  }
}
