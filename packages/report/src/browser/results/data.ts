import type { ComparisonResult, TournamentResult } from "@haggle/tournament";

/** What the page of a tournament or a comparison holds. JSON has turned each NaN into `null`. */
export interface ResultsData<Result = TournamentResult | ComparisonResult> {
  readonly result: Result;
  /** The one that is highlighted at first. */
  readonly agent: string;
  /** The command that replays each world that the page names. */
  readonly replays: Readonly<Record<number, string | undefined>>;
}

/** The most entrants in the head-to-head matrix. */
export const MATRIX_SIZE = 40;
