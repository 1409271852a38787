import { HaggleError } from "@haggle/core";
import type { Game } from "@haggle/world";
import { type Bundle, bundleAgent } from "./agents/bundle.js";
import { loadAll } from "./agents/load-all.js";
import type { AgentReference } from "./agents/resolve.js";
import { buildOf } from "./build.js";
import type { GameSource } from "./game-source.js";
import type { ContestOptions } from "./options.js";
import { type Contest, sizeOf } from "./plan/contest.js";
import { localVenue, playAll } from "./play/dispatch.js";
import type { Job, WorldOutcome } from "./play/player.js";
import { Suspensions } from "./play/suspensions.js";
import { RedisVenue } from "./redis/organiser.js";
import { playAgain, type ReplayOptions } from "./replay.js";
import { Scorebook } from "./results/scorebook.js";
import type { ComparisonResult, TournamentResult } from "./results/types.js";
import type { Journal } from "./store/journal.js";

/** A contest that has been planned, with its entrants. */
export interface Entry {
  readonly game: Game;
  readonly contest: Contest;
  readonly agents: readonly AgentReference[];
  /** Their code, if it has been read already. */
  readonly bundles?: readonly (Bundle | null)[];
}

/** Plays what is left of a tournament or a comparison, here or through Redis, and sums it up. */
export async function playContest(
  source: GameSource,
  entry: Entry,
  options: Omit<ContestOptions, "agents">,
): Promise<TournamentResult | ComparisonResult> {
  const { out, redis, log = false, onNotice = console.error } = options;
  const bundles = (out ?? redis) === undefined ? entry.bundles : await bundleAll(source, entry);
  let { contest, agents } = entry;
  let journal: Journal | undefined;
  if (out !== undefined && bundles) {
    const { Journal } = await import("./store/journal.js");
    journal = new Journal(out, { contest, bundles, build: buildOf(source) });
    contest = journal.contest;
    agents = contest.agents;
  }
  const job: Job = { game: source, agents, bundles, plan: contest.plan, log };
  const total = sizeOf(contest);
  const book = new Scorebook(contest.agents);
  const suspensions = new Suspensions();
  const note = (outcome: WorldOutcome): void => {
    book.add(outcome);
    suspensions.count(outcome);
  };

  try {
    for (const outcome of journal?.stored() ?? []) note(outcome);
    const from = book.worlds;
    if (from > 0) onNotice(`${out} holds ${from} of the ${total} worlds already.`);
    if (from < total) {
      if (journal?.inherited) await requireSamePlay(journal, job, options);
      const venue =
        redis === undefined
          ? localVenue(job, total - from, options)
          : new RedisVenue(redis, job, { ...options, game: contest.game, onNotice });
      await playAll(venue, options, {
        from,
        total,
        suspensions,
        take(outcome: WorldOutcome): void {
          note(outcome);
          journal?.add(outcome);
        },
        rest: () => journal?.commitIfDue(),
      });
    }
  } finally {
    journal?.close();
  }
  // The distributions take a while to load, and a refusal has no use for them.
  return (await import("./results/summary.js")).summarize(contest, book);
}

export async function bundleAll(
  source: GameSource,
  { game, agents }: Entry,
): Promise<(Bundle | null)[]> {
  return loadAll(agents, (agent) => {
    if (typeof agent !== "string") {
      throw new HaggleError(
        "tournament/options",
        "out and redis need every agent as a file or a built-in id: a class can be neither stored nor sent.",
      );
    }
    return bundleAgent(agent, source, game);
  });
}

/** An upgrade need not cost a long tournament, but it may have changed the game. */
async function requireSamePlay(journal: Journal, job: Job, options: ReplayOptions): Promise<void> {
  for (const world of new Set([0, journal.size >> 1, journal.size - 1])) {
    const [stored] = journal.stored(world, world + 1);
    const { seats } = await playAgain({ ...job, log: false }, world, stored, options);
    if (seats.every(({ score }, place) => score === stored.seats[place]?.score)) continue;
    throw journal.refusal(
      `another version of Haggle began it, and world ${world} now ends otherwise`,
    );
  }
}
