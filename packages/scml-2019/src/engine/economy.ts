import type { EventBus } from "@haggle/bus";
import { didYouMean, HaggleError, show } from "@haggle/core";
import { BulletinBoard, type EngineContext, type Seat } from "@haggle/world";
import type { SCML2019Agent } from "../agent/agent.js";
import type { FactoryManager } from "../agent/roles.js";
import type { FinancialReport, MarketStats, SCML2019Event } from "../events.js";
import { Holdings } from "../factory/holdings.js";
import { Plant } from "../factory/plant.js";
import { recipesOf } from "../factory/recipe.js";
import type { Marketplace } from "../market/cfp.js";
import { CFPBoard } from "../market/cfp-board.js";
import { RULES, type Rules } from "../rules.js";
import { type Catalog, catalogOf, deepFrozen } from "../scenario/catalog.js";
import { LIMITS } from "../scenario/limits.js";
import type { PlantSpec } from "../scenario/production.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Settings } from "../scenario/settings.js";
import { Bank } from "./bank.js";
import { Contracts } from "./contracts.js";
import { Insurer } from "./insurer.js";
import { Ledger } from "./ledger.js";
import { Negotiations } from "./negotiations.js";
import { Party, type Role } from "./party.js";

const NO_PLANT: PlantSpec = { wallet: 0, storage: [], maxStorage: null, profiles: [] };

/** Everything in a world, for the rules to work on. */
export class Economy {
  day = 0;
  readonly bus: EventBus<SCML2019Event>;
  readonly settings: Settings;
  readonly rules: Rules;
  readonly catalog: Catalog;
  readonly nProducts: number;
  readonly marketplace: Marketplace;

  readonly managers: readonly Party[];
  readonly miners: readonly Party[];
  readonly consumers: readonly Party[];
  /** The three lists, one after another. */
  readonly parties: readonly Party[];

  readonly board = new BulletinBoard<FinancialReport>();
  readonly cfps = new CFPBoard();
  readonly ledger: Ledger;
  readonly bank = new Bank(this);
  readonly insurer = new Insurer(this);
  readonly contracts = new Contracts(this);
  readonly negotiations = new Negotiations(this);

  /** Today's counts, today's deliveries by product, and the counts of the days that are over. */
  today = noStats();
  trade: { quantity: number; money: number }[] = [];
  readonly stats: MarketStats[] = [];

  readonly #byId: ReadonlyMap<string, Party>;
  readonly #scoresAreRelative: boolean;
  #nesting = 0;

  constructor(
    readonly scenario: Scenario,
    { bus, seats, residents }: EngineContext<SCML2019Event, FactoryManager>,
  ) {
    this.bus = bus;
    this.settings = deepFrozen(structuredClone(scenario.settings));
    this.rules = RULES[scenario.rules];
    this.catalog = catalogOf(scenario);
    this.nProducts = scenario.products.length;
    const { moneyResolution } = this.settings;
    this.marketplace = Object.freeze({ nProducts: this.nProducts, moneyResolution });
    this.ledger = new Ledger(this);

    const nMiners = scenario.miners.length;
    this.managers = seats.map((seat, at) => this.#enrol(seat, "manager", scenario.factories[at]));
    this.miners = residents.slice(0, nMiners).map((seat) => this.#enrol(seat, "miner"));
    this.consumers = residents.slice(nMiners).map((seat) => this.#enrol(seat, "consumer"));
    this.parties = [...this.managers, ...this.miners, ...this.consumers];
    this.#byId = new Map(this.parties.map((party) => [party.id, party]));
    this.#scoresAreRelative = scenario.factories.every(({ wallet }) => wallet > 0);
  }

  party(id: string): Party {
    const party = this.#byId.get(id);
    if (party) return party;
    const hint = didYouMean(String(id), [...this.#byId.keys()]);
    throw new HaggleError("awi/agent", `There is no agent ${show(id)}.${hint}`);
  }

  priceOf(product: number): number {
    return this.catalog.products[product].catalogPrice ?? this.settings.defaultPrice;
  }

  scoreOf({ holdings, initialWallet }: Party): number {
    const gain = holdings.balance + holdings.hiddenMoney - initialWallet;
    return this.#scoresAreRelative ? gain / initialWallet : gain;
  }

  openDay(day: number): void {
    this.day = day;
    this.trade = this.catalog.products.map(() => ({ quantity: 0, money: 0 }));
    this.contracts.executing = false;
  }

  closeDay(): void {
    this.stats.push(Object.freeze(this.today));
    this.today = noStats();
    this.contracts.signed.delete(this.day);
    for (const party of this.parties) party.endDay();
  }

  /** Does an agent's action, in which other agents' callbacks may act in their turn. */
  nested<T>(action: () => T): T {
    if (this.#nesting >= LIMITS.nesting) {
      throw new HaggleError(
        "awi/nesting",
        `Actions and the callbacks that they set off are nested ${LIMITS.nesting} deep. Do this in step() instead.`,
      );
    }
    this.#nesting++;
    try {
      return action();
    } finally {
      this.#nesting--;
    }
  }

  #enrol(seat: Seat, role: Role, { wallet, storage, maxStorage, profiles } = NO_PLANT): Party {
    const holdings = new Holdings(this.nProducts, wallet, storage, maxStorage ?? Infinity);
    const recipes = recipesOf(profiles, this.catalog.processes, this.rules);
    const plant = new Plant(holdings, recipes, this.rules);
    return new Party(seat as Seat<SCML2019Agent>, role, holdings, plant);
  }
}

export function noStats(): { -readonly [Name in keyof MarketStats]: number } {
  return {
    cfps: 0,
    negotiations: 0,
    contractsSigned: 0,
    contractsCancelled: 0,
    contractsExecuted: 0,
    contractsBreached: 0,
    contractsNullified: 0,
    productionFailures: 0,
    bankruptcies: 0,
    turnover: 0,
  };
}
