import { explainPromise, show } from "@haggle/core";
import { z } from "zod";
import { readSaved, savedOutcome } from "../base/checkpoint.js";
import { Mechanism } from "../base/mechanism.js";
import { type MechanismOptions, refuseUnknownOptions } from "../base/options.js";
import { keyOf } from "../base/outcome-key.js";
import { explainReply, isReplyType } from "../reply.js";
import type { SAONegotiator, SAOOfferState, SAOState } from "../sao/negotiator.js";

/** The places of those who have offered an outcome, and of those who have accepted it. */
interface Support<Outcome> {
  readonly outcome: Outcome;
  readonly offered: number[];
  readonly accepted: number[];
}

/**
 * Tentative acceptance, unique offers (Mohammad 2023). In each round everyone makes an offer, and
 * the others answer it. An outcome is agreed once all have offered it and all have accepted it.
 * Only one's latest offer may be repeated, so on a finite space it needs no limit.
 */
export class TAUMechanism<Outcome extends object> extends Mechanism<
  Outcome,
  SAOState<Outcome>,
  SAONegotiator<Outcome>
> {
  #support = new Map<string, Support<Outcome>>();
  /** The key of each party's latest offer. */
  #latest = new Map<number, string>();
  #current: { readonly offer: Outcome; readonly party: string } | null = null;

  constructor(options: MechanismOptions<Outcome>) {
    refuseUnknownOptions(options);
    super(options);
  }

  get state(): SAOState<Outcome> {
    const current = this.#current;
    return {
      ...this.commonState,
      currentOffer: current && this.outcomeSpace.copy(current.offer),
      currentProposer: current?.party ?? null,
    };
  }

  protected override get requiredMethods(): readonly string[] {
    return ["propose", "respond"];
  }

  protected override get endsByItself(): boolean {
    return this.outcomeSpace.cardinality < Infinity;
  }

  protected playStep(): "played" {
    const before = new Map(this.#latest);
    this.poll((negotiator, place) => this.result ?? this.#takeOffer(negotiator, place));
    this.#current = null;
    const repeated = [...this.#latest].every(([place, key]) => before.get(place) === key);
    if (this.result === null && repeated) this.finish("exhausted");
    return "played";
  }

  protected override saveProtocol(): unknown {
    return { support: [...this.#support.values()], latest: [...this.#latest] };
  }

  protected override loadProtocol(saved: unknown): void {
    const places = z.array(z.int().min(0));
    const outcome = savedOutcome(this.outcomeSpace);
    const schema = z.strictObject({
      support: z.array(z.strictObject({ outcome, offered: places, accepted: places })),
      latest: z.array(z.tuple([z.int(), z.string()])),
    });
    const { support, latest } = readSaved(schema, saved);
    this.#support = new Map(support.map((each) => [keyOf(this.outcomeSpace, each.outcome), each]));
    this.#latest = new Map(latest);
  }

  #takeOffer(proposer: SAONegotiator<Outcome>, place: number): void {
    const space = this.outcomeSpace;
    const candidate = proposer.propose(this.state);
    if (candidate === null) {
      this.finish("no-offer");
      return;
    }
    const offer = space.admit(candidate);
    if (offer === undefined) {
      this.finish("invalid-offer", null, explainPromise(candidate) ?? space.objection(candidate));
      return;
    }

    const key = keyOf(space, offer);
    const support = this.#support.get(key) ?? { outcome: offer, offered: [], accepted: [] };
    this.#support.set(key, support);
    if (!support.offered.includes(place)) support.offered.push(place);
    else if (this.#latest.get(place) !== key) {
      const rule = `only its latest offer may be repeated, and ${show(offer)} is an older one`;
      this.finish("invalid-offer", null, rule);
      return;
    }
    this.#latest.set(place, key);

    const party = this.parties[place];
    this.#current = { offer, party };
    this.announceOffer(offer);
    this.poll((other, at) => at === place || (this.result ?? this.#takeReply(other, at, support)));
    const unanimous = (places: readonly number[]): boolean =>
      places.filter((at) => this.isPresent(at)).length === this.headcount;
    if (this.result === null && unanimous(support.offered) && unanimous(support.accepted)) {
      this.finish("accepted", offer);
    }
  }

  /** Whatever is neither an acceptance nor an end is a rejection: its own offer comes in its turn. */
  #takeReply(negotiator: SAONegotiator<Outcome>, place: number, support: Support<Outcome>): void {
    negotiator.onPartnerProposal?.(this.state as SAOOfferState<Outcome>);
    const answer = negotiator.respond(this.state as SAOOfferState<Outcome>);
    const reply = answer?.type;
    if (!isReplyType(reply)) {
      this.finish("invalid-reply", null, explainReply(answer));
      return;
    }

    const party = this.parties[place];
    this.bus.publish({ type: "replyMade", negotiation: this.id, step: this.steps, party, reply });
    this.poll((other, at) => at === place || other.onPartnerResponse?.(party, reply, this.state));
    if (reply === "end") this.finish("ended");
    else if (reply === "leave") this.unseat(place);
    else if (reply === "accept" && !support.accepted.includes(place)) support.accepted.push(place);
  }
}
