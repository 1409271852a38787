import type { PlayOptions } from "../options.js";
import type { TrialPlan } from "../plan/trial.js";
import { playLocally } from "../play/dispatch.js";
import type { Job } from "../play/player.js";
import { Suspensions, wasIdle } from "../play/suspensions.js";
import type { Declaration, Setting } from "./parameters.js";
import type { Candidate } from "./search.js";

type Venue = Omit<PlayOptions, "agents">;

/** Tries settings of a job's first agent, against its others. */
export class Trials {
  constructor(
    private readonly job: Omit<Job, "plan">,
    private readonly plan: Omit<TrialPlan, "candidates">,
  ) {}

  /** Plays one world, which also shows whatever is wrong with the agents. */
  async declaration(options: Venue): Promise<Declaration> {
    const observer = new URL("./declaration.js", import.meta.url).href;
    const job = { ...this.job, plan: { ...this.plan, candidates: [{}] }, log: false, observer };
    let observed: unknown;
    await playLocally(
      job,
      { ...options, onProgress: undefined },
      {
        total: 1,
        take(outcome): void {
          observed = outcome.observed;
        },
      },
    );
    return observed as Declaration;
  }

  /** All settings play the same worlds, which are drawn anew for each generation. */
  async play(
    generation: number,
    candidates: readonly Setting[],
    worlds: number,
    options: Venue,
  ): Promise<Candidate[]> {
    const seed = `${this.plan.seed}/generation/${generation}`;
    const points = candidates.map((): number[] => []);
    const suspensions = new Suspensions();
    await playLocally({ ...this.job, plan: { ...this.plan, seed, candidates } }, options, {
      total: worlds * candidates.length,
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
}
