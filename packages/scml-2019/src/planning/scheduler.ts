import { HaggleError, show, validate } from "@haggle/core";
import { z } from "zod";
import type { Prospect } from "../agent/awi/awi.js";
import type { FactoryManager } from "../agent/roles.js";
import type { Job } from "../factory/job-table.js";
import { productSchema } from "../scenario/production.js";
import { type Maker, type Supply, suppliesOf } from "./makers.js";
import type { FactorySimulator } from "./simulator.js";
import { findSlot, STRATEGIES } from "./slots.js";

const tacticsSchema = z.strictObject({
  strategy: z.enum(STRATEGIES).default("latest"),
  /** Whether an input that the factory can make is made, rather than bought. */
  makeInputs: z.boolean().default(true),
  /** A purchase is taken to be insured if its rate over its value is below this. */
  maxInsurancePremium: z.union([z.number().min(0), z.literal(Infinity)]).default(0.1),
});

const optionsSchema = tacticsSchema.extend({
  /** The manager's id, which tells its sales from its purchases. */
  id: z.string(),
  products: z.array(productSchema).readonly(),
  transportationDelay: z.int().min(0).default(0),
  insuranceRate: z
    .custom<(contract: Prospect) => number | null>((value) => typeof value === "function")
    .optional(),
});

export type SchedulerTactics = z.input<typeof tacticsSchema>;
/** What a `GreedyScheduler` knows of the market, and how it places jobs. */
export type SchedulerOptions = z.input<typeof optionsSchema>;

/** An input that a scheduled run needs. */
export interface ProductionNeed {
  readonly product: number;
  /** The day for which to buy it. */
  readonly step: number;
  readonly quantityToBuy: number;
  readonly quantityInStorage: number;
  /** What the forecast has been charged for it. */
  readonly cost: number;
}

/** What it takes to keep some contracts. */
export interface Schedule {
  readonly valid: boolean;
  readonly jobs: readonly Job[];
  readonly needs: readonly ProductionNeed[];
  /** `-Infinity` unless it is valid. */
  readonly finalBalance: number;
}

/** A schedule in the making. */
interface Plan {
  readonly start: number;
  readonly jobs: Job[];
  readonly needs: ProductionNeed[];
  /** How many more runs may be tried in vain, for want of the inputs made for them. */
  patience: number;
}

const PATIENCE = 20;
const INVALID: Schedule = Object.freeze({
  valid: false,
  jobs: [],
  needs: [],
  finalBalance: -Infinity,
});

/** Fits contracts into a simulator one run at a time, each on the cheapest line that has room. */
export class GreedyScheduler {
  readonly #simulator: FactorySimulator;
  readonly #options: z.output<typeof optionsSchema>;
  readonly #supplies: readonly (Supply | undefined)[];

  constructor(simulator: FactorySimulator, options: SchedulerOptions) {
    const subject = "scheduler options";
    this.#simulator = simulator;
    this.#options = validate(optionsSchema, options, { code: "scheduler/options", subject });
    const { products, makeInputs } = this.#options;
    if (products.length < simulator.nProducts) {
      const problem = `the factory has ${simulator.nProducts} products, and products lists ${products.length}`;
      throw new HaggleError("scheduler/options", `Invalid ${subject}: ${problem}.`);
    }
    this.#supplies = suppliesOf(simulator.equipment.recipes, products, makeInputs);
  }

  /** A scheduler on a manager's own simulator, for the world that it is in. */
  static of(manager: FactoryManager, tactics: SchedulerTactics = {}): GreedyScheduler {
    const { id, awi, simulator } = manager;
    return new GreedyScheduler(simulator, {
      ...tactics,
      id,
      products: awi.products,
      transportationDelay: awi.settings.transportationDelay,
      insuranceRate: (contract) => awi.evaluateInsurance(contract),
    });
  }

