import { explainPromise, HaggleError, show } from "@haggle/core";
import { Mechanism, type MechanismOptions } from "../mechanism.js";
import type { Reply } from "../reply.js";
import type { SAONegotiator, SAOOfferState, SAOState } from "./negotiator.js";

export interface SAOOptions<Outcome extends object> extends MechanismOptions<Outcome> {
  /** More `wait()` replies in a row than this is a timeout. Default: no limit. */
  readonly maxWait?: number;
}

/**
 * Stacked alternating offers, for two or more parties. A step is a round in which each has one
 * turn, in joining order. An offer that everyone else accepts in a row is the agreement.
 */
export class SAOMechanism<Outcome extends object> extends Mechanism<
  Outcome,
  SAOState<Outcome>,
  SAONegotiator<Outcome>
> {
  readonly #maxWait: number;
  #offer: Outcome | null = null;
  #proposer: string | null = null;
  #acceptances = 0;
  #turn = 0;
  #waits = 0;

  constructor(options: SAOOptions<Outcome>) {
    super(options);
    this.#maxWait = options.maxWait ?? Infinity;
    if (!(this.#maxWait >= 0)) {
      throw new HaggleError(
        "mechanism/max-wait",
        `maxWait must be at least 0, got ${show(this.#maxWait)}.`,
      );
    }
  }

  get state(): SAOState<Outcome> {
    const agreement = this.result?.agreement;
    return {
      status: this.status,
      step: this.steps,
      relativeTime: this.relativeTime,
      agreement: agreement ? this.outcomeSpace.copy(agreement) : null,
      currentOffer: this.#offer === null ? null : this.outcomeSpace.copy(this.#offer),
      currentProposer: this.#proposer,
    };
  }

  protected playStep(): "played" | "paused" {
    for (; this.#turn < this.negotiators.length; this.#turn++) {
      this.speaker = this.#turn;
      const negotiator = this.negotiators[this.#turn];
      if (this.#offer === null) this.#table(negotiator.propose(this.state));
      else this.#hear(negotiator, negotiator.respond(this.state as SAOOfferState<Outcome>));

      if (this.result !== null) return "played";
      if (this.#waits > 0) return "paused";
    }
    this.#turn = 0;
    return "played";
  }

  #hear(negotiator: SAONegotiator<Outcome>, reply: Reply<Outcome>): void {
    const type = reply?.type;
    this.#waits = type === "wait" ? this.#waits + 1 : 0;
    if (this.bus.wants("replyMade") && REPLY_TYPES.has(type)) {
      const party = this.parties[this.speaker];
      this.bus.publish({
        type: "replyMade",
        negotiation: this.id,
        step: this.steps,
        party,
        reply: type,
      });
    }
    switch (type) {
      case "accept":
        if (++this.#acceptances === this.negotiators.length) this.finish("accepted", this.#offer);
        break;
      case "counter":
        this.#table(reply.offer);
        break;
      case "reject":
        this.#table(negotiator.propose(this.state));
        break;
      case "end":
        this.finish("ended");
        break;
      case "wait":
        if (this.#waits > this.#maxWait) this.finish("too-many-waits");
        break;
      default:
        this.finish("invalid-reply", null, explainPromise(reply) ?? explainReply(reply));
    }
  }

  #table(candidate: Outcome | null): void {
    if (candidate === null) {
      this.finish("no-offer");
      return;
    }
    const offer = this.outcomeSpace.admit(candidate);
    if (offer === undefined) {
      const objection = explainPromise(candidate) ?? this.outcomeSpace.objection(candidate);
      this.finish("invalid-offer", null, objection);
      return;
    }
    const party = this.parties[this.speaker];
    this.#offer = offer;
    this.#proposer = party;
    this.#acceptances = 1;
    if (this.bus.wants("offerMade")) {
      const { id: negotiation, steps: step } = this;
      this.bus.publish({ type: "offerMade", negotiation, step, party, offer: { ...offer } });
    }
  }
}

const REPLY_TYPES: ReadonlySet<unknown> = new Set(["accept", "counter", "reject", "end", "wait"]);

function explainReply(reply: unknown): string {
  return `a reply is accept(), counter(offer), reject(), end() or wait(), got ${show(reply)}`;
}
