import { roundHalfEven } from "@haggle/core";
import {
  type CFP,
  type Contract,
  consumptionProfile,
  FactoryManager,
  GreedyScheduler,
  type Negotiation,
  type Negotiator,
  type ProductionNeed,
  type Prospect,
  type Schedule,
  STRATEGIES,
} from "@haggle/scml-2019";
import { z } from "zod";
import { Appraiser, prospectOf } from "./appraiser.js";
import { PriceConceder, SHAPES, type Shape } from "./conceder.js";
import { Retrials } from "./retrials.js";
import { type Asking, ShoppingList } from "./shopping-list.js";
import { consumerValuation } from "./tastes.js";

const share = z.number().min(0).max(1);

const params = z.object({
  /** The weight that it gives to the hope that its other negotiations succeed. */
  optimism: share.default(0),
  nRetrials: z.int().min(0).max(1000).default(5),
  /** Whether it buys as a consumer does, or by its own forecast. */
  useConsumer: z.boolean().default(true),
  /** Whether it answers a call at once, or in its step. */
  reactive: z.boolean().default(true),
  signOnlyGuaranteed: z.boolean().default(false),
  /** At 1 it answers calls however short their notice. */
  riskiness: share.default(0),
  /** `null` insures at any rate. */
  maxInsurancePremium: z.number().min(0).nullable().default(0.1),
  /** The least gain for which it sells. `null` is no bound. */
  reservedValue: z.number().nullable().default(null),
  /** `random` is conceder, linear or boulware, with probabilities of a quarter, a quarter and a half. */
  shape: z.enum([...SHAPES, "random"]).default("boulware"),
  strategy: z.enum(STRATEGIES).default("latest"),
  makeInputs: z.boolean().default(true),
});

const INNER_CONSUMER = consumptionProfile({ product: 0 });

const WITH_SLACK: Asking = (wanted, ceiling) => ({
  quantity: { min: 1, max: Math.trunc(1.1 * wanted) },
  unitPrice: { min: Math.min(0.5, ceiling), max: ceiling },
});

/** Sells whatever it can schedule, and then calls for the inputs. */
export class GreedyFactoryManager extends FactoryManager<typeof params> {
  static readonly params: z.ZodType = params;

