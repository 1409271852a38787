import type { Seat } from "@haggle/world";
import type { Offer } from "../agenda.js";
import type { OneShotAgent } from "../agent/agent.js";
import type { Role } from "../profit/options.js";
import type { Conditions } from "../profit/profit.js";
import type { FactorySpec } from "../scenario/scenario.js";
import { Book } from "./book.js";
import type { Link } from "./link.js";
import type { Market } from "./market.js";

/** The part of an agent that follows the day's negotiations as a whole. */
export interface NegotiationFollower {
  reset(partners: readonly string[]): void;
  finish(partner: string): void;
}

/** An offer in one of a seat's negotiations. */
export interface Move {
  readonly partner: string;
  readonly offer: Offer;
  /** Whether the seat made it. */
  readonly own: boolean;
  readonly step: number;
}

/** The world's own record of one factory. No agent can reach it. */
export class Factory {
  readonly id: string;
  readonly level: number;
  readonly role: Role;
  readonly sales: Book;
  readonly supplies: Book;
  /** To every factory of the levels on either side, by its id. */
  readonly links = new Map<string, Link>();
  readonly followers: NegotiationFollower[] = [];
  /** Hears every offer in its negotiations, its own too, as it goes on the table. */
  offerWatcher: ((move: Move) => void) | undefined;
  /** The links with a negotiation today, in the order that those were opened. */
  today: Link[] = [];
  /** The link on which its agent was last asked, which is nearly always the one that it asks about. */
  latest: Link | undefined;

  /** The sum of its daily profits. */
  earned = 0;
  inventory = 0;
  bankrupt = false;
  breachDays = 0;
  breachLevelSum = 0;

  /** Today's exogenous contracts. The prices are totals. */
  exogenousInputQuantity = 0;
  exogenousInputPrice = 0;
  exogenousOutputQuantity = 0;
  exogenousOutputPrice = 0;

  constructor(
    readonly seat: Seat<OneShotAgent>,
    readonly spec: FactorySpec,
    readonly market: Market,
  ) {
    this.id = seat.id;
    this.level = spec.level;
    this.role = spec.level === 0 ? "first" : spec.level === market.nLevels - 1 ? "last" : "middle";
    this.sales = new Book(market.scenario.nDays);
    this.supplies = new Book(market.scenario.nDays);
  }

  get balance(): number {
    return this.earned + this.spec.initialBalance;
  }

  /** The balance over the starting balance, or the balance itself if it started at 0. */
  get score(): number {
    return this.balance / (this.spec.initialBalance || 1);
  }

  get neededSales(): number {
    return this.role === "last" ? 0 : this.#capped(this.#surplus);
  }

  get neededSupplies(): number {
    return this.role === "first" ? 0 : this.#capped(0 - this.#surplus);
  }

  /** What perishes is of no use beyond a day's production. */
  #capped(need: number): number {
    return this.market.settings.perishable ? Math.min(this.spec.nLines, need) : need;
  }

  /** The input at hand today, less the output owed. */
  get #surplus(): number {
    const { day } = this.market;
    const inflow = this.exogenousInputQuantity + this.inventory + this.supplies.unitsOn(day);
    return inflow - this.sales.unitsOn(day) - this.exogenousOutputQuantity;
  }

  /** What today's profit depends on. None of it changes between the morning and the settlement. */
  conditions(): Conditions {
    const { spec, market } = this;
    const inputScale = market.penaltyScale(this.level);
    return {
      nLines: spec.nLines,
      productionCost: spec.productionCost,
      balance: this.balance,
      inventory: this.inventory,
      exogenousInputQuantity: this.exogenousInputQuantity,
      exogenousInputPrice: this.exogenousInputPrice,
      exogenousOutputQuantity: this.exogenousOutputQuantity,
      exogenousOutputPrice: this.exogenousOutputPrice,
      disposalCost: spec.disposalCost.daily[market.day],
      storageCost: spec.storageCost.daily[market.day],
      shortfallPenalty: spec.shortfallPenalty.daily[market.day],
      inputScale,
      outputScale: market.penaltyScale(this.level + 1),
      storageScale: inputScale,
      cashLimitForgetsProduction: market.rules.cashLimitForgetsProduction,
    };
  }
}
