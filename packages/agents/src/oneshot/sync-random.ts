import { accept, counter, end } from "@haggle/mechanisms";
import {
  type Agenda,
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { z } from "zod";
import { earliestTime } from "../league/earliest.js";
import { nearestSubset } from "../league/nearest-subset.js";
import { scatterQuantity } from "../league/scatter.js";

const params = z.object({
  /** Whether to split evenly, rather than at random. */
  equal: z.boolean().default(false),
  /** It asks for this share more than it needs at first, falling to `overorderingMin`. */
  overorderingMax: z.number().min(0).max(10).default(0.2),
  overorderingMin: z.number().min(0).max(10).default(0),
  overorderingExp: z.number().positive().default(0.4),
  /** By the last round it will miss its need by this much: a share of its lines if below 1. */
  mismatchMax: z.number().min(0).default(0.3),
  mismatchExp: z.number().positive().default(4),
});

/** Buying or selling. */
interface Side {
  readonly selling: boolean;
  /** Finished negotiations included, as in the league. */
  readonly partners: readonly string[];
}

/**
 * Splits its need among its partners, and accepts the set of offers that matches it. It asks for a
 * little too much at first, puts up with a small mismatch late, and pays no heed to prices.
 */
export class SyncRandomOneShotAgent extends OneShotSyncAgent<typeof params> {
  static readonly params = params;

  #sides: readonly Side[] = [];
  #nPartners = -1;

  override beforeStep(): void {
    // Partners change only by going bankrupt.
    const { awi, negotiators } = this;
    if (negotiators.length === this.#nPartners) return;
    const among = (ids: readonly string[]): string[] =>
      ids.filter((id) => negotiators.includes(id));
    this.#nPartners = negotiators.length;
    this.#sides = [
      { selling: false, partners: among(awi.mySuppliers) },
      { selling: true, partners: among(awi.myConsumers) },
    ];
  }

  firstProposals(): Map<string, Offer | null> {
    const { isFirstLevel, currentInputIssues: input, currentOutputIssues: output } = this.awi;
    const proposals = new Map<string, Offer | null>();
    const unitPrice = isFirstLevel ? output.unitPrice.max : input.unitPrice.min;
    this.#share(0, unitPrice, (partner, offer) => proposals.set(partner, offer));
    return proposals;
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const time = earliestTime(states);
    const replies = new Map<string, Reply>();
    for (const side of this.#sides) {
      if (this.#acceptMatch(side, offers, time, replies)) continue;
      const unitPrice = this.#agenda(side).unitPrice.sample(this.random);
      this.#share(time, unitPrice, (partner, offer) =>
        replies.set(partner, offer?.quantity ? counter(offer) : end()),
      );
    }
    return replies;
  }

  override saveState(): null {
    return null;
  }

  #agenda({ selling }: Side): Agenda {
    return selling ? this.awi.currentOutputIssues : this.awi.currentInputIssues;
  }

  #need({ selling }: Side): number {
    return selling ? this.awi.neededSales : this.awi.neededSupplies;
  }

  /** If some of a side's offers for today match its need, accepts those and ends the others. */
  #acceptMatch(
    side: Side,
    offers: ReadonlyMap<string, Offer>,
    time: number,
    replies: Map<string, Reply>,
  ): boolean {
    const { currentStep, nLines, horizon } = this.awi;
    const { mismatchMax, mismatchExp } = this.params;
    if (side.partners.length > 0 || this.#need(side) !== 0) {
      const partners = this.random.shuffled(
        side.partners.filter((id) => offers.get(id)?.time === currentStep),
      );
      const quantities = partners.map((partner) => (offers.get(partner) as Offer).quantity);
      const tolerance =
        (mismatchMax < 1 ? mismatchMax * nLines : mismatchMax) * time ** mismatchExp;
      const picked = nearestSubset(quantities, this.#need(side), tolerance);
      if (!picked) return false;
      for (let place = 0; place < partners.length; place++)
        replies.set(partners[place], picked[place] ? accept() : end());
    }
    if (horizon > 0) {
      for (const [partner, offer] of offers)
        if (offer.time !== currentStep) replies.set(partner, end());
    }
    return true;
  }

  /** Splits both sides' needs afresh. An offer that the agenda would refuse is `null`. */
  #share(
    time: number,
    unitPrice: number,
    give: (partner: string, offer: Offer | null) => void,
  ): void {
    const { equal, overorderingMax: most, overorderingMin: least, overorderingExp } = this.params;
    const { currentStep, allowZeroQuantity } = this.awi;
    const extra = most - (most - least) * time ** overorderingExp;
    const floor = allowZeroQuantity ? "none" : equal ? "equal" : "one";
    for (const side of this.#sides) {
      const { partners } = side;
      if (partners.length === 0) continue;
      const agenda = this.#agenda(side);
      const wanted = Math.trunc(Math.max(0, this.#need(side)) * (1 + extra));
      const shares = scatterQuantity(wanted, partners.length, floor, this.random);
      for (let place = 0; place < partners.length; place++) {
        give(
          partners[place],
          agenda.admit({ quantity: shares[place], time: currentStep, unitPrice }) ?? null,
        );
      }
    }
  }
}

/** `SyncRandomOneShotAgent`, under the name that it has as one of the league's fillers. */
export class RandDistOneShotAgent extends SyncRandomOneShotAgent {
  override saveState(): null {
    return null;
  }
}

/** `SyncRandomOneShotAgent` with even splits. */
export class EqualDistOneShotAgent extends SyncRandomOneShotAgent {
  static override readonly params = params.extend({ equal: z.boolean().default(true) });

  override saveState(): null {
    return null;
  }
}
