import { show } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { boundedWidth, RangeIssue } from "../outcomes/range-issues.js";
import type { NegotiationScenario } from "../scenario.js";
import type { AdditiveForm } from "../ufuns/additive-form.js";
import { ExpDiscountedUFun } from "../ufuns/discounted.js";
import { HyperRectangleUFun } from "../ufuns/hyper-rectangle.js";
import { sharedSpace } from "../ufuns/options.js";
import { ADDITIVE, type UFun } from "../ufuns/ufun.js";
import { evaluatorFor } from "./evaluators.js";
import { cannotWrite, type Tag, tag, toDocument } from "./tags.js";
import { additiveTags, type Layout } from "./write-additive.js";

/** A scenario's files as text. */
export interface GeniusFiles {
  readonly domain: string;
  /** In the order of the parties. */
  readonly profiles: readonly string[];
}

const MAX_ITEMS = 100_000;

/** Writes a scenario so that reading it gives every utility back, or says why Genius cannot hold it. */
export function formatGenius<Outcome extends object>(
  scenario: NegotiationScenario<Outcome>,
): GeniusFiles {
  sharedSpace([scenario, ...scenario.parties.map((party) => party.ufun)]);
  const parties = scenario.parties.map(({ name, ufun }) => {
    const { core, discount } = undiscounted(ufun as unknown as UFun, name);
    return { name, core, discount, form: formOf(core) };
  });
  const layouts = scenario.outcomeSpace.issues.map((issue, place) =>
    layOut(
      issue,
      place,
      parties.map((party) => party.form),
    ),
  );
  const issues = layouts.map((layout) => layout.element(layout.items()));
  const objective = (children: readonly Tag[]): Tag =>
    tag(
      "objective",
      { index: 0, name: scenario.name ?? "root", type: "objective", etype: "objective" },
      children,
    );

  const profiles = parties.map(({ name, core, discount, form }) => {
    const body = form
      ? additiveTags(form, layouts, name)
      : [...issues, rectangleTags(core, layouts, name)];
    const reservation = Number.isFinite(core.reservedValue) ? core.reservedValue : core.minmax()[0];
    const settings = [
      tag("discount_factor", { value: discount }),
      tag("reservation", { value: reservation }),
    ];
    return toDocument(
      tag("utility_space", form ? {} : { type: "nonlinear" }, [objective(body), ...settings]),
    );
  });
  const space = tag("utility_space", { number_of_issues: issues.length }, [objective(issues)]);
  return { domain: toDocument(tag("negotiation_template", {}, [space])), profiles };
}

function undiscounted(ufun: UFun, party: string): { core: UFun; discount: number } {
  if (ufun.isStationary) return { core: ufun.toStationary(), discount: 1 };
  const fits =
    ufun instanceof ExpDiscountedUFun &&
    ufun.factor === "relativeTime" &&
    ufun.dynamicReservation &&
    ufun.discount < 1;
  if (!fits || !ufun.ufun.isStationary)
    cannotWrite(
      `Genius discounts only exponentially over relative time, reserved value too, and ${show(party)} does otherwise`,
    );
  return { core: ufun.ufun, discount: ufun.discount };
}

/** With one listed issue, any function is a sum. */
function formOf(ufun: UFun): AdditiveForm | undefined {
  const { issues, cardinality } = ufun.outcomeSpace;
  const [issue] = issues;
  const worth = (value: unknown): number => ufun.evaluate(ufun.outcomeSpace.fromValues([value]));
  const isTable =
    issues.length === 1 &&
    cardinality <= MAX_ITEMS &&
    !(ufun instanceof HyperRectangleUFun) &&
    ufun.utilities().every(Number.isFinite);
  return (
    ufun[ADDITIVE] ??
    (isTable ? { bias: 0, terms: [{ issue, spec: worth, worth, weight: 1 }] } : undefined)
  );
}

/** An integer issue that someone values in a shape that Genius lacks is listed, value by value. */
function layOut(issue: Issue, place: number, forms: readonly (AdditiveForm | undefined)[]): Layout {
  const index = place + 1;
  const isRange =
    issue instanceof RangeIssue &&
    (issue.cardinality > MAX_ITEMS ||
      forms.every((form) => !form || evaluatorFor(form.terms[place].spec, issue)));
  if (isRange) {
    boundedWidth(issue, "written for Genius");
    const bounds = { lowerbound: issue.min, upperbound: issue.max };
    const element = (content: readonly Tag[] = []): Tag =>
      issue.kind === "integer"
        ? issueTag(issue, index, "integer", bounds, content)
        : issueTag(issue, index, "real", {}, [tag("range", bounds), ...content]);
    return { index, range: issue, element, items: () => [] };
  }
  if (issue.cardinality > MAX_ITEMS)
    cannotWrite(`Issue ${show(issue.name)} would be a list of more than ${MAX_ITEMS} items`);
  const values = Array.from({ length: issue.cardinality }, (_, at) => String(issue.at(at)));
  if (new Set(values).size < values.length)
    cannotWrite(`Two values of issue ${show(issue.name)} are the same as text`);
  return {
    index,
    range: undefined,
    element: (content = []) => issueTag(issue, index, "discrete", {}, content),
    items: (extra) =>
      values.map((value, at) => tag("item", { index: at + 1, value, ...extra?.(at) })),
  };
}

function issueTag(
  { name }: Issue,
  index: number,
  type: string,
  more: Tag["attributes"],
  content: readonly Tag[],
): Tag {
  return tag("issue", { index, name, type, etype: type, vtype: type, ...more }, content);
}

function rectangleTags(ufun: UFun, layouts: readonly Layout[], party: string): Tag {
  if (!(ufun instanceof HyperRectangleUFun) || ufun.constraints.length > 0) {
    cannotWrite(
      `Genius holds sums over issues and sums of rectangles, and the function of ${show(party)} is neither`,
    );
  }
  const everywhere = ufun.bias === 0 ? [] : [{ utility: ufun.bias, weight: 1, ranges: {} }];
  const rectangles = [...ufun.rectangles, ...everywhere].map(({ utility, weight = 1, ranges }) => {
    const given = new Map(Object.entries<{ min?: number; max?: number } | undefined>(ranges));
    const bounds = ufun.outcomeSpace.issues.flatMap(({ name }, place) => {
      const [bound, { index, range }] = [given.get(name), layouts[place]];
      if (!bound) return [];
      if (!range)
        cannotWrite(`Genius's rectangles need ranges, and issue ${show(name)} would be a list`);
      const { min = -Infinity, max = Infinity } = bound;
      const ends = {
        min: min > -Infinity ? min : Math.min(range.min, max),
        max: max < Infinity ? max : Math.max(range.max, min),
      };
      return [tag("INCLUDES", { index, ...ends })];
    });
    return tag("hyperRectangle", { utility: utility * weight }, bounds);
  });
  return tag("utility", { maxutility: 1 }, [
    tag("ufun", { type: "PlainUfun", weight: 1, aggregation: "sum" }, rectangles),
  ]);
}
