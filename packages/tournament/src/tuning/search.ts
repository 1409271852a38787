import { clamp, type Random } from "@haggle/core";
import {
  type Choice,
  nearest,
  type Parameter,
  type ParamValue,
  type Range,
  type Setting,
} from "./parameters.js";

/** A setting, and its mean score in a generation's worlds: `null` if it could not play them. */
export interface Candidate {
  readonly params: Setting;
  readonly score: number | null;
}

/**
 * A separable natural evolution strategy (Schaul, Glasmachers and Schmidhuber 2011). It moves by
 * the ranks within a generation and never keeps a best candidate, so one lucky score counts for
 * little. Its state follows from the candidates that it was told, which is how a search resumes.
 */
export class Search {
  readonly #beliefs: readonly (readonly [name: string, belief: Belief])[];

  constructor(parameters: readonly Parameter[]) {
    const { length } = parameters;
    const spreadRate = (3 + Math.log(length)) / (5 * Math.sqrt(length));
    this.#beliefs = parameters.map((each) => [
      each.name,
      "values" in each ? new ChoiceBelief(each) : new RangeBelief(each, spreadRate),
    ]);
  }

  /** Settings in mirrored pairs, whose luck cancels. */
  ask(count: number, random: Random): Setting[] {
    const pairs = Array.from({ length: Math.ceil(count / 2) }, () => {
      const drawn = this.#beliefs.map(([, belief]) => belief.drawPair(random));
      return [0, 1].map((side) => this.#setting((_, place) => drawn[place][side]));
    });
    return pairs.flat().slice(0, count);
  }

  tell(candidates: readonly Candidate[]): void {
    const weights = weightsOf(candidates.map(({ score }) => score ?? -Infinity));
    for (const [name, belief] of this.#beliefs)
      belief.update(
        candidates.map(({ params }) => params[name]),
        weights,
      );
  }

  /** Where the search has settled. */
  get best(): Setting {
    return this.#setting((belief) => belief.best);
  }

  #setting(value: (belief: Belief, place: number) => ParamValue): Setting {
    return Object.fromEntries(
      this.#beliefs.map(([name, belief], place) => [name, value(belief, place)]),
    );
  }
}

/** They sum to zero and favour the better half. Equal scores weigh the same. */
function weightsOf(scores: readonly number[]): number[] {
  const { length } = scores;
  const byRank = scores.map((_, rank) => Math.max(0, Math.log((length / 2 + 1) / (rank + 1))));
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  return scores.map((score) => {
    const above = scores.filter((other) => other > score).length;
    const tied = scores.filter((other) => other === score).length;
    return tied === length
      ? 0
      : sum(byRank.slice(above, above + tied)) / tied / sum(byRank) - 1 / length;
  });
}

/** Where one parameter's good values are thought to lie. */
interface Belief {
  readonly best: ParamValue;
  drawPair(random: Random): readonly [ParamValue, ParamValue];
  update(values: readonly ParamValue[], weights: readonly number[]): void;
}

/** As shares of a range. */
const SPREAD = { first: 0.2, least: 0.01, most: 0.3 };
/** Half a full step, as noise would carry a parameter that matters little far off. */
const CENTER_RATE = 0.5;

class RangeBelief implements Belief {
  #center: number;
  #spread = 0;
  readonly #centers: number[] = [];

  constructor(
    private readonly range: Range,
    private readonly spreadRate: number,
  ) {
    this.#center = range.start;
    this.#spreadTo(SPREAD.first * (range.max - range.min));
  }

  /** The centre wanders with the noise, so the last third of its path is averaged. */
  get best(): number {
    const late = this.#centers.slice(-Math.ceil(this.#centers.length / 3));
    if (late.every((center) => center === this.range.start)) return this.range.start;
    return nearest(this.range, late.reduce((a, b) => a + b) / late.length);
  }

  drawPair(random: Random): [number, number] {
    const offset = random.normal(0, this.#spread);
    return [nearest(this.range, this.#center + offset), nearest(this.range, this.#center - offset)];
  }

  update(values: readonly ParamValue[], weights: readonly number[]): void {
    const scaled = values.map((value) => (Number(value) - this.#center) / this.#spread);
    const shift = scaled.reduce((sum, z, place) => sum + weights[place] * z, 0);
    const growth = scaled.reduce((sum, z, place) => sum + weights[place] * z * z, 0);
    const { min, max } = this.range;
    this.#center = clamp(this.#center + CENTER_RATE * this.#spread * shift, min, max);
    this.#centers.push(this.#center);
    this.#spreadTo(this.#spread * Math.exp((this.spreadRate / 2) * growth));
  }

  /** Under half a step, a whole number would never try its neighbours. */
  #spreadTo(spread: number): void {
    const { min, max, step } = this.range;
    const width = max - min;
    this.#spread = Math.max(step / 2, clamp(spread, SPREAD.least * width, SPREAD.most * width));
  }
}

const HEAD_START = 0.5;
const CHOICE_RATE = 1.5;
/** In log odds. A value that falls behind is still tried now and then. */
const MAX_LAG = 3;

class ChoiceBelief implements Belief {
  readonly #values: readonly ParamValue[];
  #logOdds: number[];

  constructor({ values, start }: Choice) {
    this.#values = values;
    this.#logOdds = values.map((value) => (value === start ? 0 : -HEAD_START));
  }

  get best(): ParamValue {
    return this.#values[this.#logOdds.indexOf(0)];
  }

  drawPair(random: Random): [ParamValue, ParamValue] {
    const share = random.next();
    return [this.#at(share), this.#at(1 - share)];
  }

  update(values: readonly ParamValue[], weights: readonly number[]): void {
    for (const [place, value] of values.entries())
      this.#logOdds[this.#values.indexOf(value)] += CHOICE_RATE * weights[place];
    const top = Math.max(...this.#logOdds);
    this.#logOdds = this.#logOdds.map((logOdds) => Math.max(-MAX_LAG, logOdds - top));
  }

  #at(share: number): ParamValue {
    const odds = this.#logOdds.map(Math.exp);
    let left = share * odds.reduce((a, b) => a + b);
    for (const [place, value] of this.#values.entries()) {
      left -= odds[place];
      if (left < 0) return value;
    }
    return this.#values[odds.length - 1];
  }
}
