import { show } from "@haggle/core";
import type { RangeIssue } from "../outcomes/range-issues.js";
import type { AdditiveForm, Term } from "../ufuns/additive-form.js";
import { type Evaluator, evaluatorFor } from "./evaluators.js";
import { cannotWrite, type Tag, tag } from "./tags.js";

/** An issue as it is written: as a range, or as a list of items. */
export interface Layout {
  readonly index: number;
  readonly range: (RangeIssue & { readonly kind: string }) | undefined;
  readonly element: (content?: readonly Tag[]) => Tag;
  readonly items: (extra?: (place: number) => Tag["attributes"]) => Tag[];
}

interface Written {
  readonly weight: number;
  readonly content: readonly Tag[];
}

/** The issue and weight elements of a sum. Genius has no bias, so the issues must carry it. */
export function additiveTags(
  { bias, terms }: AdditiveForm,
  layouts: readonly Layout[],
  party: string,
): Tag[] {
  const evaluators = terms.map((term, place) => {
    const { range } = layouts[place];
    const evaluator = range && evaluatorFor(term.spec, range);
    if (range && !evaluator)
      cannotWrite(
        `Genius has no evaluator for how ${show(party)} values issue ${show(range.name)}: it has lines and triangles`,
      );
    return (
      evaluator && {
        ...evaluator,
        scale: term.weight * evaluator.scale,
        shift: term.weight * evaluator.shift,
      }
    );
  });
  const shifts = shareOutShifts(evaluators, bias, party);
  return terms.flatMap((term, place) => {
    const [layout, evaluator, own] = [layouts[place], evaluators[place], shifts[place]];
    const { weight, content } = evaluator
      ? writeEvaluator(evaluator, own, layout)
      : writeItems(term, own, layout);
    return [layout.element(content), tag("weight", { index: layout.index, value: weight })];
  });
}

/** Each issue keeps its own shift if it can. One that is able to, a list at best, takes the rest. */
function shareOutShifts(
  evaluators: readonly (Evaluator | undefined)[],
  bias: number,
  party: string,
): number[] {
  const shifts = evaluators.map((each) => (each && canCarry(each, each.shift) ? each.shift : 0));
  const rest = evaluators.reduce(
    (sum, each, place) => sum + (each?.shift ?? 0) - shifts[place],
    bias,
  );
  const size = evaluators.reduce((sum, each) => sum + Math.abs(each?.scale ?? 0), 0);
  if (Math.abs(rest) <= ROUNDING * size) return shifts;

  const carrier = evaluators.findIndex(
    (each, place) => !each || canCarry(each, shifts[place] + rest),
  );
  if (carrier >= 0) return shifts.with(carrier, shifts[carrier] + rest);
  const total = shifts.reduce((sum, shift) => sum + shift, rest);
  const none = shifts.map(() => 0);
  if (Math.abs(total) <= ROUNDING * size) return none;
  const sole = evaluators.findIndex((each) => each && canCarry(each, total));
  if (sole >= 0) return none.with(sole, total);
  return cannotWrite(
    `Genius's evaluators run from 0 to 1, and cannot give the utilities of ${show(party)}: normalize that function first`,
  );
}

const ROUNDING = 1e-12;

/** A reader cuts a line off at 0 and 1. Shifted, it keeps its sign, and only its larger end is at 1. */
function canCarry({ shape, scale }: Evaluator, shift: number): boolean {
  if (shape.type !== "line" || shift * (shift + scale) < 0) return false;
  return !shape.cuts[Math.abs(shift + scale) >= Math.abs(shift) ? 0 : 1];
}

/** A reader divides evaluations by the largest, so that is 1 and the weight restores their size. */
function writeItems({ issue, weight, worth }: Term, shift: number, layout: Layout): Written {
  const parts = Array.from(
    { length: issue.cardinality },
    (_, place) => weight * worth(issue.at(place)) + shift,
  );
  const unit = largestInSize(parts);
  return {
    weight: unit,
    content: layout.items((place) => ({ evaluation: unit === 0 ? 1 : parts[place] / unit })),
  };
}

function writeEvaluator({ shape, scale }: Evaluator, shift: number, { range }: Layout): Written {
  if (shape.type === "triangle") {
    const corners = { parameter0: shape.start, parameter1: shape.end, parameter2: shape.middle };
    return { weight: scale, content: [tag("evaluator", { ftype: "triangular", ...corners })] };
  }
  const weight = largestInSize([shift, shift + scale]);
  const [slope, bias] =
    weight === 0 ? [0, 0] : [(scale * shape.slope) / weight, (scale * shape.bias + shift) / weight];
  const line: Tag["attributes"] =
    range?.kind === "integer"
      ? { slope, offset: bias + slope * range.min }
      : { parameter0: bias, parameter1: slope };
  return { weight, content: [tag("evaluator", { ftype: "linear", ...line })] };
}

function largestInSize(values: readonly number[]): number {
  return values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
}
