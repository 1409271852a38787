import type { EventBus } from "@haggle/bus";
import type { Engine, EngineContext, Phase } from "@haggle/world";
import type { z } from "zod";
import type { SCML2020Agent, View } from "../agent/agent.js";
import { SCML2020AWI } from "../agent/awi/awi.js";
import type { SCML2020Event } from "../events.js";
import type { SCML2020Scenario } from "../scenario/scenario.js";
import { payOrFail } from "./bankruptcy.js";
import { Books } from "./books.js";
import { Execution } from "./execution.js";
import { Exogenous } from "./exogenous.js";
import { Factory } from "./factory.js";
import { publishOpening } from "./ledger.js";
import { Market } from "./market.js";
import { Negotiations } from "./negotiations.js";
import { subscribeAgent } from "./notifications.js";
import { produce } from "./production.js";
import { closeAccounts, isReportDay, publishReport } from "./reports.js";
import { Requests } from "./requests.js";
import { Signing } from "./signing.js";
import { type EngineState, loadState, type Parts, saveState, stateSchemaFor } from "./state.js";

/** The day of SCML 2020. */
export class SCML2020Engine implements Engine<EngineState>, Parts {
  readonly market: Market;
  readonly factories: readonly Factory[];
  readonly books: Books;
  readonly exogenous: Exogenous;
  readonly negotiations: Negotiations;
  readonly #bus: EventBus<SCML2020Event>;
  readonly #requests: Requests;
  readonly #signing: Signing;
  readonly #execution: Execution;

  readonly phases: readonly Phase[] = [
    { name: "interest", run: (day) => this.#open(day) },
    { name: "revelation", run: (day) => this.exogenous.reveal(day) },
    { name: "beforeStep", run: () => this.#callAgents("beforeStep") },
    { name: "negotiation", run: (day) => this.negotiations.play(day) },
    { name: "signing", run: (day) => this.#signing.run(day) },
    { name: "execution", run: (day) => this.#execution.run(day) },
    { name: "step", run: () => this.#callAgents("step") },
    { name: "prices", run: () => this.#closeMarket() },
    { name: "production", run: () => this.#produce() },
    { name: "reports", run: (day) => this.#close(day) },
  ];

  constructor(
    scenario: SCML2020Scenario,
    { bus, seats }: EngineContext<SCML2020Event, SCML2020Agent>,
  ) {
    const market = new Market(scenario, bus);
    this.#bus = bus;
    this.market = market;
    this.factories = seats.map(
      (seat, place) => new Factory(seat, scenario.factories[place], market),
    );
    this.books = new Books(market);
    this.exogenous = new Exogenous(market, this.books, this.factories);
    this.#signing = new Signing(market, this.books, this.exogenous, this.factories);
    this.negotiations = new Negotiations(market, this.#signing);
    this.#requests = new Requests(market, this.negotiations);
    this.#execution = new Execution(market, this.books);
  }

  get stateSchema(): z.ZodType<EngineState> {
    return stateSchemaFor(this);
  }

  start(): void {
    for (const factory of this.factories) {
      const { seat } = factory;
      const view: View = {
        awi: new SCML2020AWI(factory, this.books, this.#requests),
        guard: seat.guard,
      };
      seat.construct(view);
      if (seat.agent) subscribeAgent(factory, seat.agent, this.#bus);
    }
    for (const factory of this.factories) factory.initialize();
  }

  openAccounts(day: number): void {
    for (const factory of this.factories) publishOpening(factory, day);
  }

  score(seat: number): number {
    return this.factories[seat].score;
  }

  saveState(): EngineState {
    return saveState(this);
  }

  /** An open negotiation holds its agents' negotiators, which only a replay brings back. */
  loadsWhole(state: EngineState): boolean {
    return state.negotiations.length === 0;
  }

  loadState(state: EngineState): void {
    loadState(this, state);
  }

  #open(day: number): void {
    const { interestRate } = this.market.settings;
    this.market.day = this.negotiations.firstDay = day;
    this.#requests.resetPairs();
    for (const factory of this.factories) {
      factory.requestsToday = 0;
      if (factory.balance < 0)
        payOrFail(
          factory,
          -Math.ceil(interestRate * factory.balance),
          "bank",
          "interest",
          this.books,
        );
    }
  }

  #callAgents(callback: "beforeStep" | "step"): void {
    for (const { seat, bankrupt } of this.factories)
      if (!bankrupt) seat.guard.call(callback, () => seat.agent?.[callback]());
  }

  #closeMarket(): void {
    this.#requests.resetPairs();
    this.market.close();
  }

  #produce(): void {
    for (const factory of this.factories) closeAccounts(factory, produce(factory));
  }

  #close(day: number): void {
    if (isReportDay(this.market)) for (const factory of this.factories) publishReport(factory);
    this.books.closeDay(this.factories);
    if (day === this.market.nDays - 1) this.negotiations.abortRunning();
  }
}
