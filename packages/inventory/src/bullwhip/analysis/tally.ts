import { mean } from "@haggle/stats";
import type { SupplyChain } from "../chain/supply-chain.js";
import type { ChainRun } from "../engine/results.js";
import type { Metric } from "../methods/types.js";
import { measured } from "./measure.js";

/** A mean over paths. */
export interface Estimate {
  readonly mean: number;
  /** 0 for a single path. */
  readonly standardError: number;
}

/** Welford's update, beside a plain sum that an infinite value cannot turn into NaN. */
class RunningMean {
  #count = 0;
  #sum = 0;
  #squares = 0;

  add(value: number): void {
    const before = this.#count === 0 ? value : this.#sum / this.#count;
    this.#sum += value;
    this.#count++;
    this.#squares += (value - before) * (value - this.#sum / this.#count);
  }

  estimate(): Estimate {
    const count = this.#count;
    const standardError =
      count > 1 ? Math.sqrt(Math.max(0, this.#squares) / (count - 1) / count) : 0;
    return { mean: this.#sum / count, standardError };
  }
}

/** What the paths of one policy and forecaster add up to. It does not grow with their number. */
export class Tally {
  readonly #metrics: readonly Metric[];
  readonly #demandNodes: number;
  readonly #byStage: readonly RunningMean[][];
  readonly #cost = new RunningMean();
  readonly #bullwhip = new RunningMean();
  readonly #fill = new RunningMean();

  constructor(chain: SupplyChain, metrics: readonly Metric[]) {
    this.#metrics = metrics;
    this.#demandNodes = chain.demandNodes().length;
    this.#byStage = chain.echelons.map(() => metrics.map(() => new RunningMean()));
  }

  add(run: ChainRun): void {
    run.echelons.forEach((echelon, stage) => {
      for (const [place, metric] of this.#metrics.entries())
        this.#byStage[stage][place].add(measured(metric, echelon, run));
    });
    this.#cost.add(run.totalCost);
    this.#bullwhip.add(run.cumulativeBullwhip);
    this.#fill.add(mean(run.echelons.slice(0, this.#demandNodes).map(({ fillRate }) => fillRate)));
  }

  metric(stage: number, place: number): Estimate {
    return this.#byStage[stage][place].estimate();
  }

  overall(): Record<"totalCost" | "cumulativeBullwhip" | "fillRate", Estimate> {
    return {
      totalCost: this.#cost.estimate(),
      cumulativeBullwhip: this.#bullwhip.estimate(),
      fillRate: this.#fill.estimate(),
    };
  }
}
