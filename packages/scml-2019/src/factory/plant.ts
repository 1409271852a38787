import type { Rules } from "../rules.js";
import type { Holdings } from "./holdings.js";
import { type Job, JobTable, readJob, refuseJob, type ScheduledJob } from "./job-table.js";
import { type Lot, NO_LOTS, type Recipe } from "./recipe.js";

/** What a line is working on. */
export interface Run {
  readonly profile: number;
  readonly firstDay: number;
  /** It slips by a day for each day of pause. */
  lastDay: number;
  /** The days of work done. */
  tick: number;
  paused: boolean;
}

/** What a run lacked on the day that it failed. */
export interface ProductionFailure {
  readonly line: number;
  readonly profile: number;
  readonly missingMoney: number;
  readonly missingSpace: number;
  /** Each with the whole quantity that was required. */
  readonly missingInputs: readonly Lot[];
}

/** One day of one busy line. */
export interface ProductionReport {
  readonly line: number;
  readonly profile: number;
  /** Whether it was the run's first day, and its last, even if that day failed. */
  readonly started: boolean;
  readonly finished: boolean;
  /** Whether a stop job ended it. */
  readonly stopped: boolean;
  readonly paused: boolean;
  /** The money spent, and the goods made or, with a negative quantity, used. */
  readonly cost: number;
  readonly changes: readonly Lot[];
  readonly failure: ProductionFailure | null;
}

/** A factory's lines and their jobs, working on its holdings. */
export class Plant {
  /** The next day to work. */
  day = 0;
  readonly jobs = new JobTable();
  /** By line. */
  readonly runs: (Run | null)[];
  readonly #holdings: Holdings;
  readonly #rules: Rules;
  readonly #checked: boolean;

  /** Unless it is `checked`, a run goes on whatever it lacks, as in a forecast. */
  constructor(
    holdings: Holdings,
    readonly recipes: readonly Recipe[],
    rules: Rules,
    checked = true,
  ) {
    const nLines = recipes.reduce((most, { profile }) => Math.max(most, profile.line + 1), 0);
    this.runs = new Array<Run | null>(nLines).fill(null);
    this.#holdings = holdings;
    this.#rules = rules;
    this.#checked = checked;
  }

  /** Enters a job, or throws the reason why it cannot be. */
  schedule(given: Job, lastDay = Infinity): void {
    const job = readJob(given, this.recipes, this.runs.length);
    const { time, line } = job;
    if (time < this.day - 1) refuseJob(`day ${time} has passed`);
    if (time > lastDay) refuseJob(`its time is ${time}, but the last day is ${lastDay}`);
    const waiting = this.jobs.add(job);
    if (waiting)
      refuseJob(
        `line ${line} already has a ${waiting.action} job on day ${time}. Pass override to replace it`,
      );
  }

  /** Works one day, line by line, each seeing what the earlier ones did. */
  step(): ProductionReport[] {
    const jobs = this.jobs.take(this.day);
    const reports: ProductionReport[] = [];
    const setAside: Lot[] = [];
    for (let line = 0; line < this.runs.length; line++) {
      const job = jobs[line];
      if (this.runs[line] || job?.action === "run") reports.push(this.#work(line, job, setAside));
    }
    for (const { product, quantity } of setAside) this.#holdings.addStock(product, quantity);
    this.day++;
    return reports;
  }

  #work(line: number, job: ScheduledJob | undefined, setAside: Lot[]): ProductionReport {
    let cost = job ? this.#obey(job) : 0;
    const run = this.runs[line] as Run;
    const recipe = this.recipes[run.profile];
    const { profile, paused } = run;
    const stopped = job?.action === "stop";
    let changes = NO_LOTS;
    if (paused) {
      cost += recipe.profile.runningPauseCost;
      run.lastDay++;
    } else if (!stopped) {
      if (run.tick === 0) cost += recipe.profile.cost;
      changes = recipe.changesAt(run.tick++);
    }
    if (this.#rules.ticksGoUnchecked && cost === 0 && sumOf(changes) === 0) changes = NO_LOTS;

    const finished = run.lastDay === this.day;
    const failure = this.#checked ? this.#shortage(line, profile, cost, changes) : null;
    if (failure) {
      cost = 0;
      changes = NO_LOTS;
    }
    this.#holdings.wallet -= cost;
    for (const { product, quantity } of changes) this.#holdings.addStock(product, quantity);
    if (finished && !stopped && !failure) {
      const last = recipe.changesAt(run.tick);
      setAside.push(...last);
      changes = [...changes, ...last];
    }
    if (finished || failure) this.runs[line] = null;
    const started = run.firstDay === this.day;
    return { line, profile, started, finished, stopped, paused, cost, changes, failure };
  }

  /** Applies a job to its line, and returns what that costs. */
  #obey({ action, line, profile, override }: ScheduledJob): number {
    const run = this.runs[line];
    const costs = run && this.recipes[run.profile].profile;
    const cancelling = costs && !this.#rules.stoppingIsFree ? costs.cancellationCost : 0;
    if (profile !== null) {
      if (run && !override) return 0;
      const lastDay = this.day + this.recipes[profile].profile.nSteps - 1;
      this.runs[line] = { profile, firstDay: this.day, lastDay, tick: 0, paused: false };
      return cancelling;
    }
    if (!run || !costs) return 0;
    const wasPaused = run.paused;
    run.paused = action === "pause";
    if (action === "pause") return wasPaused ? 0 : costs.initialPauseCost;
    if (action === "resume") return costs.resumptionCost;
    run.lastDay = this.day;
    return cancelling;
  }

  #shortage(
    line: number,
    profile: number,
    cost: number,
    changes: readonly Lot[],
  ): ProductionFailure | null {
    const { stock, stored, maxStorage } = this.#holdings;
    const missingMoney = cost > 0 ? this.#holdings.shortfall(cost) : 0;
    const missingInputs: Lot[] = [];
    let made = 0;
    for (const { product, quantity } of changes) {
      if (quantity > 0) made += quantity;
      else if (stock[product] < -quantity) missingInputs.push({ product, quantity: -quantity });
    }
    const missingSpace = made > 0 ? Math.max(0, made - (maxStorage - stored)) : 0;
    if (missingMoney === 0 && missingSpace === 0 && missingInputs.length === 0) return null;
    return { line, profile, missingMoney, missingSpace, missingInputs };
  }
}

function sumOf(lots: readonly Lot[]): number {
  return lots.reduce((sum, { quantity }) => sum + quantity, 0);
}
