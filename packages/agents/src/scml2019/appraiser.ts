import type { CFP, FactoryManager, GreedyScheduler, Offer, Prospect } from "@haggle/scml-2019";
import type { Valuation } from "./conceder.js";

/** A manager's way of valuing deals. */
export interface Outlook {
  readonly reservedValue: number;
  /** From 0 to 1: the weight of the view in which its other negotiations all succeed. */
  readonly optimism: number;
  /** The first day on which anything can be done or bought for a deal. */
  startAt(): number;
  /** Its latest offers in negotiations about other calls than this. */
  hopes(except: CFP): readonly Prospect[];
}

/** The deal that would come of an offer between a manager and a partner, under a call. */
export function prospectOf(id: string, partner: string, cfp: CFP, agreement: Offer): Prospect {
  const buying = cfp.isBuy === (cfp.publisher === id);
  const [seller, buyer] = buying ? [partner, id] : [id, partner];
  return { seller, buyer, product: cfp.product, agreement };
}

/** Values a deal as the forecast final balance with it, less that without it. */
export class Appraiser {
  readonly #manager: FactoryManager;
  readonly #scheduler: GreedyScheduler;
  readonly #outlook: Outlook;

  constructor(manager: FactoryManager, scheduler: GreedyScheduler, outlook: Outlook) {
    this.#manager = manager;
    this.#scheduler = scheduler;
    this.#outlook = outlook;
  }

  valuation(cfp: CFP, partner: string): Valuation {
    const selling = cfp.isBuy !== (cfp.publisher === this.#manager.id);
    return {
      selling,
      reservedValue: selling ? this.#outlook.reservedValue : -Infinity,
      ofLots: (time, quantities) => this.#blend(cfp, partner, time, quantities),
      ofPrice: selling ? revenue : expense,
    };
  }

  #blend(cfp: CFP, partner: string, time: number, quantities: readonly number[]): number[] {
    const { optimism } = this.#outlook;
    const given = (hopes: readonly Prospect[]): number[] =>
      this.#manager.simulator.temporary(() => {
        for (const hope of hopes) this.#scheduler.schedule([hope], this.#outlook.startAt());
        return this.#gains(cfp, partner, time, quantities);
      });
    if (optimism === 0) return given([]);
    const hopeful = given(this.#outlook.hopes(cfp));
    if (optimism === 1) return hopeful;
    return given([]).map((gain, place) => (1 - optimism) * gain + optimism * hopeful[place]);
  }

  /** Leaves the price out. The scheduler adds a run at a time, so each lot builds on the one before. */
  #gains(cfp: CFP, partner: string, time: number, quantities: readonly number[]): number[] {
    const { id, simulator } = this.#manager;
    const selling = cfp.isBuy !== (cfp.publisher === id);
    const unitPrice = selling ? cfp.unitPrice.max : cfp.unitPrice.min;
    const startAt = selling ? this.#outlook.startAt() : 0;
    const without = simulator.finalBalance;
    let booked = 0;
    let possible = true;
    return quantities.map((quantity) => {
      if (!possible) return -Infinity;
      const more = prospectOf(id, partner, cfp, { time, quantity: quantity - booked, unitPrice });
      const { finalBalance } = this.#scheduler.schedule([more], startAt);
      booked = quantity;
      possible = finalBalance >= 0;
      return possible
        ? finalBalance - without - (selling ? 1 : -1) * quantity * unitPrice
        : -Infinity;
    });
  }
}

function revenue(unitPrice: number, quantity: number): number {
  return unitPrice === 0 ? -Infinity : quantity * unitPrice;
}

function expense(unitPrice: number, quantity: number): number {
  return -quantity * unitPrice;
}
