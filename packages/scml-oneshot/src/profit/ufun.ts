import { floorDivide, HaggleError } from "@haggle/core";
import type { UtilityFunction } from "@haggle/preferences";
import type { Contract } from "@haggle/world";
import type { Offer } from "../agenda.js";
import {
  type Aggregates,
  type LimitOptions,
  parseAggregates,
  parseLimitRequest,
  requireUnits,
} from "./arguments.js";
import { bestDeals } from "./best-deals.js";
import {
  type Deals,
  dealsFromContracts,
  dealsFromOffers,
  distinctOffers,
  type Offers,
} from "./deals.js";
import { type SearchSide, searchLimit, type UFunLimit } from "./limits.js";
import { type OneShotUFunOptions, parseUFunOptions, type Side, type UFunSpec } from "./options.js";
import { breachLevel, computeProfit, type Lot, type ProfitTerms, pooled } from "./profit.js";

/** Keeps walking away just below a deal that changes nothing. */
const RESERVE_MARGIN = 0.001;
const FLAT_RANGE = 1e-12;

/** Lets terms that are known to be valid skip the checks at the door. */
class Checked {
  constructor(readonly spec: UFunSpec) {}
}

export function ufunFrom(spec: UFunSpec): OneShotUFun {
  return new OneShotUFun(new Checked(spec) as never);
}

/** A factory's profit for one day, as a function of the deals that it makes. */
export class OneShotUFun implements UtilityFunction<Offer> {
  readonly #spec: UFunSpec;
  #best: number | undefined;
  #worst: number | undefined;

  constructor(options: OneShotUFunOptions) {
    this.#spec = options instanceof Checked ? options.spec : parseUFunOptions(options);
  }

  /** The profit with no deals, less a thousandth. */
  get reservedValue(): number {
    return this.#scale(this.itemizeOffers([]).profit - RESERVE_MARGIN);
  }

  /** The utility of the best limit. */
  get maxUtility(): number {
    return this.#scale(this.#maxProfit);
  }

  /** The utility of the worst limit. */
  get minUtility(): number {
    return this.#scale(this.#minProfit);
  }

  /** The utility of this offer alone; `-Infinity` in the middle, where it could be of either side. */
  evaluate(offer: Offer | null): number {
    if (offer === null) return this.reservedValue;
    return this.#spec.role === "middle" ? -Infinity : this.fromOffers([offer]);
  }

  /**
   * The utility of agreeing to all of these offers. `outputs[i]` is true if offer `i` is a sale;
   * only a middle factory with a plain list needs it.
   */
  fromOffers(offers: Offers, outputs?: readonly boolean[]): number {
    return this.#scale(this.itemizeOffers(offers, outputs).profit);
  }

  /** The utility of these contracts. Voided ones are skipped, and exogenous ones count once. */
  fromContracts(contracts: Iterable<Contract<Offer>>): number {
    return this.#scale(this.itemizeContracts(contracts).profit);
  }

  /** The utility of one purchase and one sale, each at its mean price. */
  fromAggregates(aggregates: Aggregates): number {
    return this.#scale(this.itemizeAggregates(aggregates).profit);
  }

  /** The terms behind `fromOffers`, always in money. */
  itemizeOffers(offers: Offers, outputs?: readonly boolean[]): ProfitTerms {
    return this.#itemize(dealsFromOffers(this.#spec, offers, outputs));
  }

  /** The terms behind `fromContracts`, always in money. */
  itemizeContracts(contracts: Iterable<Contract<Offer>>): ProfitTerms {
    return this.#itemize(dealsFromContracts(this.#spec, contracts));
  }

