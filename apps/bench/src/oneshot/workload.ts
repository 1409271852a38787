/** What both simulators are asked to play. Greedy, rand-dist and equal-dist fill the seats in turn. */
export interface Workload {
  readonly worlds: number;
  readonly days: number;
  readonly perLevel: readonly number[];
}

export interface Measurement {
  readonly name: string;
  /** Of all threads, for generating and playing, and without loading the program. */
  readonly cpuSeconds: number;
  /** Shows that both did the same work. */
  readonly meanScore: number;
  readonly peakMegabytes?: number;
}
