import type { AnyOutcome } from "../outcomes/outcome-space.js";
import type { AdditiveForm, Term } from "./additive-form.js";

const SLOTS = 128;
const PROBES = 16;

/** A length and one character tell most labels apart, at a fraction of the cost of a `Map`'s look-up. */
function slotOf(label: string, probe: number): number {
  const { length } = label;
  return (31 * length + label.charCodeAt(probe < length ? probe : length - 1)) & (SLOTS - 1);
}

/** The place of the character that tells the most of these labels apart. */
function bestProbe(labels: readonly string[]): number {
  const slotsFilled = Array.from(
    { length: PROBES },
    (_, probe) => new Set(labels.map((label) => slotOf(label, probe))).size,
  );
  return slotsFilled.indexOf(Math.max(...slotsFilled));
}

function labelsOf({ spec }: Term): string[] {
  if (typeof spec === "function" || spec.type !== "table") return [];
  return spec.entries
    .slice(0, SLOTS)
    .flatMap(([label]) => (typeof label === "string" && label !== "" ? [label] : []));
}

/** Evaluates a sum over the issues, one outcome at a time. Negotiators do little else. */
export class AdditiveEvaluator {
  readonly #form: AdditiveForm;
  readonly #names: readonly string[];
  readonly #probes: Uint8Array;
  /** `SLOTS` for each term: labels of its table, and their weighted worths. The rest are computed. */
  readonly #labels: string[];
  readonly #parts: Float64Array;

  constructor(form: AdditiveForm) {
    const { terms } = form;
    this.#form = form;
    // As a property name it is interned, and so compared by address.
    this.#names = terms.map(({ issue }) => Object.keys({ [issue.name]: true })[0]);
    this.#probes = new Uint8Array(terms.length);
    this.#labels = Array.from({ length: terms.length * SLOTS }, () => "");
    this.#parts = new Float64Array(terms.length * SLOTS);
    for (const [place, term] of terms.entries()) {
      const labels = labelsOf(term);
      this.#probes[place] = bestProbe(labels);
      for (const label of labels) {
        const slot = place * SLOTS + slotOf(label, this.#probes[place]);
        this.#labels[slot] = label;
        this.#parts[slot] = term.weight * term.worth(label);
      }
    }
  }

  /** V8 reads a field much faster in `for...in` than by its name, so the issues' own order is tried first. */
  evaluate(outcome: AnyOutcome): number {
    const names = this.#names;
    const probes = this.#probes;
    const labels = this.#labels;
    const parts = this.#parts;
    let utility = this.#form.bias;
    let place = 0;
    for (const name in outcome) {
      if (place === names.length || names[place] !== name) break;
      const value = outcome[name];
      if (typeof value === "string" && value.length > 0) {
        const slot = place * SLOTS + slotOf(value, probes[place]);
        if (labels[slot] === value) {
          utility += parts[slot];
          place++;
          continue;
        }
      }
      utility += this.#computed(place++, value);
    }
    for (; place < names.length; place++) utility += this.#computed(place, outcome[names[place]]);
    return utility;
  }

  #computed(place: number, value: unknown): number {
    const { weight, worth } = this.#form.terms[place];
    return weight * worth(value);
  }
}
