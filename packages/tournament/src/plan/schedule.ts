import type { BaseScenario } from "@haggle/world";

/** One world, ready to play. */
export interface Fixture {
  readonly scenario: BaseScenario;
  readonly seed: string;
  /** An entrant's place in the list, or a built-in agent's id. They fill the seats in turn. */
  readonly lineup: readonly (number | string)[];
}

/** Numbered worlds. Any one can be worked out from its number alone, in any process. */
export interface Schedule {
  readonly size: number;
  at(index: number): Fixture;
}

/** The most worlds in one tournament or series. */
export const MAX_WORLDS = 10_000_000;
