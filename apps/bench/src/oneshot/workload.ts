/** What both simulators are asked to play. */
export interface Workload {
  /** In OneShot greedy, rand-dist and equal-dist fill the seats in turn; in Standard greedy and sync-random. */
  readonly game: "oneshot" | "standard";
  /** Built-in agents to seat instead of those. Only Haggle reads this. */
  readonly agents?: readonly string[];
  /** In place of the default rules. Only Haggle reads this. */
  readonly rules?: "corrected";
  readonly firstSeed: number;
  readonly worlds: number;
  readonly days: number;
  readonly perLevel: readonly number[];
}

export interface Measurement {
  readonly name: string;
  /** The CPU time of all threads, for generating and playing one world. Loading is left out. */
  readonly milliseconds: number;
  /** Shows that both did the same work. */
  readonly meanScore: number;
  readonly peakMegabytes?: number;
}
