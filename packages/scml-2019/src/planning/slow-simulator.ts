import { Holdings } from "../factory/holdings.js";
import type { ScheduledJob } from "../factory/job-table.js";
import { Plant, type ProductionReport } from "../factory/plant.js";
import { IDLE } from "./forecast.js";
import { FactorySimulator } from "./simulator.js";

/** One line's jobs, in the order in which they were entered, and what they come to on each day. */
interface LinePlan {
  readonly jobs: readonly ScheduledJob[];
  readonly days: readonly (ProductionReport | undefined)[];
}

const NO_PLAN: LinePlan = { jobs: [], days: [] };

/** Re-runs a real factory for every job, so it can also book pauses, stops and overrides. */
export class SlowFactorySimulator extends FactorySimulator {
  readonly #plans: LinePlan[] = [];

  protected book(job: ScheduledJob): boolean {
    const { line } = job;
    const before = this.#plans[line] ?? NO_PLAN;
    const after = this.#rerun([...before.jobs, job]);
    if (!after) return false;
    for (let day = job.time; day < Math.max(before.days.length, after.days.length); day++) {
      const [was, is] = [before.days[day], after.days[day]];
      if (was) this.#enter(was, day, -1);
      if (is) this.#enter(is, day, 1);
      if (was || is) this.occupy(line, day, is ? this.profiles[is.profile].process : IDLE);
    }
    this.#plans[line] = after;
    this.record(() => {
      this.#plans[line] = before;
    });
    return true;
  }

  /** The factory is not held to its stock, as the inputs may not have been bought yet. */
  #rerun(jobs: readonly ScheduledJob[]): LinePlan | undefined {
    const { recipes, rules } = this.equipment;
    const plant = new Plant(new Holdings(this.nProducts), recipes, rules, false);
    if (jobs.some((job) => plant.jobs.add(job))) return undefined;
    const lastJob = jobs.reduce((last, { time }) => Math.max(last, time), 0);
    const days: (ProductionReport | undefined)[] = [];
    while (plant.day < this.nSteps && (plant.day <= lastJob || plant.runs.some(Boolean)))
      days.push(plant.step()[0]);
    return { jobs, days };
  }

  #enter({ cost, changes }: ProductionReport, day: number, sign: number): void {
    this.record(this.wallet.add(day, -sign * cost));
    for (const { product, quantity } of changes)
      this.addWork(product, sign * quantity, day, quantity > 0);
  }
}
