import { printable } from "@haggle/core";
import type { NamedEntrant, SeatResult } from "@haggle/world";
import { type AgentReference, builtIn, resolveAgent } from "../agents/resolve.js";
import { type GameKit, type GameSource, loadKit } from "../game-source.js";
import { type LeaguePlan, LeagueSchedule } from "../plan/league.js";
import type { Schedule } from "../plan/schedule.js";
import { type SeriesPlan, seriesSchedule } from "../plan/series.js";

/** All that it takes to play any world of a plan. */
export interface Job {
  readonly game: GameSource;
  readonly agents: readonly AgentReference[];
  readonly plan: LeaguePlan | SeriesPlan;
  /** Whether to print the agents' `this.log` lines. */
  readonly log: boolean;
}

export interface SeatOutcome extends SeatResult {
  /** The place of its agent among the entrants; `null` for a filler. */
  readonly entrant: number | null;
}

/** How each seat of one world fared. */
export type WorldOutcome = readonly SeatOutcome[];

/** Plays a job's worlds by their numbers, in this process. */
export class Player {
  private constructor(
    private readonly job: Job,
    private readonly kit: GameKit,
    private readonly entrants: readonly NamedEntrant[],
    private readonly schedule: Schedule,
  ) {}

  /** Loads the game and the agents. Whatever is wrong with those shows here, before any play. */
  static async create(job: Job): Promise<Player> {
    const kit = await loadKit(job.game);
    const entrants: NamedEntrant[] = [];
    for (const reference of job.agents) entrants.push(await resolveAgent(reference, kit, job.game));
    const { plan } = job;
    const schedule =
      plan.kind === "league" ? new LeagueSchedule(plan, kit.game) : seriesSchedule(plan, kit.game);
    return new Player(job, kit, entrants, schedule);
  }

  play(index: number): WorldOutcome {
    const { scenario, seed, lineup } = this.schedule.at(index);
    const agents = lineup.map((who) =>
      typeof who === "number" ? this.entrants[who] : { agent: builtIn(who, this.kit), name: who },
    );
    const world = this.kit.game.createWorld({ scenario, agents, seed });
    if (this.job.log) {
      world.on("agentLogged").subscribe(({ day, seat, line }) => {
        console.error(printable(`[world ${index}, day ${day}, ${seat}] ${line}`));
      });
    }
    return world.run().seats.map((seat, place) => {
      const who = lineup[place % lineup.length];
      return { ...seat, entrant: typeof who === "number" ? who : null };
    });
  }
}
