import { explainPromise, HaggleError, show } from "@haggle/core";
import type { Seat } from "@haggle/world";
import type { SCML2019Agent } from "../agent/agent.js";
import type { Negotiation } from "../agent/negotiation.js";
import type { Holdings } from "../factory/holdings.js";
import type { Plant } from "../factory/plant.js";
import type { FactorySimulator } from "../planning/simulator.js";
import { LIMITS } from "../scenario/limits.js";

export type Role = "manager" | "miner" | "consumer";

/** Whatever can hold money and goods. */
export interface Account {
  readonly id: string;
  readonly holdings: Holdings;
}

/** The engine's record of one manager, miner or consumer. */
export class Party implements Account {
  readonly id: string;
  readonly initialWallet: number;
  /** The products whose calls for proposals it hears of. */
  readonly interests = new Set<number>();
  /** Those who are sent its financial reports. */
  readonly readers = new Set<Party>();
  /** Its open negotiations, by number. */
  readonly negotiations = new Map<number, Negotiation>();
  /** The day on which it last went bankrupt. */
  bankruptOn: number | null = null;
  /** Its contracts that have fallen due, those that it breached, and its posted breach levels. */
  readonly record = { due: 0, breached: 0, levelSum: 0 };
  today = freshDay();
  /** A manager's forecast, and whether the manager has ever looked at it. */
  simulator: FactorySimulator | undefined;
  usesSimulator = false;

  constructor(
    readonly seat: Seat<SCML2019Agent>,
    readonly role: Role,
    readonly holdings: Holdings,
    readonly plant: Plant,
  ) {
    this.id = seat.id;
    this.initialWallet = holdings.wallet;
  }

  /** The units that it can deliver. A miner never runs out. */
  supply(product: number): number {
    return this.role === "miner" ? Infinity : Math.max(0, this.holdings.stock[product]);
  }

  /** What it lacks to pay this much. A consumer never runs out. */
  shortfall(amount: number): number {
    return this.role === "consumer" ? 0 : this.holdings.shortfall(amount);
  }

  /** Its wallet, but never less than nothing. */
  get cash(): number {
    return Math.max(0, this.holdings.wallet);
  }

  endDay(): void {
    this.today = freshDay();
  }

  /** Counts a call for proposals or a request, so that an endless exchange of them ends. */
  act(): void {
    if (++this.today.actions <= LIMITS.actionsPerDay) return;
    throw new HaggleError(
      "awi/too-many",
      `An agent may make ${LIMITS.actionsPerDay} calls for proposals and negotiation requests a day.`,
    );
  }

  /** Puts a question to the agent. An idle seat, or a call that throws, answers `undefined`. */
  ask<Answer>(callback: string, question: (agent: SCML2019Agent) => Answer): Answer | undefined {
    const { agent, guard } = this.seat;
    if (!agent) return undefined;
    let answer: Answer | undefined;
    guard.call(callback, () => {
      answer = question(agent);
      return answer;
    });
    return explainPromise(answer) ? undefined : answer;
  }

  /** Puts a yes-or-no question. Without a proper answer, it is taken to be `otherwise`. */
  confirm(
    callback: string,
    otherwise: boolean,
    question: (agent: SCML2019Agent) => boolean,
  ): boolean {
    const checked = this.ask(callback, (agent) => {
      const answer: unknown = question(agent);
      if (typeof answer === "boolean" || explainPromise(answer)) return answer;
      const problem = `${callback} must return true or false, got ${show(answer)}`;
      this.seat.guard.charge("invalid-return", callback, problem);
      return otherwise;
    });
    return (checked as boolean | undefined) ?? otherwise;
  }
}

function freshDay() {
  return { actions: 0, bought: 0, sold: 0, produced: 0, busyLines: 0, failures: 0, breachLevel: 0 };
}
