import type { PlayOptions } from "../options.js";
import type { Trial } from "../plan/trial.js";
import { localVenue, type PoolOptions, playAll, playLocally } from "../play/dispatch.js";
import type { Job, WorldOutcome } from "../play/player.js";
import { Suspensions, wasIdle } from "../play/suspensions.js";
import type { Venue } from "../play/venue.js";
import type { Declaration, Setting } from "./parameters.js";
import type { Candidate } from "./search.js";

/** Tries settings of the first agent of a comparison's job. Close it to end its workers. */
export class Trials {
  #venue: Venue | undefined;

  constructor(
    private readonly job: Job,
    private readonly options: Omit<PlayOptions, "agents">,
  ) {}

  /** Plays one world, which also shows whatever is wrong with the agents. */
  async declaration(): Promise<Declaration> {
    const observer = new URL("./declaration.js", import.meta.url).href;
    const job = { ...this.job, plan: this.#planFor("declaration"), log: false, observer };
    const outcomes: WorldOutcome[] = [];
    const options = { ...this.options, onProgress: undefined };
    await playLocally(job, options, { total: 1, take: (outcome) => outcomes.push(outcome) });
    return outcomes[0].observed as Declaration;
  }

  /** All settings play the same worlds, which are drawn anew for each generation. */
  async play(
    generation: number,
    candidates: readonly Setting[],
    worlds: number,
    options: PoolOptions,
  ): Promise<Candidate[]> {
    const trial = { seed: this.#planFor(`generation/${generation}`).seed, candidates };
    const total = worlds * candidates.length;
    const points = candidates.map((): number[] => []);
    const suspensions = new Suspensions();
    this.#venue ??= localVenue(this.job, total, this.options);
    await playAll<WorldOutcome>(lent(this.#venue, trial), options, {
      total,
      suspensions,
      take(outcome, index): void {
        suspensions.count(outcome);
        for (const seat of outcome.seats.filter((each) => each.points !== null))
          points[index % candidates.length].push(wasIdle(seat) ? Number.NaN : Number(seat.points));
      },
    });
    return candidates.map((params, place) => {
      const score = points[place].reduce((sum, each) => sum + each, 0) / points[place].length;
      return { params, score: Number.isFinite(score) ? score : null };
    });
  }

  async close(): Promise<void> {
    await this.#venue?.close();
  }

  /** The comparison's own worlds are kept fresh. */
  #planFor(name: string): Job["plan"] {
    return { ...this.job.plan, seed: `${this.job.plan.seed}/${name}` };
  }
}

/** A venue for one trial, which leaves it open for the next. */
function lent(venue: Venue, trial: Trial): Venue {
  return {
    capacity: venue.capacity,
    batchSize: venue.batchSize,
    open: () => venue.open(),
    play: (batch) => venue.play({ ...batch, trial }),
    close: async () => {},
  };
}
