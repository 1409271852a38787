import type { Random } from "@haggle/core";
import type { GameOptions } from "./game.js";
import type { WorldResult } from "./world.js";

/** One configuration of a tournament. */
export interface Configuration<Scenario> {
  readonly scenario: Scenario;
  /** For each seat the id of its filler agent, or `null` where a competitor sits. */
  readonly fillers: readonly (string | null)[];
}

/** How an entrant's scores become one. */
export type Statistic = "mean" | "median" | "truncated-mean";

/** One competitor's part in a world that has been played. */
export interface Trial<Scenario> {
  readonly scenario: Scenario;
  readonly result: WorldResult;
  /** The places of its seats in `result.seats`. */
  readonly seats: readonly number[];
  /** Plays the world again, with fillers in these of its seats. */
  playWithout(seats: readonly number[]): WorldResult;
}

/** One of a league's contests. */
export interface Track<Scenario> {
  /** The seats that each competitor holds. */
  readonly seats: number;
  /** The fewest competitors that share a world. */
  readonly minCompetitors: number;
  /** The most, unless the organiser says otherwise. If both are 1, nobody can. */
  readonly maxCompetitors: number;
  readonly statistic: Statistic;
  /** What counts for each of the competitor's seats, or one value for all. Default: their scores. */
  score?(trial: Trial<Scenario>): number | readonly number[];
}

/** How a game's league seats and scores its competitors. */
export interface League<Scenario> {
  /** The ids of the built-in agents that fill the other seats. */
  readonly fillers: readonly string[];
  /** The names of its tracks, the default first. */
  readonly tracks: readonly string[];
  /** The pairs of worlds in a comparison, unless it says: what two cores play in a quarter of a minute. */
  readonly defaultPairs: number;
  /** `name` is one of `tracks`. */
  track(name: string, options: GameOptions): Track<Scenario>;
  /** Draws a world with `nSeats` seats for competitors. */
  configure(nSeats: number, options: GameOptions, random: Random): Configuration<Scenario>;
  /** The scenario for one world of a configuration, with whatever the league draws afresh. */
  redraw(scenario: Scenario, random: Random): Scenario;
}
