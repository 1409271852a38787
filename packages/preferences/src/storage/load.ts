import {
  HaggleError,
  isHaggleError,
  refuseNewerFormat,
  requireShallow,
  validate,
} from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { CategoricalIssue, OrdinalIssue } from "../outcomes/listed-issues.js";
import { OptionalIssue } from "../outcomes/optional-issue.js";
import { OutcomeSpace } from "../outcomes/outcome-space.js";
import { ContinuousIssue, IntegerIssue } from "../outcomes/range-issues.js";
import type { NegotiationScenario } from "../scenario.js";
import {
  CombinedUFun,
  GeneralizedAdditiveUFun,
  NonlinearAggregationUFun,
  PolynomialAggregationUFun,
} from "../ufuns/aggregation.js";
import { ExpDiscountedUFun, LinDiscountedUFun } from "../ufuns/discounted.js";
import { Distribution } from "../ufuns/distribution.js";
import { HyperRectangleUFun } from "../ufuns/hyper-rectangle.js";
import { LinearAdditiveUFun } from "../ufuns/linear.js";
import { MappingUFun } from "../ufuns/mapping.js";
import { LocScaleUFun, ProbabilisticMappingUFun } from "../ufuns/probabilistic.js";
import { type UFun, WeightedUFun } from "../ufuns/ufun.js";
import {
  MAX_DEPTH,
  SCENARIO_VERSION,
  type StoredIssue,
  type StoredUFun,
  scenarioSchema,
} from "./schema.js";

const CLASSES: Readonly<Record<string, new (options: never) => UFun>> = {
  linearAdditive: LinearAdditiveUFun,
  mapping: MappingUFun,
  hyperRectangle: HyperRectangleUFun,
  weighted: WeightedUFun,
  combined: CombinedUFun,
  nonlinearAggregation: NonlinearAggregationUFun,
  polynomialAggregation: PolynomialAggregationUFun,
  generalizedAdditive: GeneralizedAdditiveUFun,
  expDiscounted: ExpDiscountedUFun,
  linDiscounted: LinDiscountedUFun,
  probabilisticMapping: ProbabilisticMappingUFun,
  locScale: LocScaleUFun,
};

/** Builds the scenario that `serializeScenario` returned, or that someone wrote. `source` names it in errors. */
export function parseScenario(
  stored: unknown,
  { source }: { readonly source?: string } = {},
): NegotiationScenario {
  const subject = source === undefined ? "scenario" : `scenario ${source}`;
  const within = <T>(entry: string, build: () => T): T => {
    try {
      return build();
    } catch (cause) {
      throw isHaggleError(cause)
        ? new HaggleError("scenario/invalid", `Invalid ${subject}: ${entry}: ${cause.message}`, {
            cause,
          })
        : cause;
    }
  };
  refuseNewerFormat(stored, SCENARIO_VERSION, subject);
  const error = { code: "scenario/invalid", subject };
  requireShallow(stored, error, MAX_DEPTH);
  const { name, issues, parties } = validate(scenarioSchema, stored, error);

  const outcomeSpace = within("issues", () => new OutcomeSpace(issues.map(buildIssue)));
  return {
    name,
    outcomeSpace,
    parties: parties.map((party, place) => ({
      name: party.name,
      ufun: within(`parties[${place}].ufun`, () => buildUFun(party.ufun, outcomeSpace)),
    })),
  };
}

function buildIssue(stored: StoredIssue): Issue {
  const issue = buildRequired(stored);
  return stored.optional ? new OptionalIssue(issue) : issue;
}

function buildRequired(stored: StoredIssue): Issue {
  switch (stored.type) {
    case "integer":
      return new IntegerIssue(stored.name, stored.min, stored.max);
    case "continuous":
      return new ContinuousIssue(stored.name, stored.min, stored.max);
    case "ordinal":
      return new OrdinalIssue(stored.name, stored.values);
    case "categorical":
      return new CategoricalIssue(stored.name, stored.values);
  }
}

function buildUFun(
  { type, distribution, ...fields }: StoredUFun,
  outcomeSpace: OutcomeSpace,
): UFun {
  const build = (inner: unknown): UFun => buildUFun(inner as StoredUFun, outcomeSpace);
  const options: Record<string, unknown> = fields.ufun
    ? { ...fields }
    : { ...fields, outcomeSpace };
  for (const key of ["ufun", "loc", "scale"]) if (fields[key]) options[key] = build(fields[key]);
  if (Array.isArray(fields.ufuns)) options.ufuns = fields.ufuns.map(build);
  if (Array.isArray(fields.distributions)) {
    options.distributions = fields.distributions.map((each: Distribution) =>
      Distribution[each.type](each.loc, each.scale),
    );
  }
  if (distribution) options.type = distribution;
  return new CLASSES[type](options as never);
}
