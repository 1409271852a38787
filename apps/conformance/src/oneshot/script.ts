import type { Offer, OneShotAgent } from "@haggle/scml-oneshot";

/** One of the deterministic agents of the play cases. */
export interface Player {
  readonly type: "stepper" | "splitter";
  /** The rounds that it takes to concede its whole price range. */
  readonly patience: number;
  /** If above 0, it trades this many days ahead once today's need is met. */
  readonly ahead: number;
  /** How often it waits before each answer. */
  readonly dawdle: number;
}

const MIDDLE_TARGET = 6;
const FORWARD_QUANTITY = 2;

/** The decisions that both types of player share. */
export class Script {
  constructor(
    private readonly agent: OneShotAgent,
    private readonly player: Player,
  ) {}

  need(selling: boolean): number {
    const { awi } = this.agent;
    if (awi.isMiddleLevel) return MIDDLE_TARGET - (selling ? awi.totalSales : awi.totalSupplies);
    return selling ? awi.neededSales : awi.neededSupplies;
  }

  sells(partner: string): boolean {
    return this.agent.getNmi(partner).isSelling;
  }

  bid(partner: string, quantity: number, round: number): Offer | null {
    const { issues } = this.agent.getNmi(partner);
    const today = this.agent.awi.currentStep;
    const unitPrice = this.#price(partner, round);
    if (quantity > 0)
      return { quantity: Math.min(quantity, issues.quantity.max), time: today, unitPrice };
    const time = today + this.player.ahead;
    return time > today && time <= issues.time.max
      ? { quantity: FORWARD_QUANTITY, time, unitPrice }
      : null;
  }

  likes(partner: string, offer: Offer, need: number, round: number): boolean {
    const own = this.#price(partner, round);
    if (this.sells(partner) ? offer.unitPrice < own : offer.unitPrice > own) return false;
    return offer.time === this.agent.awi.currentStep
      ? offer.quantity <= need
      : this.player.ahead > 0;
  }

  shares(need: number, partners: readonly string[]): [partner: string, share: number][] {
    const units = Math.max(0, need);
    const count = partners.length;
    return partners.map((partner, place) => [
      partner,
      Math.floor(units / count) + (place < units % count ? 1 : 0),
    ]);
  }

  #price(partner: string, round: number): number {
    const { min, max } = this.agent.getNmi(partner).issues.unitPrice;
    const given = Math.min(max - min, Math.floor(((max - min + 1) * round) / this.player.patience));
    return this.sells(partner) ? max - given : min + given;
  }
}
