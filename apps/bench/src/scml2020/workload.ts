/** What both simulators are asked to play, with the league's three default agents in turn. */
export interface Workload {
  readonly firstSeed: number;
  /** The peer plays one. */
  readonly worlds: number;
  readonly days: number;
  readonly perLevel: readonly number[];
}

/** For one world. The counts show how much work each side's agents made for it. */
export interface Measurement {
  readonly name: string;
  /** The CPU time of all threads, for generating and playing. Loading is left out. */
  readonly milliseconds: number;
  readonly negotiations: number;
  readonly rounds: number;
}
