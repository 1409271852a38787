import type { NegotiationResult } from "@haggle/mechanisms";
import type { Agenda, Offer } from "../agenda.js";
import type { NegotiationState } from "../events.js";

export type Ending = NegotiationResult<Offer>["status"];

/** A negotiation that is played elsewhere. It has as much of a mechanism as agents' views read. */
export class MirroredNegotiation {
  result: Pick<NegotiationResult<Offer>, "status" | "agreement"> | null = null;
  #started = false;
  #step = 0;
  #offer: Offer | null = null;
  #proposer: string | null = null;

  /** The opener is the first of the `parties`. */
  constructor(
    readonly id: number,
    readonly parties: readonly [string, string],
    readonly outcomeSpace: Agenda,
    readonly nSteps: number,
  ) {}

  get state(): NegotiationState {
    const agreement = this.result?.agreement;
    return {
      status: this.result?.status ?? (this.#started ? "running" : "pending"),
      step: this.#step,
      relativeTime: Math.min(1, (this.#step + 1) / (this.nSteps + 1)),
      agreement: agreement ? { ...agreement } : null,
      currentOffer: this.#offer && { ...this.#offer },
      currentProposer: this.#proposer,
    };
  }

  start(): void {
    this.#started = true;
  }

  turnTo(step: number): void {
    this.#step = step;
  }

  /** A round ends with the responder's offer. */
  table(offer: Offer, proposer: string, step: number): void {
    this.#offer = offer;
    this.#proposer = proposer;
    this.#step = proposer === this.parties[0] ? step : step + 1;
  }

  finish(status: Ending, step: number): void {
    this.#step = step;
    this.result = { status, agreement: status === "agreement" ? this.#offer : null };
  }
}
