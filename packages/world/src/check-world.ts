import type { GameOptions } from "./game.js";

/** A small world in which `haggle check` tries an agent, in the first seat of each level. */
export interface CheckWorld<Scenario> {
  /** Its name on the command line, as in "no-need". */
  readonly name: string;
  /** What is special about it, in a few words. */
  readonly summary: string;
  /** For the game's generator. */
  readonly options: GameOptions;
  /** The ids of the built-in agents in the other seats. Default: the league's fillers. */
  readonly partners?: readonly string[];
  /** Makes the drawn scenario extreme. `seat` is the place of the agent that is being checked. */
  adjust?(scenario: Scenario, seat: number): Scenario;
}
