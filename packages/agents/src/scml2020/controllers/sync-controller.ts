import { accept, counter, end, SyncController as Gatherer } from "@haggle/mechanisms";
import type { Controller, Negotiator } from "@haggle/scml-2020";
import type { NegotiationState, NMI, Offer, Reply } from "@haggle/scml-oneshot";
import { Tally } from "../components/tally.js";

export interface SyncControllerOptions {
  /** The units still wanted for a day. */
  readonly need: (day: number) => number;
  /** How much price counts beside the need that an offer leaves. Default 0.7. */
  readonly priceWeight?: number;
  /** The share of its best outcome's worth at which it accepts. Default 0.9. */
  readonly utilityThreshold?: number;
  /** The relative time from which it accepts the best offer that it needs. Default 0.9. */
  readonly timeThreshold?: number;
}

const OVERSHOOT = -1000;

/** The negotiations that start on one day. */
interface Batch {
  readonly day: number;
  /** By a key of their own, as there may be several with one partner. */
  readonly members: Map<string, NMI>;
  /** Made on the first move, when all have joined. */
  gatherer?: Gatherer<Offer>;
}

/** Weighs the offers of one side's negotiations together, and takes the best of them each round. */
export class SyncController implements Controller {
  readonly #options: Required<SyncControllerOptions>;
  #batch: Batch | undefined;
  /** The units that the batch has agreed for each day, which `need` does not know of yet. */
  #agreed = new Tally();

  constructor(options: SyncControllerOptions) {
    const { need, priceWeight = 0.7, utilityThreshold = 0.9, timeThreshold = 0.9 } = options;
    this.#options = { need, priceWeight, utilityThreshold, timeThreshold };
  }

  /** A negotiator under its control, also for a negotiation that a partner has asked for. */
  negotiator(_partner: string, nmi: NMI): Negotiator {
    const day = nmi.annotation.simStep;
    if (this.#batch?.day !== day || this.#batch.gatherer) this.#batch = { day, members: new Map() };
    const batch = this.#batch;
    const key = String(batch.members.size);
    batch.members.set(key, nmi);
    return {
      propose: () => this.#gatherer(batch).propose(key),
      respond: (state) => this.#gatherer(batch).respond(key, state),
      onNegotiationEnd: ({ agreement }) => {
        this.#gatherer(batch).finish(key);
        if (agreement) this.#agreed.add(agreement.time, agreement.quantity);
      },
    };
  }

  /** What an offer is worth in a negotiation. */
  utility({ quantity, time, unitPrice }: Offer, { isSelling, issues }: NMI): number {
    const { priceWeight } = this.#options;
    const left = this.#need(time) - quantity;
    const gain = isSelling ? unitPrice : issues.unitPrice.max - unitPrice;
    return left < 0 ? OVERSHOOT : priceWeight * gain + (1 - priceWeight) * left;
  }

  /** The best price for the fewest units, on the day of the greatest need. `null` if none is needed. */
  bestOutcome({ isSelling, issues: { quantity, time, unitPrice } }: NMI): Offer | null {
    let best = time.min;
    for (let day = time.min + 1; day <= time.max; day++)
      if (this.#need(day) > this.#need(best)) best = day;
    if (this.#need(best) < Math.max(1, quantity.min)) return null;
    return {
      quantity: quantity.min,
      time: best,
      unitPrice: isSelling ? unitPrice.max : unitPrice.min,
    };
  }

  #need(day: number): number {
    return this.#options.need(day) - this.#agreed.on(day);
  }

  #gatherer(batch: Batch): Gatherer<Offer> {
    if (batch.gatherer) return batch.gatherer;
    const { members } = batch;
    this.#agreed = new Tally();
    const bests = new Map([...members].map(([key, nmi]) => [key, this.bestOutcome(nmi)]));
    batch.gatherer = new Gatherer<Offer>(
      {
        firstProposals: () => bests,
        counterAll: (offers, states) => this.#counterAll(members, bests, offers, states),
      },
      [...members.keys()],
    );
    return batch.gatherer;
  }

  #counterAll(
    members: ReadonlyMap<string, NMI>,
    bests: ReadonlyMap<string, Offer | null>,
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const { utilityThreshold, timeThreshold } = this.#options;
    const nmiOf = (key: string): NMI => members.get(key) as NMI;
    let leader: string | undefined;
    let worth = OVERSHOOT;
    for (const [key, offer] of offers) {
      const utility = this.utility(offer, nmiOf(key));
      if (utility > worth) [leader, worth] = [key, utility];
    }

    let taken: Offer | undefined;
    if (leader !== undefined) {
      const ideal = bests.get(leader);
      const isGood = !ideal || worth >= utilityThreshold * this.utility(ideal, nmiOf(leader));
      const isLate = (states.get(leader) as NegotiationState).relativeTime > timeThreshold;
      if (isGood || isLate) taken = offers.get(leader);
    }
    const replies = new Map<string, Reply>();
    for (const key of members.keys()) {
      const offer = (taken && nmiOf(key).issues.admit(taken)) ?? bests.get(key);
      replies.set(key, taken && key === leader ? accept() : offer ? counter(offer) : end());
    }
    return replies;
  }
}
