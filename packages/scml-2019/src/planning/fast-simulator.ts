import type { ScheduledJob } from "../factory/job-table.js";
import { FactorySimulator } from "./simulator.js";

/** Writes a run's effects straight into the forecast. It books only runs that do not override. */
export class FastFactorySimulator extends FactorySimulator {
  protected book({ profile, time, line, override }: ScheduledJob): boolean {
    if (profile === null || override) return false;
    const recipe = this.equipment.recipes[profile];
    const { process, nSteps, cost } = recipe.profile;
    const end = Math.min(time + nSteps, this.nSteps);
    for (let day = time; day < end; day++) this.occupy(line, day, process);
    this.record(this.wallet.add(time, -cost));
    for (const { product, quantity, tick } of recipe.inputs)
      this.addWork(product, -quantity, time + Math.min(tick, nSteps - 1), false);
    for (const output of recipe.outputs)
      this.addWork(output.product, output.quantity, time + recipe.daysUntil(output) - 1, true);
    return true;
  }
}
