import { didYouMean, show } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { CategoricalIssue } from "../outcomes/listed-issues.js";
import type { AnyOutcome } from "../outcomes/outcome-space.js";
import type { RangeIssue } from "../outcomes/range-issues.js";
import { ExpDiscountedUFun } from "../ufuns/discounted.js";
import { HyperRectangleUFun, type Rectangle } from "../ufuns/hyper-rectangle.js";
import { LinearAdditiveUFun } from "../ufuns/linear.js";
import type { UFun } from "../ufuns/ufun.js";
import { named } from "../values/issue-values.js";
import type { ValueFunction } from "../values/value-function.js";
import { byIndex, type GeniusDomain, type SourceOption } from "./read-domain.js";
import { Element, xmlText } from "./xml.js";

export interface ReadingOption {
  /** Keep evaluations as written, as NegMAS does, rather than divide them by their issue's largest. */
  readonly raw?: boolean;
}

/** Reads a `utility_space`. With a discount it is an `ExpDiscountedUFun` over relative time. */
export function parseGeniusProfile(
  content: string | Uint8Array,
  domain: GeniusDomain,
  { source = "The profile", raw = false }: SourceOption & ReadingOption = {},
): UFun {
  const root = Element.parse(xmlText(content, source), source, "utility_space");
  const setting = (name: string): number => root.throughObjectives(name)[0]?.number("value") ?? 0;
  const issues = byIndex(root.throughObjectives("issue"));
  for (const element of issues.values()) issueFor(element, domain);

  const [nonlinear] = root.throughObjectives("utility");
  const reservedValue = setting("reservation");
  const ufun = root.blame(() =>
    nonlinear
      ? readNonlinear(nonlinear, domain, reservedValue)
      : readAdditive(root, issues, domain, reservedValue, raw),
  );
  const discount = setting("discount_factor");
  return discount > 0 && discount < 1
    ? new ExpDiscountedUFun({ ufun, discount, factor: "relativeTime" })
    : ufun;
}

/** The domain's issue that an element refers to. They match by index; a name must not contradict it. */
function issueFor(element: Element, { outcomeSpace, indices }: GeniusDomain): Issue {
  const index = element.number("index");
  const issue =
    outcomeSpace.issues[indices.indexOf(index)] ??
    element.fail(`has index ${index}, and the domain has no such issue`);
  const plain = (name: string): string => name.trim().toLowerCase();
  if (plain(element.text("name", issue.name)) !== plain(issue.name))
    element.fail(`is not in the domain, whose issue ${index} is ${show(issue.name)}`);
  return issue;
}

function readAdditive(
  root: Element,
  elements: ReadonlyMap<number, Element>,
  domain: GeniusDomain,
  reservedValue: number,
  raw: boolean,
): UFun {
  const { outcomeSpace, indices } = domain;
  const weights = byIndex(root.throughObjectives("weight"));
  // An objective may have a weight too. The root's is numbered 0 or 1, whether or not this file has it.
  const objectives = new Set([
    0,
    1,
    ...root.throughObjectives("objective").map((objective) => objective.number("index", 0)),
  ]);
  for (const [index, weight] of weights) if (!objectives.has(index)) issueFor(weight, domain);

  const each = <T>(
    found: ReadonlyMap<number, Element>,
    tag: string,
    read: (element: Element, issue: Issue) => T,
  ): Record<string, T> =>
    named(
      outcomeSpace,
      outcomeSpace.issues.map((issue, place) => {
        const element =
          found.get(indices[place]) ??
          root.fail(`has no <${tag}> with index ${indices[place]}, for ${show(issue.name)}`);
        return read(element, issue);
      }),
    );
  return new LinearAdditiveUFun({
    outcomeSpace,
    reservedValue,
    values: each(elements, "issue", (element, issue) =>
      issue instanceof CategoricalIssue
        ? parseTable(element, issue, raw)
        : readEvaluator(element, issue as Issue & RangeIssue),
    ),
    weights: each(weights, "weight", (element) => element.number("value")),
  });
}

