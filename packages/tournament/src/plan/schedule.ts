import type { BaseScenario } from "@haggle/world";

/** One world, ready to play. */
export interface Fixture {
  readonly scenario: BaseScenario;
  readonly seed: string;
  /** An entrant's place in the list, or a built-in agent's id. They fill the seats in turn. */
  readonly lineup: readonly (number | string)[];
  /** The seats whose scores count. Default: all that entrants hold. */
  readonly counted?: readonly number[];
}

/** Numbered worlds. Any one can be worked out from its number alone, in any process. */
export type Schedule = (index: number) => Fixture;

/** The most worlds in one tournament or series. */
export const MAX_WORLDS = 10_000_000;
