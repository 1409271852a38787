import { clamp } from "@haggle/core";
import type { Issue } from "@haggle/preferences";
import { isRange } from "../base/joining.js";
import { valueIn } from "../base/outcome-key.js";
import type { OpponentModel } from "./parts.js";

/** The partner gains what this negotiator loses. */
export function zeroSum<Outcome extends object>(): OpponentModel<Outcome> {
  return (self) => (outcome) => {
    const { min, max } = self.ladder;
    return max > min ? clamp((max - self.ufun.evaluate(outcome)) / (max - min), 0, 1) : 0;
  };
}

/** The partner likes the values that it often offers, and cares for the issues that it seldom moves. */
export function frequency<Outcome extends object>(): OpponentModel<Outcome> {
  return ({ negotiation, listen }) => {
    const tallies = negotiation.outcomeSpace.issues.map((issue) => new IssueTally(issue));
    listen({
      onPartnerProposal({ currentOffer }) {
        for (const tally of tallies) tally.add(currentOffer);
      },
    });
    return (outcome) => {
      if (tallies[0].total === 0) return 0.5;
      // If it has shown no interest in any issue, they all count the same.
      const flat = tallies.every(({ weight }) => weight === 0);
      let sum = 0;
      let weights = 0;
      for (const tally of tallies) {
        sum += (flat ? 1 : tally.weight) * tally.score(outcome);
        weights += flat ? 1 : tally.weight;
      }
      return sum / weights;
    };
  };
}

/** The mean of several models' guesses. */
export function average<Outcome extends object>(
  first: OpponentModel<Outcome>,
  ...others: readonly OpponentModel<Outcome>[]
): OpponentModel<Outcome> {
  return (self) => {
    const models = [first, ...others].map((model) => model(self));
    return (outcome) => models.reduce((sum, guess) => sum + guess(outcome), 0) / models.length;
  };
}

const CONTINUOUS_BINS = 10;

/** How often the partner has offered each value of one issue. */
class IssueTally {
  total = 0;
  /** One minus the normalised entropy of the counts. */
  weight = 0;
  readonly #counts = new Map<unknown, number>();
  #largest = 0;
  /** The sum of `count * log(count)`, from which the entropy follows. */
  #concentration = 0;

  constructor(private readonly issue: Issue) {}

  add(outcome: object): void {
    const bin = this.#binOf(outcome);
    const before = this.#counts.get(bin) ?? 0;
    const count = before + 1;
    this.#counts.set(bin, count);
    this.#largest = Math.max(this.#largest, count);
    this.#concentration += count * Math.log(count) - before * Math.log(before || 1);
    const entropy = Math.log(++this.total) - this.#concentration / this.total;
    const bins = this.issue.cardinality === Infinity ? CONTINUOUS_BINS : this.issue.cardinality;
    const weight = bins > 1 ? 1 - entropy / Math.log(bins) : 0;
    this.weight = weight < 1e-12 ? 0 : weight;
  }

  score(outcome: object): number {
    return (this.#counts.get(this.#binOf(outcome)) ?? 0) / this.#largest;
  }

  #binOf(outcome: object): unknown {
    const value = valueIn(outcome, this.issue.name);
    if (this.issue.cardinality < Infinity || !isRange(this.issue)) return value;
    const { min, max } = this.issue;
    return Math.round(((Number(value) - min) / (max - min)) * (CONTINUOUS_BINS - 1));
  }
}
