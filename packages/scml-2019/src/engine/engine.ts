import type { Engine, Phase } from "@haggle/world";
import type { z } from "zod";
import { viewFor } from "../agent/view.js";
import type { AgreementSpec } from "../scenario/scenario.js";
import { removeCfp } from "./calls.js";
import type { Economy } from "./economy.js";
import { execute } from "./execution.js";
import { alignForecast } from "./forecasts.js";
import { subscribeAgent } from "./notifications.js";
import type { Party } from "./party.js";
import { produce } from "./production.js";
import { publishFigures, publishOpening, publishReport } from "./reporting.js";
import { loadState, saveState } from "./state/save.js";
import { type EngineState, stateSchemaFor } from "./state/schema.js";

/** The 2019 day. */
export class Engine2019 implements Engine<EngineState> {
  readonly phases: readonly Phase[] = [
    { name: "beforeStep", run: (day) => this.#open(day) },
    { name: "negotiation", run: (day) => this.#economy.negotiations.advance(day) },
    { name: "signing", run: (day) => this.#sign(day) },
    { name: "step", run: () => this.#step() },
    { name: "execution", run: (day) => this.#execute(day) },
    { name: "production", run: (day) => this.#produce(day) },
    { name: "closing", run: (day) => this.#close(day) },
  ];

  readonly #economy: Economy;
  /** In the order in which they are called. */
  readonly #agents: readonly Party[];
  /** The scenario's agreements, by day. */
  readonly #given = new Map<number, AgreementSpec[]>();

  constructor(economy: Economy) {
    this.#economy = economy;
    this.#agents = [...economy.consumers, ...economy.managers, ...economy.miners];
    for (const agreement of economy.scenario.agreements) {
      if (!this.#given.has(agreement.day)) this.#given.set(agreement.day, []);
      this.#given.get(agreement.day)?.push(agreement);
    }
  }

  get stateSchema(): z.ZodType<EngineState> {
    return stateSchemaFor(this.#economy);
  }

  start(): void {
    for (const party of this.#agents) {
      party.seat.construct(viewFor(this.#economy, party));
      if (party.seat.agent) subscribeAgent(this.#economy, party);
    }
    for (const party of this.#agents) party.ask("init", (agent) => agent.init());
  }

  openAccounts(day: number): void {
    this.#economy.day = day;
    publishOpening(this.#economy);
  }

  score(seat: number): number {
    return this.#economy.scoreOf(this.#economy.managers[seat]);
  }

  saveState(): EngineState {
    return saveState(this.#economy);
  }

  /** Negotiators and forecasts are agents' memories, which the engine cannot save. */
  loadsWhole({ openNegotiations, parties }: EngineState): boolean {
    return openNegotiations === 0 && !parties.some(({ usesSimulator }) => usesSimulator);
  }

  loadState(state: EngineState): void {
    loadState(this.#economy, state);
  }

  #open(day: number): void {
    this.#economy.openDay(day);
    for (const manager of this.#economy.managers) alignForecast(manager, day);
    this.#callAgents("beforeStep");
  }

  #sign(day: number): void {
    const { contracts, parties } = this.#economy;
    contracts.signDue(day);
    for (const { day: _, seller, buyer, product, ...terms } of this.#given.get(day) ?? [])
      contracts.sign(contracts.draftDirect(parties[seller], parties[buyer], product, terms));
    this.#catchUp();
  }

  #step(): void {
    this.#economy.bank.collect();
    this.#callAgents("step");
  }

  /** The list is made first, so a bankruptcy on the way does not shorten it. */
  #execute(day: number): void {
    const { contracts } = this.#economy;
    contracts.executing = true;
    for (const deal of contracts.dueOn(day)) execute(this.#economy, deal);
  }

  #produce(day: number): void {
    const economy = this.#economy;
    if (day % economy.settings.financialReportsPeriod === 0)
      for (const party of economy.parties) publishReport(economy, party);
    for (const manager of economy.managers) produce(economy, manager);
    economy.ledger.deliverDelayed(day);
    for (const { id } of economy.cfps.lapsing(day)) removeCfp(economy, id);
  }

  #close(day: number): void {
    const economy = this.#economy;
    const { contracts, negotiations, scenario } = economy;
    do {
      contracts.signDue(day);
      this.#catchUp();
    } while (contracts.unsigned.has(day));
    if (day === scenario.nDays - 1) negotiations.abortAll();
    publishFigures(economy);
    economy.closeDay();
  }

  #callAgents(callback: "beforeStep" | "step"): void {
    for (const party of this.#agents) {
      party.ask(callback, (agent) => agent[callback]());
      this.#catchUp();
    }
  }

  /** What an agent set off, and that had to wait until its call was over. */
  #catchUp(): void {
    this.#economy.negotiations.playImmediate();
    this.#economy.ledger.notify();
  }
}
