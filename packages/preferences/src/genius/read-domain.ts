import { show } from "@haggle/core";
import type { Issue } from "../outcomes/issue.js";
import { CategoricalIssue } from "../outcomes/listed-issues.js";
import { OutcomeSpace } from "../outcomes/outcome-space.js";
import { ContinuousIssue, IntegerIssue } from "../outcomes/range-issues.js";
import { Element, xmlText } from "./xml.js";

/** The issues of a scenario, and the numbers by which its profiles refer to them. */
export interface GeniusDomain {
  readonly outcomeSpace: OutcomeSpace;
  /** One for each issue, rising. */
  readonly indices: readonly number[];
}

export interface SourceOption {
  /** Names the file in errors. */
  readonly source?: string;
}

const MAX_ISSUES = 1_000;

/** Reads a `negotiation_template`. Discrete values are always text, even `"60"`. */
export function parseGeniusDomain(
  content: string | Uint8Array,
  { source = "The domain" }: SourceOption = {},
): GeniusDomain {
  const root = Element.parse(xmlText(content, source), source, "negotiation_template");
  const elements = [root, ...root.children("utility_space")].flatMap((parent) =>
    parent.throughObjectives("issue"),
  );
  if (elements.length === 0 || elements.length > MAX_ISSUES)
    root.fail(`must have 1 to ${MAX_ISSUES} issues, got ${elements.length}`);

  const numbered = [...byIndex(elements)].sort(([a], [b]) => a - b);
  const issues = numbered.map(([, element]) => element.blame(() => readIssue(element)));
  return {
    outcomeSpace: root.blame(() => new OutcomeSpace(issues)),
    indices: numbered.map(([index]) => index),
  };
}

export function byIndex(elements: readonly Element[]): Map<number, Element> {
  const found = new Map<number, Element>();
  for (const element of elements) {
    const index = element.number("index");
    if (found.has(index)) element.fail(`has index ${index}, as an earlier one does`);
    found.set(index, element);
  }
  return found;
}

function readIssue(element: Element): Issue {
  const name = element.text("name");
  const type = element.text("type", element.text("etype", "discrete")).trim().toLowerCase();
  if (type === "discrete") {
    return new CategoricalIssue(name, [
      ...new Set(element.children("item").map((item) => item.text("value"))),
    ]);
  }
  if (type !== "integer" && type !== "real")
    element.fail(`must be of type discrete, integer or real, got ${show(type)}`);
  const range = element.has("lowerbound") ? element : (element.children("range")[0] ?? element);
  const Range = type === "integer" ? IntegerIssue : ContinuousIssue;
  return new Range(name, range.number("lowerbound"), range.number("upperbound"));
}
