import { printable, Random } from "@haggle/core";
import type {
  AnyWorld,
  BaseScenario,
  CallWatcher,
  FaultRecord,
  NamedEntrant,
  SeatResult,
  Track,
  WorldResult,
} from "@haggle/world";
import { SUPERVISE } from "@haggle/world";
import type { Bundle } from "../agents/bundle.js";
import { loadAll } from "../agents/load-all.js";
import { type AgentReference, builtIn, resolveAgent } from "../agents/resolve.js";
import { originalFrame } from "../agents/unpack.js";
import { type GameKit, type GameSource, loadKit } from "../game-source.js";
import { type Plan, scheduleOf } from "../plan/plan.js";
import type { Fixture, Schedule } from "../plan/schedule.js";
import { type Trial, trialSchedule } from "../plan/trial.js";
import type { Conditions, Monitor } from "./job.js";
import { bothWatchers, type Observer } from "./observer.js";
import { idleSeats } from "./suspensions.js";

/** All that it takes to play any world of a plan. */
export interface Job {
  readonly game: GameSource;
  readonly agents: readonly AgentReference[];
  /** For each agent, the code to play in place of what is on the disk now. */
  readonly bundles?: readonly (Bundle | null)[];
  readonly plan: Plan;
  /** Whether to print the agents' `this.log` lines. */
  readonly log: boolean;
  /** A module whose default export is an `Observer`. In a series it sees the first world only. */
  readonly observer?: string;
}

export interface SeatOutcome extends SeatResult {
  /** The place of its agent among the entrants; `null` for a filler. */
  readonly entrant: number | null;
  /** What counts for that entrant, if the seat counts. On most tracks it is the score. */
  readonly points: number | null;
}

export interface WorldOutcome {
  readonly days: number;
  /** Supply over demand, in a game that has such a figure. */
  readonly tightness: number | null;
  readonly seats: readonly SeatOutcome[];
  readonly observed?: unknown;
}

/** Plays a job's worlds by their numbers, in this thread. */
export class Player {
  #schedule: Schedule;
  #trial: Trial | undefined;
  readonly #track: Track<BaseScenario> | undefined;

  private constructor(
    private readonly job: Job,
    private readonly kit: GameKit,
    private entrants: readonly NamedEntrant[],
    private readonly observer: Observer | undefined,
    private readonly monitor: Monitor | undefined,
  ) {
    const { plan } = job;
    this.#schedule = scheduleOf(plan, kit.game);
    this.#track = "track" in plan ? kit.game.league.track(plan.track, plan.options) : undefined;
  }

  static async create(job: Job, monitor?: Monitor): Promise<Player> {
    const kit = await loadKit(job.game);
    const observer = job.observer && (await import(job.observer)).default;
    const entrants = await loadAll(job.agents, (reference, place) => {
      monitor?.agentLoading(place);
      return resolveAgent(reference, kit, job.game, job.bundles?.[place]);
    });
    return new Player(job, kit, entrants, observer, monitor);
  }

