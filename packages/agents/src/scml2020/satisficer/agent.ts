import type { Contract, Negotiator } from "@haggle/scml-2020";
import type { NMI } from "@haggle/scml-oneshot";
import { z } from "zod";
import { ComposedAgent } from "../components/composed-agent.js";
import * as production from "../components/production.js";
import type { Strategies } from "../components/strategy.js";
import { Tally } from "../components/tally.js";
import { SatisficingNegotiator } from "./negotiator.js";
import { dailyQuotas, type Quota } from "./quota.js";

const share = z.number().min(0).max(1);

const params = z.object({
  /** The margin over its costs that it aims for. */
  targetProfit: share.default(0.15),
  /** The loss at which it still signs. */
  acceptableLoss: share.default(0.075),
  /** How far it goes beyond the trading price in the end, as a share of it. */
  concession: share.default(0.02),
  /** How far its agendas reach on each side of its aim, as a share of the trading price. */
  priceRange: share.default(0.2),
  /** The days that a request covers. */
  horizon: z.int().min(1).max(1000).default(6),
});

/** Sets itself a modest daily quantity, and takes any fair price for it. */
export class SatisficerAgent extends ComposedAgent<typeof params> {
  static readonly params = params;

  #quotas = dailyQuotas(this.awi);

  strategies(): Strategies {
    return {
      signing: () => ({ signAllContracts: (contracts) => this.#sign(contracts) }),
      production: production.supplyDriven(),
      negotiation: ({ input, output }) => ({
        beforeStep: () => {
          this.#quotas = dailyQuotas(this.awi);
          if (input.hasPartners) this.#request(this.#quotas.buying);
          if (output.hasPartners) this.#request(this.#quotas.selling);
        },
        respondToNegotiationRequest: (_, nmi) =>
          this.plan.sideOf(nmi) ? this.#negotiator(nmi) : null,
      }),
    };
  }

  #quota(isSelling: boolean): Quota {
    return isSelling ? this.#quotas.selling : this.#quotas.buying;
  }

  #tradingPrice(isSelling: boolean): number {
    return this.awi.tradingPrices[this.awi.level + Number(isSelling)];
  }

  /** The price that leaves this margin, at the trading price of the other side. */
  #priceFor(margin: number, isSelling: boolean): number {
    const { cost } = this.awi.profile;
    const other = this.#tradingPrice(!isSelling);
    return isSelling ? (1 + margin) * (other + cost) : (1 - margin) * (other - cost);
  }

  #request(quota: Quota): void {
    const { awi, params } = this;
    const { isSelling, firstDay } = quota;
    const time = { min: firstDay, max: Math.min(awi.nSteps, firstDay + params.horizon) - 1 };
    let most = 0;
    for (let day = time.min; day <= time.max; day++) most = Math.max(most, quota.room(day));
    if (most < 1) return;

    const price = this.#tradingPrice(isSelling);
    const aim = Math[isSelling ? "max" : "min"](
      price,
      this.#priceFor(params.targetProfit, isSelling),
    );
    const low = Math.max(1, Math.trunc(aim - params.priceRange * price));
    awi.requestNegotiations({
      isBuy: !isSelling,
      quantity: { min: 1, max: most },
      time,
      unitPrice: { min: low, max: Math.max(low, Math.ceil(aim + params.priceRange * price)) },
      negotiator: (nmi) => this.#negotiator(nmi),
    });
  }

  #negotiator({ isSelling, issues }: NMI): Negotiator {
    const { concession, horizon } = this.params;
    const lastPrice = this.#tradingPrice(isSelling) * (isSelling ? 1 - concession : 1 + concession);
    return new SatisficingNegotiator(issues, () => this.#quota(isSelling), lastPrice, 2 * horizon);
  }

  /** The best price first, while each day has room. */
  #sign(contracts: readonly Contract[]): boolean[] {
    const floor = this.#priceFor(-this.params.acceptableLoss, true);
    const ceiling = this.#priceFor(-this.params.acceptableLoss, false);
    const slack = ({ isSelling, agreement: { unitPrice } }: Contract): number =>
      isSelling ? unitPrice - floor : ceiling - unitPrice;
    const taken = { sales: new Tally(), supplies: new Tally() };
    const signed = new Set<Contract>();
    for (const contract of contracts.toSorted((a, b) => slack(b) - slack(a))) {
      const { time, quantity } = contract.agreement;
      const tally = contract.isSelling ? taken.sales : taken.supplies;
      const fits = tally.on(time) + quantity <= this.#quota(contract.isSelling).room(time);
      if (!fits || slack(contract) <= 0 || !this.plan.sideOf(contract)) continue;
      tally.add(time, quantity);
      signed.add(contract);
    }
    return contracts.map((contract) => signed.has(contract));
  }
}
