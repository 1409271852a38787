import {
  builtInNegotiators,
  type NegotiationResult,
  SAOMechanism,
  type SAONegotiator,
  type SAOOptions,
} from "@haggle/mechanisms";
import type { AnyOutcome, OutcomeSpace } from "@haggle/preferences";
import {
  buildSpace,
  buildUFun,
  type RecordedIssue,
  type RecordedUFun,
  recordOutcome,
} from "../preferences/build.js";

export interface RecordedNegotiator {
  readonly type: string;
  readonly ufun: RecordedUFun;
}

export interface RecordedSAO {
  readonly issues: readonly RecordedIssue[];
  readonly nSteps: number;
  readonly options: Partial<SAOOptions<AnyOutcome>>;
}

/** The cases write `naiveTitForTat` for `naive-tit-for-tat`. */
export function idOf(type: string): string {
  return type.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function buildNegotiator(
  space: OutcomeSpace,
  { type, ufun, ...params }: RecordedNegotiator,
): SAONegotiator<AnyOutcome> {
  const Class = builtInNegotiators.get(idOf(type));
  if (!Class) throw new Error(`unknown negotiator type "${type}"`);
  return new Class(buildUFun(space, ufun), params as never);
}

/** The cases take NegMAS's default of not checking offers. */
export function buildSAO({ issues, nSteps, options }: RecordedSAO): SAOMechanism<AnyOutcome> {
  const outcomeSpace = buildSpace(issues);
  const defaults = { checkOffers: false, ignoreNegotiatorExceptions: true };
  return new SAOMechanism({ outcomeSpace, nSteps, ...defaults, ...options });
}

export function recordResult(
  space: OutcomeSpace,
  { status, agreement, steps }: NegotiationResult<AnyOutcome>,
): object {
  return { status, agreement: recordOutcome(space, agreement), steps };
}
