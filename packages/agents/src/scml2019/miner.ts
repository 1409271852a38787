import { type CFP, Miner, type Negotiation } from "@haggle/scml-2019";
import { z } from "zod";
import { PriceConceder, SHAPES } from "./conceder.js";
import { Retrials } from "./retrials.js";
import { minerValuation } from "./tastes.js";

const params = z.object({ shape: z.enum(SHAPES).default("boulware") });

/** Answers every call to buy what it mines, and signs whatever comes of it. */
export class ReactiveMiner extends Miner<typeof params> {
  static readonly params = params;

  readonly #retrials = new Retrials(this.awi, this.spec.nRetrials);

  override onNewCfp(cfp: CFP): void {
    if (this.spec.reactive && this.#retrials.isNew(cfp)) this.#answer(cfp);
  }

  override step(): void {
    if (this.spec.reactive) return;
    for (const cfp of this.awi.cfps({ isBuy: true, products: this.awi.interests })) {
      if (this.#retrials.isNew(cfp)) this.#answer(cfp);
    }
  }

  override onNegotiationFailure({ cfp }: Negotiation): void {
    if (this.#retrials.mayRetry(cfp)) this.#answer(cfp);
  }

  override onRemoveCfp(cfp: CFP): void {
    this.#retrials.forget(cfp);
  }

  override saveState(): unknown {
    return this.#retrials.save();
  }

  override loadState(saved: ReturnType<Retrials["save"]>): void {
    this.#retrials.load(saved);
  }

  #answer(cfp: CFP): void {
    const { awi } = this;
    const profile = this.spec.profiles.find(({ product }) => product === cfp.product);
    if (!profile || !cfp.isBuy || awi.isBankrupt(cfp.publisher) || !this.canExpectAgreement(cfp))
      return;
    const valuation = minerValuation(profile, cfp, awi.settings.moneyResolution, this.random);
    awi.requestNegotiation(cfp, new PriceConceder(cfp, valuation, this.params.shape));
  }
}
