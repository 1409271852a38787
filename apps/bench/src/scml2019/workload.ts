/** League worlds to play, one for each seed. */
export interface Workload {
  readonly seeds: readonly number[];
  readonly options: Readonly<Record<string, unknown>>;
}

/** What one of them took. */
export interface Timing {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly factories: number;
  readonly negotiations: number;
}
