import type { EventBus } from "@haggle/bus";
import type { Engine, EngineContext, Phase } from "@haggle/world";
import type { z } from "zod";
import type { OneShotAgent } from "../agent/agent.js";
import { viewFor } from "../agent/view.js";
import type { OneShotEvent } from "../events.js";
import type { AgreementSpec, Scenario } from "../scenario/scenario.js";
import { byDay, Contracts } from "./contracts.js";
import { Factory } from "./factory.js";
import { Market } from "./market.js";
import { Negotiations } from "./negotiations.js";
import { subscribeAgent } from "./notifications.js";
import { closeMarket, publishReport, settle } from "./settlement.js";
import { type EngineState, loadState, type Parts, saveState, stateSchemaFor } from "./state.js";
import { publishOpening } from "./transfers.js";

/** The OneShot day. */
export class OneShotEngine implements Engine<EngineState>, Parts {
  readonly market: Market;
  readonly factories: readonly Factory[];
  readonly contracts: Contracts;
  readonly negotiations: Negotiations;
  readonly #bus: EventBus<OneShotEvent>;
  /** By day, if the scenario records agreements to sign in place of negotiating. */
  readonly #recorded: readonly AgreementSpec[][] | undefined;

  readonly phases: readonly Phase[] = [
    { name: "opening", run: (day) => this.#open(day) },
    { name: "beforeStep", run: () => this.#callAgents("beforeStep") },
    { name: "negotiation", run: (day) => this.#negotiate(day), paused: () => this.market.paused },
    { name: "delivery", run: (day) => this.contracts.deliver(day) },
    { name: "step", run: () => this.#callAgents("step") },
    { name: "settlement", run: (day) => this.#settle(day) },
    { name: "reports", run: (day) => this.#report(day) },
  ];

  constructor(scenario: Scenario, { bus, seats }: EngineContext<OneShotEvent, OneShotAgent>) {
    this.#bus = bus;
    this.#recorded = scenario.agreements && byDay(scenario.agreements, scenario.nDays);
    this.market = new Market(scenario);
    this.factories = seats.map(
      (seat, place) => new Factory(seat, scenario.factories[place], this.market),
    );
    this.contracts = new Contracts(this.market, this.factories, bus);
    this.negotiations = new Negotiations(this.market, this.factories, this.contracts, bus);
  }

  get stateSchema(): z.ZodType<EngineState> {
    return stateSchemaFor(this);
  }

  start(): void {
    this.contracts.reveal(0);
    for (const factory of this.factories) {
      const { seat } = factory;
      seat.construct(viewFor(factory, this.factories));
      if (seat.agent) subscribeAgent(factory, seat.agent, this.#bus);
    }
    this.#callAgents("init");
  }

  openAccounts(day: number): void {
    for (const factory of this.factories) publishOpening(this.#bus, day, factory);
  }

  score(seat: number): number {
    return this.factories[seat].score;
  }

  saveState(): EngineState {
    return saveState(this);
  }

  loadState(state: EngineState): void {
    loadState(this, state);
  }

  #open(day: number): void {
    this.market.open(day);
    this.contracts.reveal(day);
    this.contracts.signExogenous();
    const { agendas, exogenousSummary } = this.market;
    this.#bus.publish({ type: "marketOpened", day, agendas, exogenousSummary });
    if (this.#bus.wants("needsStated")) this.#stateNeeds(day);
    if (!this.#recorded) this.negotiations.open();
  }

  #stateNeeds(day: number): void {
    for (const { id: seat, neededSupplies: supplies, neededSales: sales } of this.factories)
      this.#bus.publish({ type: "needsStated", day, seat, supplies, sales });
  }

  #callAgents(callback: "init" | "beforeStep" | "step"): void {
    for (const { seat } of this.factories)
      seat.guard.call(callback, () => seat.agent?.[callback]());
  }

  #negotiate(day: number): void {
    this.negotiations.play();
    for (const { seller, buyer, quantity, time, unitPrice } of this.#recorded?.[day] ?? []) {
      this.contracts.sign(this.factories[seller], this.factories[buyer], {
        quantity,
        time,
        unitPrice,
      });
    }
  }

  /** Penalties are scaled by the morning's prices, so the market closes after the factories. */
  #settle(day: number): void {
    this.negotiations.close();
    if (this.#bus.wants("transfer")) this.contracts.publishTransfers(day);
    for (const factory of this.factories) settle(factory, this.contracts, this.#bus);
    closeMarket(this.market, this.#bus);
    this.contracts.book.clear(day);
  }

  #report(day: number): void {
    if (day % this.market.settings.reportPeriod !== 0) return;
    for (const factory of this.factories) publishReport(factory, this.#bus);
  }
}
