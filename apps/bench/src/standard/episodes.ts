/** What both environments are asked to play: a supplier with 4 consumers and 3 competitors. */
export interface Episodes {
  readonly episodes: number;
  readonly days: number;
}

export interface Stepping {
  readonly name: string;
  readonly steps: number;
  /** The two cut a day into steps differently, so days are counted too. */
  readonly days: number;
  /** The CPU time of all threads, resets included. Loading is left out. */
  readonly seconds: number;
}
