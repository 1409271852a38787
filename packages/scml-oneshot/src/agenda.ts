import type { Random } from "@haggle/core";
import { IntegerIssue, type Issue, OutcomeSpace } from "@haggle/preferences";

/** A proposal to trade `quantity` units on day `time`, at `unitPrice` each. */
export interface Offer {
  readonly quantity: number;
  readonly time: number;
  readonly unitPrice: number;
}

/** A range that includes both ends. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** The range of each issue. */
export type AgendaRanges = Readonly<Record<keyof Offer, Range>>;

/** What may be offered for one product today. */
export class Agenda extends OutcomeSpace<Offer> {
  readonly quantity: IntegerIssue<"quantity">;
  readonly time: IntegerIssue<"time">;
  readonly unitPrice: IntegerIssue<"unitPrice">;
  readonly #cutsFractions: boolean;

  /** With `cutsFractions`, a fraction inside an issue's range is cut to a whole number. */
  constructor({ quantity, time, unitPrice }: AgendaRanges, cutsFractions = false) {
    const issues = [
      new IntegerIssue("quantity", quantity.min, quantity.max),
      new IntegerIssue("time", time.min, time.max),
      new IntegerIssue("unitPrice", unitPrice.min, unitPrice.max),
    ] as const;
    super(issues);
    [this.quantity, this.time, this.unitPrice] = issues;
    this.#cutsFractions = cutsFractions;
    Object.freeze(this);
  }

  override admit(candidate: unknown): Offer | undefined {
    if (typeof candidate !== "object" || candidate === null) return undefined;
    const { quantity, time, unitPrice } = candidate as Record<keyof Offer, unknown>;
    if (
      this.#allows(this.quantity, quantity) &&
      this.#allows(this.time, time) &&
      this.#allows(this.unitPrice, unitPrice)
    ) {
      return { quantity: whole(quantity), time: whole(time), unitPrice: whole(unitPrice) };
    }
    return undefined;
  }

  override copy({ quantity, time, unitPrice }: Offer): Offer {
    return { quantity, time, unitPrice };
  }

  override sample(random: Random): Offer {
    return {
      quantity: this.quantity.sample(random),
      time: this.time.sample(random),
      unitPrice: this.unitPrice.sample(random),
    };
  }

  protected override admits(issue: Issue, value: unknown): boolean {
    return this.#allows(issue as IntegerIssue, value);
  }

  #allows({ min, max }: Range, value: unknown): value is number {
    const within = typeof value === "number" && value >= min && value <= max;
    return within && (Number.isInteger(value) || this.#cutsFractions);
  }
}

/** Adding 0 turns -0 into 0. */
function whole(value: number): number {
  return Math.trunc(value) + 0;
}