function parseTable(element: Element, issue: CategoricalIssue, raw: boolean): ValueFunction {
  const evaluations = new Map<string, number>();
  for (const item of element.children("item")) {
    const value = item.text("value");
    if (issue.indexOf(value) < 0)
      item.fail(
        `has the value ${show(value)}, which issue ${show(issue.name)} does not`,
        didYouMean(value, issue.values),
      );
    evaluations.set(value, item.number("evaluation"));
  }
  const missing = issue.values.find((value) => !evaluations.has(value));
  if (missing !== undefined) element.fail(`has no <item> for the value ${show(missing)}`);

  const largest = raw ? 1 : [...evaluations.values()].reduce((a, b) => Math.max(a, b));
  return {
    type: "table",
    entries: [...evaluations].map(([value, evaluation]) => [
      value,
      largest === 0 ? 0 : evaluation / largest,
    ]),
  };
}

function readEvaluator(element: Element, { min }: RangeIssue): ValueFunction {
  const evaluator = element.children("evaluator")[0] ?? element.fail("needs an <evaluator>");
  const parameter = (number: number): number => evaluator.number(`parameter${number}`);
  const line = (slope: number, bias: number): ValueFunction => ({
    type: "clamped",
    value: { type: "affine", slope, bias },
    min: 0,
    max: 1,
  });
  if (evaluator.has("slope")) {
    const slope = evaluator.number("slope");
    return line(slope, evaluator.number("offset", 0) - slope * min);
  }
  const shape = evaluator.text("ftype", "linear").trim().toLowerCase();
  if (shape === "linear") return line(parameter(1), parameter(0));
  if (shape === "constant") return { type: "const", bias: parameter(0) };
  if (shape === "triangular")
    return { type: "triangular", start: parameter(0), middle: parameter(2), end: parameter(1) };
  return evaluator.fail(`must have the ftype linear, triangular or constant, got ${show(shape)}`);
}

function readNonlinear(utility: Element, domain: GeniusDomain, reservedValue: number): UFun {
  const most = utility.number("maxutility", 1);
  if (most <= 0) utility.fail(`needs a maxutility above 0, got ${most}`);
  const rectangles = utility.children("ufun").flatMap((group) => {
    if (
      group.text("type", "PlainUfun") !== "PlainUfun" ||
      group.text("aggregation", "sum") !== "sum" ||
      group.children("ufun").length > 0
    ) {
      group.fail('must be a plain sum, with type="PlainUfun" and aggregation="sum"');
    }
    const weight = group.number("weight", 1) / most;
    return group
      .children("hyperRectangle")
      .flatMap((element) => readRectangle(element, weight, domain));
  });
  return new HyperRectangleUFun({ outcomeSpace: domain.outcomeSpace, rectangles, reservedValue });
}

function readRectangle(
  element: Element,
  weight: number,
  domain: GeniusDomain,
): Rectangle<AnyOutcome>[] {
  const utility = element.number("utility");
  const [includes, excludes] = [element.children("INCLUDES"), element.children("EXCLUDES")];
  if (includes.length > 0 && excludes.length > 0)
    element.fail("must have INCLUDES or EXCLUDES, not both");
  const ranges = new Map<string, { min: number; max: number }>();
  for (const bound of [...includes, ...excludes]) {
    const { name } = issueFor(bound, domain);
    if (ranges.has(name)) bound.fail(`bounds issue ${show(name)} a second time`);
    ranges.set(name, { min: bound.number("min"), max: bound.number("max") });
  }
  const box = { utility, weight, ranges: Object.fromEntries(ranges) };
  // To pay everywhere but in a box is to pay everywhere, and take it back in the box.
  return excludes.length > 0
    ? [
        { ...box, ranges: {} },
        { ...box, utility: -utility },
      ]
    : [box];
}
