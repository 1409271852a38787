import { validate } from "@haggle/core";
import type { Statistic } from "@haggle/world";
import { z } from "zod";
import { statisticSchema } from "../options.js";
import { type Contest, configOf } from "../plan/contest.js";
import { wasIdle } from "../play/suspensions.js";
import { Scorebook } from "../results/scorebook.js";
import type { ComparisonResult, TournamentResult } from "../results/types.js";
import type { Heading, ResultsDatabase } from "./database.js";
import { explained, refusal } from "./errors.js";

/** One seat of one stored world. */
export interface ResultRow {
  readonly world: number;
  readonly config: number;
  readonly days: number;
  readonly tightness: number | null;
  readonly seat: string;
  readonly level: number;
  readonly agent: string;
  /** The agent's place among the entrants; `null` for a filler. */
  readonly entrant: number | null;
  readonly score: number;
  /** What the seat adds to its entrant's result; `null` if it does not count. */
  readonly points: number | null;
  readonly idle: boolean;
  readonly faults: number;
}

/** Options of `readResults`. */
export interface ReadOptions {
  /** Default: the one that it was last played with. */
  readonly statistic?: Statistic;
}

/** The caller closes the database. */
export async function openResults(
  path: string,
): Promise<Heading & { readonly database: ResultsDatabase }> {
  const database = new (await import("./database.js")).ResultsDatabase(path, "read");
  try {
    const heading = database.heading();
    if (heading) return { ...heading, database };
    throw refusal(path, "empty", "It is empty.");
  } catch (error) {
    database.close();
    throw error;
  }
}

/** What a database was made for. */
export async function readContest(path: string): Promise<Contest> {
  const { contest, database } = await openResults(path);
  database.close();
  return contest;
}

/** The result of a stored tournament or comparison, from the worlds that it has so far. */
export async function readResults(
  path: string,
  options: ReadOptions = {},
): Promise<TournamentResult | ComparisonResult> {
  const given = validate(z.strictObject({ statistic: statisticSchema.optional() }), options, {
    code: "results/options",
    subject: "options",
  });
  const { contest, database } = await openResults(path);
  const book = new Scorebook(contest.agents);
  try {
    explained(path, () => {
      for (const outcome of database.worlds()) book.add(outcome);
    });
  } finally {
    database.close();
  }
  const { summarize } = await import("../results/summary.js");
  return summarize({ ...contest, statistic: given.statistic ?? contest.statistic }, book);
}

/** Every seat of every stored world, read a little at a time. */
export async function* readRows(path: string): AsyncGenerator<ResultRow> {
  const { contest, database } = await openResults(path);
  const configFor = configOf(contest);
  let world = 0;
  try {
    for (const { days, tightness, seats } of database.worlds()) {
      const config = configFor(world);
      for (const seat of seats) {
        const { id, level, agent, entrant, score, points, faults } = seat;
        yield {
          ...{ world, config, days, tightness, seat: id, level, agent, entrant },
          ...{ score, points, idle: wasIdle(seat), faults: faults.count },
        };
      }
      world++;
    }
  } finally {
    database.close();
  }
}
