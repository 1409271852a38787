import type { Json } from "@haggle/core";
import { type NegotiationResult, SAOMechanism, wallClock } from "@haggle/mechanisms";
import { type AnyOutcome, type NegotiationScenario, parseScenario } from "@haggle/preferences";
import type { GameSource } from "../game-source.js";
import { Arena } from "./arena.js";
import {
  loadNegotiator,
  type NegotiatorMaker,
  type NegotiatorReference,
  nameOf,
} from "./entrants.js";
import { faultOf, type NegotiatorFault } from "./fault.js";
import type { NegotiationRules } from "./options.js";
import type { NegotiationRow } from "./row.js";
import { type CartesianPlan, CartesianSchedule } from "./schedule.js";

export interface NegotiationPlan extends CartesianPlan {
  readonly seed: string;
  readonly nSteps: number;
  readonly rules: NegotiationRules;
  readonly normalizeUfuns: boolean;
  readonly timed: boolean;
}

/** All that it takes to play any negotiation of a plan. Only stored scenarios can go to a worker. */
export type NegotiationJob = {
  readonly modules: GameSource["modules"];
  readonly agents: readonly NegotiatorReference[];
  readonly plan: NegotiationPlan;
} & (
  | { readonly storedScenarios: readonly Json[] }
  | { readonly liveScenarios: readonly NegotiationScenario[] }
);

export interface NegotiationOutcome {
  /** By seat. */
  readonly rows: readonly NegotiationRow[];
  readonly fault: (NegotiatorFault & { readonly seat: number }) | undefined;
}

/** Nobody else moves while a party waits, so one that waits this often in a row is stuck. */
const MAX_WAIT = 1_000;

/** Plays a job's negotiations by their numbers, in this process. */
export class NegotiationPlayer {
  readonly #job: NegotiationJob;
  readonly #makers: readonly NegotiatorMaker[];
  readonly #names: readonly string[];
  readonly #schedule: CartesianSchedule;
  /** The schedule finishes one scenario before the next, so only one is kept ready. */
  #ready: { readonly scenario: number; readonly arena: Arena } | undefined;

  static async create(job: NegotiationJob): Promise<NegotiationPlayer> {
    const makers: NegotiatorMaker[] = [];
    for (const reference of job.agents) makers.push(await loadNegotiator(reference, job.modules));
    return new NegotiationPlayer(job, makers);
  }

  constructor(job: NegotiationJob, makers: readonly NegotiatorMaker[]) {
    this.#job = job;
    this.#makers = makers;
    this.#names = job.agents.map(nameOf);
    this.#schedule = new CartesianSchedule(job.plan);
  }

  play(index: number): NegotiationOutcome {
    const { scenario, rotation, lineup } = this.#schedule.at(index);
    const { seed, nSteps, rules, timed } = this.#job.plan;
    const arena = this.#arena(scenario);
    const parties = lineup.map((_, seat) => (seat + lineup.length - rotation) % lineup.length);
    const ufuns = parties.map((party) => arena.ufuns[party]);
    const mechanism = new SAOMechanism({
      maxWait: MAX_WAIT,
      ...rules,
      outcomeSpace: arena.scenario.outcomeSpace,
      nSteps,
      seed: `${seed}/${index}`,
      clock: timed ? wallClock : undefined,
      ignoreNegotiatorExceptions: true,
      record: false,
    });
    const result = run(
      mechanism,
      lineup.map((entrant, seat) => () => this.#makers[entrant](ufuns[seat])),
    );

    const { agreement, status, steps } = result;
    const { state } = mechanism;
    const utilities = ufuns.map((ufun) => ufun.evaluate(agreement, state));
    const total = utilities.reduce((sum, utility) => sum + utility);
    const optimality = arena.optimality(agreement);
    const rows = ufuns.map((ufun, seat): NegotiationRow => {
      const utility = utilities[seat];
      const room = ufun.minmax()[1] - ufun.reservedValue;
      return {
        negotiation: index,
        scenario,
        seat,
        negotiator: this.#names[lineup[seat]],
        party: arena.scenario.parties[parties[seat]].name,
        status,
        steps,
        utility,
        advantage: room > 0 ? (utility - ufun.reservedValue) / room : 0,
        welfare: total / ufuns.length,
        partnerWelfare: (total - utility) / (ufuns.length - 1),
        time: timed ? (mechanism.timeUsed.get(String(seat)) ?? 0) : Number.NaN,
        paretoOptimality: optimality.pareto,
        nashOptimality: optimality.nash,
        kalaiOptimality: optimality.kalai,
        kalaiSmorodinskyOptimality: optimality.kalaiSmorodinsky,
        maxWelfareOptimality: optimality.maxWelfare,
      };
    });
    const fault = faultOf(result);
    return { rows, fault: fault && { ...fault, seat: Number(result.endedBy) } };
  }

  #arena(scenario: number): Arena {
    if (this.#ready?.scenario !== scenario) {
      const job = this.#job;
      const live =
        "liveScenarios" in job
          ? job.liveScenarios[scenario]
          : parseScenario(job.storedScenarios[scenario]);
      this.#ready = { scenario, arena: new Arena(live, job.plan.normalizeUfuns) };
    }
    return this.#ready.arena;
  }
}

/** A negotiator that throws while it is made or seated is at fault, like one that throws in play. */
function run(
  mechanism: SAOMechanism<AnyOutcome>,
  seats: readonly (() => ReturnType<NegotiatorMaker>)[],
): NegotiationResult<AnyOutcome> {
  for (const [seat, make] of seats.entries()) {
    try {
      mechanism.add(make());
    } catch (error) {
      const endedBy = String(seat);
      return { status: "error", reason: "exception", agreement: null, steps: 0, endedBy, error };
    }
  }
  return mechanism.run();
}
