import {
  accept,
  type CFP,
  type Contract,
  counter,
  FactoryManager,
  GreedyScheduler,
  type Negotiator,
  type Offer,
} from "haggle/scml2019";

/** Makes to order: sells what its lines have room for, then calls for the inputs. */
export default class MyAgent extends FactoryManager {
  private readonly scheduler = GreedyScheduler.of(this);

  /** Somebody has published a call for proposals. Inputs take a few days to buy. */
  override onNewCfp(cfp: CFP): void {
    if (!cfp.isBuy || !this.producing.has(cfp.product) || !this.canExpectAgreement(cfp, 5)) return;
    this.awi.requestNegotiation(cfp, this.haggler(cfp, "selling"));
  }

  /** A seller answers one of your own calls. `null` refuses. */
  override respondToNegotiationRequest(cfp: CFP): Negotiator | null {
    return this.haggler(cfp, "buying");
  }

  /** An agreement binds only once both sign it. Buy each input once; sell what you can make. */
  override signContract(contract: Contract): boolean {
    if (contract.buyer === this.id) return this.awi.isStanding(contract.cfp);
    return this.simulator.temporary(
      () => this.scheduler.schedule([contract], this.startAt()).valid,
    );
  }

  override onContractSigned(contract: Contract): void {
    const { awi } = this;
    if (contract.buyer === this.id) {
      this.scheduler.schedule([contract]);
      awi.removeCfp(contract.cfp);
      awi.buyInsurance(contract);
      return;
    }
    const { jobs, needs } = this.scheduler.schedule([contract], this.startAt());
    this.log("Sold", contract.agreement, "in", jobs.length, "runs");
    for (const job of jobs) awi.scheduleJob(job);
    for (const { product, step: time, quantityToBuy: quantity } of needs) {
      const unitPrice = { min: 0, max: 1.5 * this.price(product) };
      if (quantity > 0) awi.registerCfp({ isBuy: true, product, time, quantity, unitPrice });
    }
  }

  /** Asks for the whole quantity, and moves from its best price to a limit as the rounds pass. */
  private haggler(cfp: CFP, side: "selling" | "buying"): Negotiator {
    const { min, max } = cfp.unitPrice;
    const [best, limit] = side === "selling" ? [max, this.price(cfp.product)] : [min, max];
    const propose = ({ relativeTime }: { relativeTime: number }): Offer => ({
      time: cfp.time.max,
      quantity: cfp.quantity.max,
      unitPrice: cfp.unitPrice.nearest(best + relativeTime * (limit - best)),
      penalty: cfp.penalty?.min,
      signingDelay: cfp.signingDelay?.min,
    });
    return {
      propose,
      respond(state) {
        const own = propose(state);
        const gain = state.currentOffer.unitPrice - own.unitPrice;
        return (side === "selling" ? gain >= 0 : gain <= 0) ? accept() : counter(own);
      },
    };
  }

  private price(product: number): number {
    return this.awi.products[product].catalogPrice ?? this.awi.settings.defaultPrice;
  }

  /** The first day for which an input can still be negotiated and signed. */
  private startAt(): number {
    return this.awi.currentStep + 1 + this.awi.settings.defaultSigningDelay;
  }
}
