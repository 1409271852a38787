import type { Holdings } from "./holdings.js";
import type { Job } from "./job-table.js";
import { equip, type FactoryOptions, factoryOptionsSchema } from "./options.js";
import { Plant, type ProductionReport } from "./plant.js";
import { type FactoryState, stateOf } from "./state.js";

/** A factory on its own, which works exactly as one in a world does. */
export class Factory {
  readonly #holdings: Holdings;
  readonly #plant: Plant;

  constructor(options: FactoryOptions) {
    const { holdings, recipes, rules } = equip(factoryOptionsSchema, options);
    this.#holdings = holdings;
    this.#plant = new Plant(holdings, recipes, rules);
  }

  /** The next day to work, from 0. */
  get day(): number {
    return this.#plant.day;
  }

  get state(): FactoryState {
    return stateOf(this.#holdings, this.#plant);
  }

  /** Enters a job. An impossible one throws, and changes nothing. */
  schedule(job: Job): void {
    this.#plant.schedule(job);
  }

  /** Works one day, and returns a report for each line that was busy. */
  step(): ProductionReport[] {
    return structuredClone(this.#plant.step());
  }
}
