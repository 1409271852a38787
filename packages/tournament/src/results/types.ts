import type { Seed } from "@haggle/core";
import type { Statistic } from "@haggle/world";
import type { FaultExample } from "./fault-tally.js";

/** A score with its 95% interval. The bounds are NaN with fewer than two configurations behind it. */
export interface Estimate {
  readonly score: number;
  readonly low: number;
  readonly high: number;
}

/** One agent's score less another's, with its 95% interval. */
export interface Gap {
  readonly difference: number;
  readonly low: number;
  readonly high: number;
  /** The chance of a gap this large if the two are equally good. */
  readonly p: number;
}

export interface AgentResult extends Estimate {
  readonly agent: string;
  /** The number of worlds that it was seated in. */
  readonly runs: number;
  /** In how many of them it was stopped or suspended, and so did nothing. */
  readonly idle: number;
  readonly faults: number;
}

/** An entrant's result, with the ranks that the evidence leaves open to it. */
export interface Standing extends AgentResult {
  /** The places that it could truly hold: it is apart from everyone outside them. */
  readonly bestRank: number;
  readonly worstRank: number;
}

/** Two entrants; `agent` is the higher in the ranking. */
export interface Matchup extends Gap {
  readonly agent: string;
  readonly rival: string;
  /** Whether the gap holds at 5%, allowing for the number of pairs (Holm 1979). */
  readonly apart: boolean;
}

/** Bins of equal width. Values beyond the ends count in the outermost. */
export interface Histogram {
  readonly from: number;
  readonly to: number;
  readonly counts: readonly number[];
}

export interface Distribution {
  /** The least value, the 5th, 25th, 50th, 75th and 95th percentiles, and the greatest. */
  readonly quantiles: readonly number[];
  readonly histogram: Histogram;
}

/** A figure for parts of the play. `seats` counts the scores behind each. */
export interface Breakdown<Figure> {
  readonly byLevel: readonly (Figure & { readonly level: number; readonly seats: number })[];
  /** The worlds in thirds, by supply over demand. It is empty if the game has no such figure. */
  readonly byTightness: readonly (Figure & {
    readonly from: number;
    readonly to: number;
    readonly seats: number;
  })[];
}

export interface AgentDetails extends Distribution, Breakdown<Estimate> {
  readonly agent: string;
  readonly worstWorlds: readonly {
    readonly world: number;
    readonly seat: string;
    readonly score: number;
  }[];
}

interface ContestResult {
  readonly game: string;
  readonly rules: string;
  readonly track: string;
  readonly statistic: Statistic;
  readonly seed: Seed;
  readonly worlds: number;
  /** More than `worlds` only when it is read from an unfinished database. */
  readonly plannedWorlds: number;
  /** Each agent's first few faults that differ. */
  readonly faultExamples: readonly FaultExample[];
}

/** A tournament's ranking, best first, and the evidence for it. */
export interface TournamentResult extends ContestResult {
  readonly kind: "tournament";
  readonly configs: number;
  readonly perWorld: number;
  /** Best first. */
  readonly ranking: readonly Standing[];
  /** Every two entrants. */
  readonly matchups: readonly Matchup[];
  /** In the order of the ranking. The histograms share their bins. */
  readonly details: readonly AgentDetails[];
}

/** How the first agent stands to the second. */
export type Verdict = "better" | "worse" | "unclear";

export interface JudgedGap extends Gap {
  readonly verdict: Verdict;
}

/** The first agent less the second. The distribution is of that difference, seat by seat. */
export interface ComparisonResult
  extends ContestResult,
    JudgedGap,
    Breakdown<JudgedGap>,
    Distribution {
  readonly kind: "comparison";
  readonly pairs: number;
  readonly agents: readonly [AgentResult, AgentResult];
  /** Empty if they were the league's fillers. */
  readonly opponents: readonly string[];
  /** Where the first agent fell furthest behind. It played `world`, and the second `world + 1`. */
  readonly worstPairs: readonly {
    readonly world: number;
    readonly seat: string;
    readonly difference: number;
  }[];
}
