import { show } from "@haggle/core";
import { required } from "../outcomes/optional-issue.js";
import type { AnyOutcome } from "../outcomes/outcome-space.js";
import { mentioned } from "../values/issue-values.js";
import { type Box, bestCorner, inside } from "./box-search.js";
import { refuse, requireFinite, requireKnown, requireList, type UFunOptions } from "./options.js";
import { RESCALED, UFun } from "./ufun.js";

/** A box of outcomes that earns a utility. */
export interface Rectangle<Outcome> {
  readonly utility: number;
  /** Default 1. */
  readonly weight?: number;
  /** Both ends are included. An issue or an end that is not mentioned is free. */
  readonly ranges: {
    readonly [Name in keyof Outcome]?: { readonly min?: number; readonly max?: number };
  };
}

export interface HyperRectangleOptions<Outcome extends object> extends UFunOptions<Outcome> {
  readonly rectangles: readonly Rectangle<NoInfer<Outcome>>[];
  readonly bias?: number;
}

/** `bias` plus the weighted utility of every rectangle that holds the outcome. */
export class HyperRectangleUFun<Outcome extends object = AnyOutcome> extends UFun<Outcome> {
  readonly rectangles: readonly Rectangle<Outcome>[];
  readonly bias: number;
  readonly #boxes: readonly Box[];

  constructor(options: HyperRectangleOptions<Outcome>) {
    requireKnown(options, ["rectangles", "bias"]);
    super(options);
    this.rectangles = requireList("rectangles", options.rectangles);
    this.bias = requireFinite("bias", options.bias ?? 0);
    this.#boxes = this.rectangles.map((rectangle) => this.#box(rectangle));
  }

  override [RESCALED](
    scale: number,
    offset: number,
    reservedValue: number,
  ): HyperRectangleUFun<Outcome> {
    const { outcomeSpace, constraints } = this;
    const rectangles = this.rectangles.map((rectangle) => ({
      ...rectangle,
      weight: scale * (rectangle.weight ?? 1),
    }));
    return new HyperRectangleUFun({
      outcomeSpace,
      rectangles,
      bias: scale * this.bias + offset,
      reservedValue,
      constraints,
    });
  }

  protected utilityOf(outcome: Outcome): number {
    const values = this.outcomeSpace.toValues(outcome);
    let utility = this.bias;
    for (const { worth, bounds } of this.#boxes) {
      if (bounds.every((bound) => inside(bound, values[bound.place]))) utility += worth;
    }
    return utility;
  }

  protected override findExtremes(): readonly [Outcome, Outcome] {
    if (this.constraints.length > 0) return super.findExtremes();
    const { outcomeSpace: space } = this;
    const negated = this.#boxes.map((box) => ({ ...box, worth: -box.worth }));
    return [
      space.fromValues(bestCorner(space.issues, negated)),
      space.fromValues(bestCorner(space.issues, this.#boxes)),
    ];
  }

  #box(rectangle: Rectangle<Outcome>): Box {
    requireKnown(rectangle, ["utility", "weight", "ranges"], []);
    const ranges = mentioned<{ min?: number; max?: number }>(
      this.outcomeSpace,
      rectangle.ranges,
      "ranges",
    );
    const bounds = ranges.map(([place, range]) => {
      const issue = this.outcomeSpace.issues[place];
      const { min = -Infinity, max = Infinity } = range;
      requireKnown(range, ["min", "max"], []);
      if (required(issue).kind === "categorical")
        refuse(`Issue ${show(issue.name)} is categorical, so it has no ranges.`);
      if (!(min <= max))
        refuse(`A range of ${show(issue.name)} needs min <= max, got ${show(range)}.`);
      return { place, min, max };
    });
    return {
      worth:
        requireFinite("A rectangle's utility", rectangle.utility) *
        requireFinite("A rectangle's weight", rectangle.weight ?? 1),
      bounds,
    };
  }
}
