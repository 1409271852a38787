import type { Economy } from "../../engine/economy.js";
import type { Party } from "../../engine/party.js";
import { type Job, refuseJob } from "../../factory/job-table.js";
import { type FactoryState, stateOf } from "../../factory/state.js";
import type { ManufacturingProfile } from "../../scenario/production.js";
import { checkAmount, checkProduct } from "./arguments.js";
import { BoardView } from "./board-view.js";

/** The agent's own factory, and the orders that it can give there. */
export class FactoryView extends BoardView {
  /** What the factory can run. Miners and consumers have none. */
  readonly profiles: readonly ManufacturingProfile[];
  readonly nLines: number;
  readonly #party: Party;
  readonly #lastDay: number;

  /** @internal */
  constructor(economy: Economy, party: Party) {
    super(economy);
    this.profiles = party.plant.recipes.map(({ profile }) => profile);
    this.nLines = party.plant.runs.length;
    this.#party = party;
    this.#lastDay = economy.scenario.nDays - 1;
  }

  /** A snapshot of the whole factory. */
  get state(): FactoryState {
    return stateOf(this.#party.holdings, this.#party.plant);
  }

  /** Enters a job. An impossible one throws, and changes nothing. */
  scheduleJob(job: Job): void {
    const { plant } = this.#party;
    if (job?.time < plant.day) refuseJob(`the lines have already worked day ${job.time}`);
    plant.schedule(job, this.#lastDay);
  }

  /** Starts a run of a profile on a day. With `override` it replaces whatever is in its way. */
  scheduleProduction(profile: number, time: number, override = false): void {
    this.scheduleJob({ action: "run", profile, time, override });
  }

  /** Stops a line on a day, or calls off the run that was to start on it then. */
  stopProduction(line: number, time: number, override = false): void {
    this.scheduleJob({ action: "stop", line, time, override });
  }

  /** Puts money out of everyone's reach, the agent's own too. Returns how much there was to hide. */
  hideFunds(amount: number): number {
    checkAmount(amount, "amount");
    return this.#party.holdings.hideMoney(amount);
  }

  unhideFunds(amount: number): number {
    checkAmount(amount, "amount");
    return this.#party.holdings.hideMoney(-amount);
  }

  /** The same for goods, which still take up room. */
  hideInventory(product: number, quantity: number): number {
    return this.#hideStock(product, quantity, 1);
  }

  unhideInventory(product: number, quantity: number): number {
    return this.#hideStock(product, quantity, -1);
  }

  #hideStock(product: number, quantity: number, sign: number): number {
    const { holdings } = this.#party;
    checkProduct(product, holdings.stock.length);
    checkAmount(quantity, "quantity");
    return holdings.hideStock(product, sign * quantity);
  }
}