  /**
   * Books contracts in the order of their days, with nothing done or bought before `startAt`. A
   * valid schedule stays in the simulator, and an invalid one leaves no trace.
   */
  schedule(contracts: readonly Prospect[], startAt = 0): Schedule {
    const simulator = this.#simulator;
    const start = Math.max(simulator.fixedBefore, startAt);
    const plan: Plan = { start, jobs: [], needs: [], patience: PATIENCE };
    const inOrder =
      contracts.length < 2
        ? contracts
        : contracts.toSorted((a, b) => a.agreement.time - b.agreement.time);
    if (!simulator.transaction(() => inOrder.every((each) => this.#book(each, plan))))
      return INVALID;
    return {
      valid: true,
      jobs: plan.jobs,
      needs: plan.needs,
      finalBalance: simulator.finalBalance,
    };
  }

  #book(contract: Prospect, plan: Plan): boolean {
    const { id } = this.#options;
    const { seller, buyer, agreement } = contract;
    if (seller !== id && buyer !== id) {
      const message = `${show(id)} is no party to the contract between ${show(seller)} and ${show(buyer)}.`;
      throw new HaggleError("scheduler/contract", message);
    }
    if (agreement.time < plan.start || agreement.time >= this.#simulator.nSteps) return false;
    return buyer === id ? this.#buy(contract) : this.#sell(contract, plan);
  }

  #buy(contract: Prospect): boolean {
    const simulator = this.#simulator;
    const { transportationDelay: delay, insuranceRate, maxInsurancePremium } = this.#options;
    const { time, quantity, unitPrice } = contract.agreement;
    const price = quantity * unitPrice;
    // Goods that travel come in at the end of their day.
    const arrival = Math.min(time + delay, simulator.nSteps - 1);
    if (!simulator.pay(price, time) || !simulator.transportTo(contract.product, quantity, arrival))
      return false;
    const rate = price > 0 ? (insuranceRate?.(contract) ?? null) : null;
    if (rate !== null && rate / price < maxInsurancePremium) simulator.pay(rate, time);
    return true;
  }

  #sell({ product, agreement }: Prospect, plan: Plan): boolean {
    const simulator = this.#simulator;
    const { time, quantity, unitPrice } = agreement;
    const firstNeed = plan.needs.length;
    const lacking = quantity - simulator.spareStock(product, time);
    return (
      this.#produce(product, lacking, time - this.#options.transportationDelay, plan) &&
      simulator.sell(product, quantity, quantity * unitPrice, time) &&
      plan.needs.slice(firstNeed).every(({ cost, step }) => simulator.pay(cost, step))
    );
  }

  /** Adds runs until so many more units are there on the morning of `deadline`. */
  #produce(product: number, quantity: number, deadline: number, plan: Plan): boolean {
    if (quantity <= 0) return true;
    const supply = this.#supplies[product];
    const window = deadline - plan.start;
    if (!supply || supply.days > window) return false;
    if (quantity * supply.work > window * this.#simulator.nLines) return false;
    for (let lacking = quantity; lacking > 0; ) {
      const maker = supply.makers.find((each) => this.#addRun(each, deadline, plan));
      if (!maker) return false;
      lacking -= maker.quantity;
    }
    return true;
  }

  #addRun(maker: Maker, deadline: number, plan: Plan): boolean {
    const simulator = this.#simulator;
    const { strategy, transportationDelay } = this.#options;
    const { line, nSteps } = maker.recipe.profile;
    let first = plan.start;
    for (const { tick } of maker.bought)
      first = Math.max(first, plan.start + transportationDelay + 1 - tick);
    for (const { product, tick } of strategy === "latest" ? [] : maker.made)
      first = Math.max(first, plan.start + 1 + (this.#supplies[product] as Supply).days - tick);
    const time = findSlot(simulator.lines[line], first, deadline - maker.days, nSteps, strategy);
    if (time < 0) return false;
    if (maker.made.length === 0) return this.#bookRun(maker, time, plan);
    if (plan.patience === 0) return false;

    const [nJobs, nNeeds] = [plan.jobs.length, plan.needs.length];
    if (simulator.transaction(() => this.#bookRun(maker, time, plan))) return true;
    plan.jobs.length = nJobs;
    plan.needs.length = nNeeds;
    plan.patience = Math.max(0, plan.patience - 1);
    return false;
  }

  #bookRun({ recipe, bought, made }: Maker, time: number, plan: Plan): boolean {
    const simulator = this.#simulator;
    const { products, transportationDelay } = this.#options;
    const lastDay = simulator.nSteps - 1;
    const inStock = (product: number, day: number): number =>
      Math.max(0, simulator.spareStock(product, Math.min(day, lastDay)));
    const needs = bought.map(({ product, quantity, tick }) => {
      // The league's cushion: stock counts only beyond what one run takes.
      const spare = Math.max(0, inStock(product, time + tick - 1) - quantity);
      const quantityToBuy = Math.max(0, quantity - spare);
      const step = Math.min(time + tick - 1 - transportationDelay, lastDay);
      const cost = quantityToBuy * (products[product].catalogPrice ?? 0);
      return { product, step, quantityToBuy, quantityInStorage: quantity - quantityToBuy, cost };
    });
    const lacking = made.map(
      ({ product, quantity, tick }) => quantity - inStock(product, time + tick),
    );
    const job: Job = { action: "run", profile: recipe.index, time };
    if (!simulator.schedule(job)) return false;
    plan.jobs.push(job);
    plan.needs.push(...needs);
    return made.every(({ product, tick }, at) =>
      this.#produce(product, lacking[at], time + tick, plan),
    );
  }
}
