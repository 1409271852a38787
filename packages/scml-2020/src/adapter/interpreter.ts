import { counter, end } from "@haggle/mechanisms";
import type { NegotiationState, NMI, Offer, OfferState, Reply } from "@haggle/scml-oneshot";
import type { Ending, MirrorSeat } from "@haggle/scml-oneshot/family";
import type { SCML2020AWI } from "../agent/awi/awi.js";
import type { Negotiator } from "../agent/negotiator.js";

/** Carries one negotiation to a OneShot guest, for whom every delivery is today. */
export class Interpreter implements Negotiator {
  readonly #guest: MirrorSeat;
  readonly #awi: SCML2020AWI;
  readonly #partner: string;
  readonly #day: number;
  readonly #delivery: number;
  #waiting = false;

  constructor(guest: MirrorSeat, nmi: NMI, awi: SCML2020AWI) {
    this.#guest = guest;
    this.#awi = awi;
    this.#partner = nmi.partner;
    this.#day = awi.currentStep;
    this.#delivery = nmi.issues.time.min;
  }

  /** The guest knows nothing of yesterday's negotiations. */
  get #isOver(): boolean {
    return this.#awi.currentStep !== this.#day;
  }

  onNegotiationStart(): void {
    this.#guest.start(this.#partner);
  }

  propose({ step }: NegotiationState): Offer | null {
    const reply = this.#turn(step);
    return reply.type === "counter" ? reply.offer : null;
  }

  respond({ currentOffer, step }: OfferState): Reply {
    const offer = { ...currentOffer, time: this.#day };
    if (!this.#waiting && !this.#isOver)
      this.#guest.offer({ partner: this.#partner, offer, own: false, step });
    return this.#turn(step);
  }

  onNegotiationEnd({ status, step }: NegotiationState): void {
    if (this.#isOver) return;
    this.#guest.end(this.#partner, status as Ending, step);
    if (status === "agreement") this.#guest.success(this.#partner);
    else this.#guest.failure(this.#partner, false);
  }

  #turn(step: number): Reply {
    if (this.#isOver) return end();
    const reply = this.#guest.turn(this.#partner, step);
    this.#waiting = reply.type === "wait";
    if (reply.type !== "counter") return reply;
    this.#guest.offer({ partner: this.#partner, offer: reply.offer, own: true, step });
    return counter({ ...reply.offer, time: this.#delivery });
  }
}
