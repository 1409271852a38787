import { HaggleError } from "@haggle/core";
import type { Agenda } from "../../agenda.js";
import type { Factory } from "../../engine/factory.js";
import { WorldView } from "./world-view.js";

/** What is fixed about a factory. Its daily rates are drawn from these means and deviations. */
export interface Profile {
  /** Of producing one unit. */
  readonly cost: number;
  readonly nLines: number;
  readonly level: number;
  readonly disposalCostMean: number;
  readonly disposalCostDev: number;
  readonly storageCostMean: number;
  readonly storageCostDev: number;
  readonly shortfallPenaltyMean: number;
  readonly shortfallPenaltyDev: number;
}

/** The part of the AWI about the agent's own factory, and its day as it stood this morning. */
export abstract class FactoryView extends WorldView {
  readonly profile: Profile;
  readonly level: number;
  /** The most units that it can make in a day. */
  readonly nLines: number;
  readonly isFirstLevel: boolean;
  readonly isMiddleLevel: boolean;
  readonly isLastLevel: boolean;
  readonly myInputProduct: number;
  readonly myOutputProduct: number;
  /** Who sells its input, the bankrupt included. In the first level that is `SELLER`. */
  readonly mySuppliers: readonly string[];
  /** Who buys its output, the bankrupt included. In the last level that is `BUYER`. */
  readonly myConsumers: readonly string[];
  /** Its suppliers and then its consumers, without `SELLER` and `BUYER`. */
  readonly myPartners: readonly string[];
  /** The others in its level. */
  readonly myCompetitors: readonly string[];
  readonly nCompetitors: number;
  /** The factories that it could buy from, the bankrupt included. */
  readonly nInputNegotiations: number;
  /** The factories that it could sell to, the bankrupt included. */
  readonly nOutputNegotiations: number;
  readonly #factory: Factory;

  /** @internal */
  constructor(factory: Factory, factories: readonly Factory[]) {
    super(factory, factories);
    const { id, level, role, spec } = factory;
    this.#factory = factory;
    this.profile = {
      cost: spec.productionCost,
      nLines: spec.nLines,
      level,
      disposalCostMean: spec.disposalCost.mean,
      disposalCostDev: spec.disposalCost.dev,
      storageCostMean: spec.storageCost.mean,
      storageCostDev: spec.storageCost.dev,
      shortfallPenaltyMean: spec.shortfallPenalty.mean,
      shortfallPenaltyDev: spec.shortfallPenalty.dev,
    };
    this.level = this.myInputProduct = level;
    this.myOutputProduct = level + 1;
    this.nLines = spec.nLines;
    this.isFirstLevel = role === "first";
    this.isMiddleLevel = role === "middle";
    this.isLastLevel = role === "last";
    this.mySuppliers = [...this.allSuppliers[level]];
    this.myConsumers = [...this.allConsumers[level + 1]];
    this.myPartners = [...this.mySuppliers, ...this.myConsumers].filter(
      (other) => !this.isSystem(other),
    );
    this.myCompetitors = this.allConsumers[level].filter((other) => other !== id);
    this.nCompetitors = this.myCompetitors.length;
    this.nInputNegotiations = this.isFirstLevel ? 0 : this.mySuppliers.length;
    this.nOutputNegotiations = this.isLastLevel ? 0 : this.myConsumers.length;
  }

  get currentBalance(): number {
    return this.#factory.balance;
  }

  /** The balance over the starting balance. */
  get currentScore(): number {
    return this.#factory.score;
  }

  get currentInventory(): [input: number, output: number] {
    return [this.currentInventoryInput, this.currentInventoryOutput];
  }

  get currentInventoryInput(): number {
    return this.#factory.inventory;
  }

  /** Always 0: a factory makes only what it delivers. */
  get currentInventoryOutput(): number {
    return 0;
  }

  get currentExogenousInputQuantity(): number {
    return this.#factory.exogenousInputQuantity;
  }

  /** The total, not the price of a unit. */
  get currentExogenousInputPrice(): number {
    return this.#factory.exogenousInputPrice;
  }

  get currentExogenousOutputQuantity(): number {
    return this.#factory.exogenousOutputQuantity;
  }

  /** The total, not the price of a unit. */
  get currentExogenousOutputPrice(): number {
    return this.#factory.exogenousOutputPrice;
  }

  /** Today's rate for each unit of input thrown away. Multiply it by `penaltyMultiplier(true)`. */
  get currentDisposalCost(): number {
    return this.#factory.spec.disposalCost.daily[this.currentStep];
  }

  /** Today's rate for each unit of input stored. Multiply it by `penaltyMultiplier(true)`. */
  get currentStorageCost(): number {
    return this.#factory.spec.storageCost.daily[this.currentStep];
  }

  /** Today's rate for each unit sold but not made. Multiply it by `penaltyMultiplier(false)`. */
  get currentShortfallPenalty(): number {
    return this.#factory.spec.shortfallPenalty.daily[this.currentStep];
  }

  /** What turns a rate on the input, or the output, into money. The `unit` scale needs a price. */
  penaltyMultiplier(isInput: boolean, unitPrice?: number): number {
    const { market, level } = this.#factory;
    const scale = market.penaltyScale(isInput ? level : level + 1) ?? unitPrice;
    if (scale !== undefined) return scale;
    throw new HaggleError(
      "agent/unit-price",
      "Penalties here scale with the unit price: pass one to penaltyMultiplier.",
    );
  }

  /** What may be offered when buying, as in `currentInputIssues.unitPrice.min`. */
  get currentInputIssues(): Agenda {
    return this.#factory.market.agendas[this.#factory.level];
  }

  /** What may be offered when selling. */
  get currentOutputIssues(): Agenda {
    return this.#factory.market.agendas[this.#factory.level + 1];
  }

  /** The same as `currentInputIssues`: an agenda is an outcome space. */
  get currentInputOutcomeSpace(): Agenda {
    return this.currentInputIssues;
  }

  /** The same as `currentOutputIssues`. */
  get currentOutputOutcomeSpace(): Agenda {
    return this.currentOutputIssues;
  }
}
