import { BoardReader, type Breach } from "@haggle/world";
import type { Economy } from "../../engine/economy.js";
import type { FinancialReport, MarketStats } from "../../events.js";
import type { CFP } from "../../market/cfp.js";
import type { CFPQuery } from "../../market/cfp-board.js";
import type { Process, Product } from "../../scenario/production.js";
import type { Settings } from "../../scenario/settings.js";

/** The bulletin board: what every agent may know. */
export class BoardView {
  /** The days in the game. */
  readonly nSteps: number;
  readonly settings: Settings;
  readonly products: readonly Product[];
  readonly processes: readonly Process[];
  readonly #economy: Economy;
  readonly #reader: BoardReader<FinancialReport>;
  readonly #stats: MarketStats[] = [];
  #statsRead = 0;

  /** @internal */
  constructor(economy: Economy) {
    this.nSteps = economy.scenario.nDays;
    this.settings = economy.settings;
    this.products = economy.catalog.products;
    this.processes = economy.catalog.processes;
    this.#economy = economy;
    this.#reader = new BoardReader(economy.board);
  }

  /** Today, from 0. */
  get currentStep(): number {
    return this.#economy.day;
  }

  /** The ids of all the managers. */
  get managers(): string[] {
    return this.#economy.managers.map(({ id }) => id);
  }

  get miners(): string[] {
    return this.#economy.miners.map(({ id }) => id);
  }

  get consumers(): string[] {
    return this.#economy.consumers.map(({ id }) => id);
  }

  /** The calls for proposals that stand and pass a query, oldest first. */
  cfps(query: CFPQuery = {}): CFP[] {
    return this.#economy.cfps.find(query);
  }

  /** Whether a call is still on the board. */
  isStanding(cfp: CFP): boolean {
    return this.#economy.cfps.standing.has(cfp.id);
  }

  /** Every posted breach, oldest first. */
  get breaches(): readonly Breach[] {
    return this.#reader.breaches();
  }

  /** The day of each bankrupt agent's latest bankruptcy. */
  get bankruptcies(): Map<string, number> {
    const { parties } = this.#economy;
    return new Map(parties.flatMap(({ id, bankruptOn: day }) => (day === null ? [] : [[id, day]])));
  }

  /** Whether an agent has ever gone bankrupt. */
  isBankrupt(agent: string): boolean {
    return this.#economy.party(agent).bankruptOn !== null;
  }

  /** One agent's financial reports, by day. */
  reportsFor(agent: string): ReadonlyMap<number, FinancialReport> {
    return this.#reader.reportsOf(this.#economy.party(agent).id);
  }

  /** The latest reports published on or before a day, by agent. */
  reportsAt(day: number = this.currentStep): ReadonlyMap<string, FinancialReport> {
    return this.#reader.reportsAt(day);
  }

  /** The market's counts for each day that is over. */
  get stats(): readonly MarketStats[] {
    const { stats } = this.#economy;
    while (this.#statsRead < stats.length) this.#stats.push(stats[this.#statsRead++]);
    return this.#stats;
  }
}