  /** The terms behind `fromAggregates`, always in money. */
  itemizeAggregates(aggregates: Aggregates): ProfitTerms {
    const { inputQuantity, inputTotal, outputQuantity, outputTotal } = parseAggregates(aggregates);
    return this.#itemize({
      purchases: [pooled(inputQuantity, inputTotal)],
      sales: [pooled(outputQuantity, outputTotal)],
    });
  }

  /**
   * The offers that it pays best to accept, without trying every subset. It is exact unless cash
   * limits production or a penalty scale is `null`. Offers for other days are never among them.
   */
  bestSubset(offers: ReadonlyMap<string, Offer | null>): Map<string, Offer> {
    const copies = distinctOffers(offers);
    const { purchases, sales } = bestDeals(
      dealsFromOffers(this.#spec, copies),
      this.#spec.conditions.nLines,
      (deals) => this.#itemize(deals).profit,
    );
    const chosen = new Set([...purchases, ...sales]);
    return new Map([...copies].filter(([, offer]) => chosen.has(offer)));
  }

  /** The best day, buying at the lowest price and selling at the highest; or the worst, the reverse. */
  findLimit(best: boolean, options: LimitOptions = {}): UFunLimit {
    const limit = this.#search(best, parseLimitRequest(best, options));
    return { ...limit, utility: this.#scale(limit.utility) };
  }

  /** The worst offer and the best in one negotiation. A quantity of 0 stands for no deal. */
  extremeOutcomes(): [worst: Offer, best: Offer] {
    const { role, day: time } = this.#spec;
    if (role === "middle") {
      throw new HaggleError(
        "ufun/side",
        "A middle factory has no best single offer: use findLimit.",
      );
    }
    const sells = role === "first";
    const one = { nInputNegotiations: sells ? 0 : 1, nOutputNegotiations: sells ? 1 : 0 };
    const extreme = (best: boolean): Offer => {
      const limit = this.#search(best, one);
      const quantity = sells ? limit.outputQuantity : limit.inputQuantity;
      return { quantity, time, unitPrice: sells ? limit.outputPrice : limit.inputPrice };
    };
    return [extreme(false), extreme(true)];
  }

  /** The range of utility over the offers of one negotiation. */
  minmax(): [min: number, max: number] {
    const [worst, best] = this.extremeOutcomes();
    return [this.evaluate(worst), this.evaluate(best)];
  }

  /** The share of its sales that the factory could not make, having negotiated these units. */
  breachLevel(bought: number, sold: number): number {
    requireUnits(bought, sold);
    const { conditions, input, output } = this.#spec;
    return breachLevel(conditions, bought + unitsIn(input.secured), sold + unitsIn(output.secured));
  }

  /** Whether `breachLevel` is above 0. */
  isBreach(bought: number, sold: number): boolean {
    return this.breachLevel(bought, sold) > 0;
  }

  /** The league's rough test of a buying price. It compares money with an unscaled rate. */
  okToBuyAt(unitPrice: number): boolean {
    const { perishable, role, conditions: day } = this.#spec;
    if (!perishable || role !== "last") return true;
    if (day.exogenousOutputQuantity < 1) return false;
    const salePrice = floorDivide(day.exogenousOutputPrice, day.exogenousOutputQuantity);
    return unitPrice + day.productionCost - salePrice < day.shortfallPenalty;
  }

  /** The league's rough test of a selling price. It compares money with an unscaled rate. */
  okToSellAt(unitPrice: number): boolean {
    const { perishable, role, conditions: day } = this.#spec;
    if (!perishable || role !== "first") return true;
    return day.exogenousInputQuantity >= 1 && day.productionCost - unitPrice < day.disposalCost;
  }

  /** This function scaled so that its worst limit is 0 and its best 1; all 1 if they are equal. */
  normalize(): OneShotUFun {
    return ufunFrom({ ...this.#spec, normalized: true });
  }

  /**
   * This function with the contracts signed so far for today counted in, and the negotiations
   * that have finished left out of its limits. Outside a world there are none.
   */
  withSignedContracts(): OneShotUFun {
    return ufunFrom({ ...this.#spec, ...this.#spec.progress?.() });
  }

  get #maxProfit(): number {
    this.#best ??= this.#search(true, {}).utility;
    return this.#best;
  }

  get #minProfit(): number {
    this.#worst ??= this.#search(false, {}).utility;
    return this.#worst;
  }

  #scale(profit: number): number {
    if (!this.#spec.normalized) return profit;
    const range = this.#maxProfit - this.#minProfit;
    return range < FLAT_RANGE ? 1 : (profit - this.#minProfit) / range;
  }

  /** Signed contracts go first, as they do in the settlement. */
  #itemize({ purchases, sales }: Deals): ProfitTerms {
    const { conditions, input, output } = this.#spec;
    return computeProfit(
      conditions,
      input.secured.length ? input.secured.concat(purchases) : purchases,
      output.secured.length ? output.secured.concat(sales) : sales,
    );
  }

  #search(best: boolean, options: LimitOptions): UFunLimit {
    const { conditions, input, output } = this.#spec;
    return searchLimit(conditions, {
      best,
      bruteForce: options.bruteForce ?? false,
      input: searchSide(
        "input",
        input,
        best ? "min" : "max",
        options.nInputNegotiations,
        options.securedInput,
      ),
      output: searchSide(
        "output",
        output,
        best ? "max" : "min",
        options.nOutputNegotiations,
        options.securedOutput,
      ),
    });
  }
}

function searchSide(
  name: "input" | "output",
  { agenda, nNegotiations, secured }: Side,
  price: "min" | "max",
  count: number = nNegotiations,
  extra: Lot = pooled(0, 0),
): SearchSide {
  if (count > 0 && !agenda) {
    throw new HaggleError("ufun/agenda", `Limits need the range of offers: pass ${name}Agenda.`);
  }
  const value = secured.reduce((total, lot) => total + lot.quantity * lot.unitPrice, 0);
  return {
    most: count * (agenda?.quantity.max ?? 0),
    unitPrice: agenda?.unitPrice[price] ?? 0,
    secured: [extra, pooled(unitsIn(secured), value)].filter((lot) => lot.quantity > 0),
  };
}

function unitsIn(lots: readonly Lot[]): number {
  return lots.reduce((total, lot) => total + lot.quantity, 0);
}
