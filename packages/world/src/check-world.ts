import type { GameOptions } from "./game.js";

/** A small world in which `haggle check` tries an agent, in the first seat of each level. */
export interface CheckWorld<Scenario> {
  /** Its name on the command line, as in "no-need". */
  readonly name: string;
  /** What is special about it, in a few words. */
  readonly summary: string;
  /** For the game's generator. */
  readonly options: GameOptions;
  /** Makes the drawn scenario extreme. `seat` is the place of the agent that is being checked. */
  adjust?(scenario: Scenario, seat: number): Scenario;
}