  readonly #shape = this.#drawShape();
  readonly #maxPremium = this.params.maxInsurancePremium ?? Infinity;
  readonly #margin = roundHalfEven(
    Math.max(this.params.nRetrials, this.awi.products.length) * (1 - this.params.riskiness),
  );
  readonly #retrials = new Retrials(this.awi, this.params.nRetrials);
  readonly #list = new ShoppingList(this.awi, this.params.useConsumer ? undefined : WITH_SLACK);
  /** Its negotiators for sales that are under way. */
  readonly #selling = new Map<CFP, PriceConceder>();
  readonly #scheduler = GreedyScheduler.of(this, {
    strategy: this.params.strategy,
    makeInputs: this.params.makeInputs,
    maxInsurancePremium: this.#maxPremium,
  });
  readonly #appraiser = new Appraiser(this, this.#scheduler, {
    reservedValue: this.params.reservedValue ?? -Infinity,
    optimism: this.params.optimism,
    startAt: () => this.#startAt(),
    hopes: (except) => this.#hopes(except),
  });

  override onNewCfp(cfp: CFP): void {
    if (this.params.reactive) this.#answer(cfp);
  }

  override step(): void {
    this.#list.turnPage();
    if (this.params.reactive) return;
    for (const cfp of this.awi.cfps({ isBuy: true, products: [...this.producing.keys()] })) {
      if (cfp.publisher !== this.id && this.#retrials.isNew(cfp)) this.#answer(cfp);
    }
  }

  override onRemoveCfp(cfp: CFP): void {
    this.#retrials.forget(cfp);
  }

  override respondToNegotiationRequest(cfp: CFP, partner: string): Negotiator | null {
    const wanted = this.#list.wantedUnder(cfp, partner);
    if (wanted === 0) return null;
    const valuation = this.params.useConsumer
      ? consumerValuation(INNER_CONSUMER, wanted, this.random)
      : this.#appraiser.valuation(cfp, partner);
    return new PriceConceder(cfp, valuation, this.#shape);
  }

  override onNegotiationSuccess(_: Contract, { cfp }: Negotiation): void {
    this.#selling.delete(cfp);
  }

  override onNegotiationFailure({ cfp }: Negotiation): void {
    if (this.#selling.delete(cfp) && this.#retrials.mayRetry(cfp)) this.#answer(cfp);
  }

  override signContract(contract: Contract): boolean {
    const { awi } = this;
    if (awi.isBankrupt(contract.seller) || awi.isBankrupt(contract.buyer)) return false;
    if (contract.buyer === this.id)
      return this.#list.covers(contract) && this.#trial(contract, 0).valid;
    const { valid, needs } = this.#trial(contract, this.#startAt());
    return valid && !(this.params.signOnlyGuaranteed && needs.length > 1);
  }

  override onContractSigned(contract: Contract): void {
    if (contract.buyer === this.id) this.#takeOnPurchase(contract);
    else this.#takeOnSale(contract);
  }

  #answer(cfp: CFP): void {
    const { awi, id } = this;
    if (!cfp.isBuy || !this.producing.has(cfp.product) || awi.isBankrupt(cfp.publisher)) return;
    if (!this.canExpectAgreement(cfp, this.#margin)) return;
    const easiest = {
      time: cfp.time.max,
      quantity: cfp.quantity.min,
      unitPrice: cfp.unitPrice.max,
    };
    if (!this.#trial(prospectOf(id, cfp.publisher, cfp, easiest), this.#startAt()).valid) return;
    const negotiator = new PriceConceder(
      cfp,
      this.#appraiser.valuation(cfp, cfp.publisher),
      this.#shape,
    );
    if (awi.requestNegotiation(cfp, negotiator)) this.#selling.set(cfp, negotiator);
  }

  #takeOnSale(contract: Contract): void {
    const { jobs, needs } = this.#scheduler.schedule([contract], this.#startAt());
    for (const job of jobs) this.awi.scheduleJob(job);
    // The inputs' real prices are booked as they are signed.
    for (const { cost, step } of needs) this.simulator.receive(cost, step);
    for (const { product, step, quantityToBuy } of merged(needs))
      this.#list.add(product, step, quantityToBuy);
  }

  #takeOnPurchase(contract: Contract): void {
    this.#scheduler.schedule([contract]);
    this.#list.tickOff(contract);
    const rate = this.awi.evaluateInsurance(contract);
    if (rate !== null && rate <= this.#maxPremium) this.awi.buyInsurance(contract);
  }

  #trial(contract: Prospect, startAt: number): Schedule {
    return this.simulator.temporary(() => this.#scheduler.schedule([contract], startAt));
  }

  /** An input that is called for today is negotiated tomorrow, and then waits to be signed. */
  #startAt(): number {
    const { currentStep, settings } = this.awi;
    return currentStep + 1 + settings.defaultSigningDelay;
  }

  #hopes(except: CFP): Prospect[] {
    return [...this.#selling].flatMap(([cfp, { lastOffer }]) =>
      cfp === except || !lastOffer ? [] : [prospectOf(this.id, cfp.publisher, cfp, lastOffer)],
    );
  }

  #drawShape(): Shape {
    const { shape } = this.params;
    if (shape !== "random") return shape;
    return this.random.pick(["conceder", "linear", "boulware", "boulware"] as const);
  }
}

/** The league's filler: it never sells at a forecast loss, always insures, and varies its pace. */
export class DefaultGreedyManager extends GreedyFactoryManager {
  static override readonly params = params.extend({
    maxInsurancePremium: params.shape.maxInsurancePremium.unwrap().default(null),
    reservedValue: params.shape.reservedValue.unwrap().default(0),
    shape: params.shape.shape.unwrap().default("random"),
  });
}

/** One for each product and day, so that each call is replaced once. */
function merged(needs: readonly ProductionNeed[]): Iterable<ProductionNeed> {
  const totals = new Map<string, ProductionNeed>();
  for (const need of needs.filter(({ quantityToBuy }) => quantityToBuy > 0)) {
    const key = `${need.product} ${need.step}`;
    const quantityToBuy = need.quantityToBuy + (totals.get(key)?.quantityToBuy ?? 0);
    totals.set(key, { ...need, quantityToBuy });
  }
  return totals.values();
}
