import type { OutcomeSpace } from "@haggle/preferences";

/** Its "instance" is the object that it is given, so a subclass can put private fields on that. */
class Adopter {
  constructor(adopted: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return adopted;
  }
}

/**
 * An outcome that knows its place in its space. It stays a plain object, but it is frozen and
 * nobody can forge one. So a mechanism need neither check nor copy it, and a negotiator finds its
 * utility in a table: most of what a turn would otherwise cost.
 */
export class Numbered extends Adopter {
  readonly #space: object;
  readonly #index: number;

  private constructor(outcome: object, space: object, index: number) {
    super(outcome);
    this.#space = space;
    this.#index = index;
  }

  /** `index` is the outcome's place in `space.discretize()`. */
  static mark<Outcome extends object>(
    outcome: Outcome,
    space: OutcomeSpace<Outcome>,
    index: number,
  ): Outcome {
    new Numbered(outcome, space, index);
    return Object.freeze(outcome);
  }

  /** Its place, or -1 if it is not a numbered outcome of this space. */
  static indexIn(space: object, candidate: unknown): number {
    const numbered = typeof candidate === "object" && candidate !== null && #index in candidate;
    return numbered && candidate.#space === space ? candidate.#index : -1;
  }
}