  play(index: number, conditions: Conditions): WorldOutcome {
    const { game } = this.kit;
    if (conditions.trial) this.#turnTo(conditions.trial);
    const fixture = this.#schedule(index);
    const { scenario, seed } = fixture;
    if (this.#isRefused(fixture)) return { days: 0, tightness: null, seats: [] };
    const world = this.#createWorld(fixture);
    const lineup = world.seats.map((_, seat) => fixture.lineup[seat % fixture.lineup.length]);
    const stops = idleSeats(world.seats, lineup, conditions);
    if (this.job.log) this.#printLog(world, index);

    let watcher: CallWatcher | undefined = this.monitor;
    const watchCalls = (other: CallWatcher): void => {
      watcher = bothWatchers(watcher, other);
    };
    const observer = this.job.plan.kind === "series" && index > 0 ? undefined : this.observer;
    const finish = observer?.(world, { game, scenario, seed, entrants: this.entrants, watchCalls });
    world[SUPERVISE]({ watcher, stops });
    const result = world.run();
    const observed = finish && { observed: finish(result) };

    const points = this.#points({ ...fixture, lineup }, result, conditions);
    const tightness = game.tightness?.(scenario) ?? Number.NaN;
    return {
      days: scenario.nDays,
      tightness: Number.isFinite(tightness) ? tightness : null,
      seats: result.seats.map((seat, place) => {
        const who = lineup[place];
        const entrant = typeof who === "number" ? who : null;
        return { ...seat, faults: inOriginalFiles(seat.faults), entrant, points: points[place] };
      }),
      ...observed,
    };
  }

  #turnTo(trial: Trial): void {
    const { plan, agents } = this.job;
    if (trial.seed === this.#trial?.seed || plan.kind !== "pairs") return;
    const [first] = this.entrants;
    this.#trial = trial;
    this.#schedule = trialSchedule(plan, trial, this.kit.game);
    this.entrants = [
      ...this.entrants.slice(0, agents.length),
      ...trial.candidates.map((each) => ({ ...first, params: { ...first.params, ...each } })),
    ];
  }

  /** A search may draw parameters that are each in range, and that the schema refuses together. */
  #isRefused({ lineup, counted = [] }: Fixture): boolean {
    if (!this.#trial) return false;
    const { agent, params } = this.entrants[Number(lineup[counted[0]])];
    return agent.params?.safeParse(params).success === false;
  }

  #createWorld({ scenario, seed, lineup }: Fixture): AnyWorld {
    const agents = lineup.map((who) =>
      typeof who === "number" ? this.entrants[who] : { agent: builtIn(who, this.kit), name: who },
    );
    const { monitor } = this;
    monitor?.worldStarted(seed);
    const world = this.kit.game.createWorld({ scenario, agents, seed });
    if (monitor) world.on("dayStarted").subscribe(({ day }) => monitor.dayStarted(day));
    return world;
  }

  #printLog(world: AnyWorld, index: number): void {
    world.on("agentLogged").subscribe(({ day, seat, line }) => {
      const text = printable(`[world ${index}, day ${day}, ${seat}] ${line}`);
      if (this.monitor) this.monitor.log(text);
      else console.error(text);
    });
  }

  /** What counts for each seat. */
  #points(fixture: Fixture, result: WorldResult, conditions: Conditions): (number | null)[] {
    const { scenario, lineup } = fixture;
    const counted =
      fixture.counted ?? [...lineup.keys()].filter((seat) => typeof lineup[seat] === "number");
    const points = lineup.map((): number | null => null);
    const playWithout = (seats: readonly number[]): WorldResult =>
      this.#playWithout(seats, fixture, conditions);
    for (const entrant of new Set(counted.map((seat) => lineup[seat]))) {
      const seats = counted.filter((seat) => lineup[seat] === entrant);
      const scores =
        this.#track?.score?.({ scenario, result, seats, playWithout }) ??
        seats.map((seat) => result.seats[seat].score);
      for (const [place, seat] of seats.entries())
        points[seat] = typeof scores === "number" ? scores : scores[place];
    }
    return points;
  }

  #playWithout(seats: readonly number[], fixture: Fixture, conditions: Conditions): WorldResult {
    const standIn = (seat: number): string =>
      new Random(`${fixture.seed}/stand-in/${seat}`).pick(this.kit.game.league.fillers);
    const lineup = fixture.lineup.map((who, seat) => (seats.includes(seat) ? standIn(seat) : who));
    const world = this.#createWorld({ ...fixture, lineup });
    const stops = conditions.stops?.filter(({ seat }) => !seats.includes(seat));
    world[SUPERVISE]({
      watcher: this.monitor,
      stops: idleSeats(world.seats, lineup, { ...conditions, stops }),
    });
    return world.run();
  }
}

function inOriginalFiles({ count, examples }: FaultRecord): FaultRecord {
  return {
    count,
    examples: examples.map((fault) => ({ ...fault, stack: fault.stack.map(originalFrame) })),
  };
}
