import { HaggleError, type Json, show } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { required } from "../outcomes/optional-issue.js";
import type { NegotiationScenario } from "../scenario.js";
import {
  CombinedUFun,
  GeneralizedAdditiveUFun,
  NonlinearAggregationUFun,
  PolynomialAggregationUFun,
} from "../ufuns/aggregation.js";
import { ExpDiscountedUFun, LinDiscountedUFun } from "../ufuns/discounted.js";
import { HyperRectangleUFun } from "../ufuns/hyper-rectangle.js";
import { LinearAdditiveUFun } from "../ufuns/linear.js";
import { MappingUFun } from "../ufuns/mapping.js";
import { sharedSpace } from "../ufuns/options.js";
import { LocScaleUFun, ProbabilisticMappingUFun } from "../ufuns/probabilistic.js";
import { type UFun, WeightedUFun } from "../ufuns/ufun.js";
import { SCENARIO_VERSION, type StoredUFun } from "./schema.js";

/** A function with a callback or a constraint is stored as a table, up to this many outcomes. */
const MAX_TABULATED = 1_000_000;

/** A scenario as plain JSON, for `JSON.stringify` and later `parseScenario`. */
export function serializeScenario<Outcome extends object>(
  scenario: NegotiationScenario<Outcome>,
): Json {
  const { name, outcomeSpace, parties } = scenario;
  sharedSpace([scenario, ...parties.map((party) => party.ufun)]);
  const stored = {
    formatVersion: SCENARIO_VERSION,
    name,
    issues: outcomeSpace.issues.map(storeIssue),
    parties: parties.map((party) => ({
      name: party.name,
      ufun: storeUFun(party.ufun, party.name),
    })),
  };
  return JSON.parse(
    JSON.stringify(stored, (_, value) =>
      value === Infinity || value === -Infinity ? String(value) : value,
    ),
  );
}

function storeIssue(issue: Issue): unknown {
  const inner = required(issue);
  const { min, max, values } = inner as { min?: number; max?: number; values?: unknown };
  return {
    name: issue.name,
    type: inner.kind,
    min,
    max,
    values,
    optional: inner === issue ? undefined : true,
  };
}

function storeUFun<Outcome extends object>(ufun: UFun<Outcome>, party: string): StoredUFun {
  const reservedValue = ufun.reservedValue === -Infinity ? undefined : ufun.reservedValue;
  const own =
    ufun.constraints.length === 0 ? byClass(ufun, (inner) => storeUFun(inner, party)) : undefined;
  if (own && !holdsCallback(own))
    return own.ufun ? own : { ...own, reservedValue: own.loc ? ufun.reservedValue : reservedValue };

  const isTable =
    ufun.isStationary &&
    !(ufun instanceof LocScaleUFun || ufun instanceof ProbabilisticMappingUFun);
  if (isTable && ufun.outcomeSpace.cardinality <= MAX_TABULATED)
    return { type: "mapping", utilities: [...ufun.utilities()], reservedValue };
  throw new HaggleError(
    "scenario/unsaveable",
    `The utility function of ${show(party)} cannot be saved. One with a callback or a constraint is stored as a table, ` +
      `so it must be certain and stationary, with at most ${MAX_TABULATED} outcomes.`,
  );
}

function byClass<Outcome extends object>(
  u: UFun<Outcome>,
  store: (inner: UFun<Outcome>) => StoredUFun,
): StoredUFun | undefined {
  if (u instanceof LinearAdditiveUFun)
    return { type: "linearAdditive", values: u.values, weights: u.weights, bias: u.bias };
  if (u instanceof MappingUFun)
    return u.entries && { type: "mapping", entries: u.entries, default: u.default };
  if (u instanceof HyperRectangleUFun)
    return { type: "hyperRectangle", rectangles: u.rectangles, bias: u.bias };
  if (u instanceof WeightedUFun)
    return { type: "weighted", ufuns: u.ufuns.map(store), weights: u.weights, bias: u.bias };
  if (u instanceof CombinedUFun)
    return { type: "combined", ufuns: u.ufuns.map(store), combine: u.combine };
  if (u instanceof NonlinearAggregationUFun)
    return { type: "nonlinearAggregation", values: u.values, combine: u.combine };
  if (u instanceof PolynomialAggregationUFun)
    return { type: "polynomialAggregation", values: u.values, terms: u.terms, bias: u.bias };
  if (u instanceof GeneralizedAdditiveUFun)
    return { type: "generalizedAdditive", factors: u.factors, bias: u.bias };
  if (u instanceof ProbabilisticMappingUFun)
    return { type: "probabilisticMapping", distributions: u.distributions };
  if (u instanceof LocScaleUFun)
    return {
      type: "locScale",
      loc: store(u.loc),
      scale: u.scale && store(u.scale),
      distribution: u.type,
    };
  if (!(u instanceof ExpDiscountedUFun || u instanceof LinDiscountedUFun)) return undefined;

  const wrapped = {
    ufun: store(u.ufun),
    factor: u.factor,
    dynamicReservation: u.dynamicReservation,
  };
  return u instanceof ExpDiscountedUFun
    ? { type: "expDiscounted", discount: u.discount, ...wrapped }
    : { type: "linDiscounted", cost: u.cost, power: u.power, ...wrapped };
}

function holdsCallback(value: unknown): boolean {
  return (
    typeof value === "function" ||
    (typeof value === "object" && value !== null && Object.values(value).some(holdsCallback))
  );
}
