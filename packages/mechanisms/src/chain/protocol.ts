import { explainPromise, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { readSaved, savedOutcome } from "../base/checkpoint.js";
import { Mechanism } from "../base/mechanism.js";
import { type MechanismOptions, refuseUnknownOptions } from "../base/options.js";
import { isReplyType } from "../reply.js";
import { type Deal, Links } from "./links.js";
import type {
  ChainAgreement,
  ChainNegotiator,
  ChainOffer,
  ChainState,
  ChainView,
  LinkView,
  Side,
} from "./negotiator.js";

/** A chain's parties are fixed from the start. */
export type ChainOptions<Outcome extends object, Agreement> = Omit<
  MechanismOptions<Outcome, Agreement>,
  "dynamicEntry"
>;

/** The rules that chains and multi-chains share. One offer is in flight, and a step is one move. */
export abstract class ChainProtocol<Outcome extends object, Agreement> extends Mechanism<
  Outcome,
  ChainState<Agreement>,
  ChainNegotiator<Outcome>,
  Agreement
> {
  /** By place. */
  protected readonly roles: number[] = [];
  #links: Links<Outcome> | undefined;
  #inFlight: Deal<Outcome> | null = null;

  constructor(options: ChainOptions<Outcome, Agreement>) {
    refuseUnknownOptions(options);
    if ((options as MechanismOptions<Outcome, Agreement>).dynamicEntry) {
      throw new HaggleError("mechanism/options", "A chain cannot have dynamicEntry.");
    }
    super(options);
  }

  /** The result, from the firm agreements in link order. */
  protected abstract conclude(agreements: readonly ChainAgreement<Outcome>[]): Agreement;

  get state(): ChainState<Agreement> {
    return { ...this.commonState, firmLinks: this.#links?.firmCount ?? 0 };
  }

  /** Seats a negotiator in a role: -1 is the left end. The default is the next role to the right. */
  override add(
    negotiator: ChainNegotiator<Outcome>,
    name?: string,
    role: number = Math.max(-2, ...this.roles) + 1,
  ): this {
    if (!(Number.isInteger(role) && role >= -1)) {
      throw new HaggleError("chain/role", `A role is a whole number from -1, got ${show(role)}.`);
    }
    super.add(negotiator, name);
    this.roles.push(role);
    return this;
  }

  override remove(name: string): this {
    throw new HaggleError("chain/leave", `${show(name)} cannot leave a chain. Abort it instead.`);
  }

  protected override get requiredMethods(): readonly string[] {
    return ["propose", "respond"];
  }

  protected override checkLineUp(): void {
    if (this.roles.length >= 2) this.#links = new Links(this.roles);
  }

  protected playStep(): "played" {
    const offer = this.#inFlight;
    this.#inFlight = null;
    if (offer) this.#deliver(offer);
    else this.#askForOffer(this.#chain.firstToMove, "propose");

    if (this.#chain.complete && this.result === null) {
      const agreements = (this.#chain.deals as Deal<Outcome>[]).map((deal, level) => {
        const [left, right] = this.#chain.ends(deal);
        const negotiators = [this.parties[left], this.parties[right]] as const;
        return { outcome: deal.outcome, negotiators, level };
      });
      this.finish("accepted", this.conclude(agreements));
    }
    return "played";
  }

  protected override saveProtocol(): unknown {
    const deals = this.status === "pending" ? [] : this.#chain.deals;
    return { roles: this.roles, deals, inFlight: this.#inFlight };
  }

  protected override loadProtocol(saved: unknown): void {
    const place = z
      .int()
      .min(0)
      .max(this.parties.length - 1);
    const outcome = savedOutcome(this.outcomeSpace);
    const deal = z.strictObject({ outcome, from: place, to: place, provisional: z.boolean() });
    const sameRoles = (roles: number[]): boolean => String(roles) === String(this.roles);
    const schema = z.strictObject({
      roles: z.array(z.int()).refine(sameRoles, "are not those of this chain"),
      deals: z.array(deal.nullable()),
      inFlight: deal.nullable(),
    });
    const { deals, inFlight } = readSaved(schema, saved);
    if (this.#links) this.#links.deals = this.#links.deals.map((_, link) => deals[link] ?? null);
    this.#inFlight = inFlight;
  }

  get #chain(): Links<Outcome> {
    return this.#links as Links<Outcome>;
  }

  #deliver(deal: Deal<Outcome>): void {
    const { from, to, provisional } = deal;
    const side = this.roles[from] < this.roles[to] ? "left" : "right";
    const outcome = this.outcomeSpace.copy(deal.outcome);
    const offer = { outcome, side, provisional, partner: this.parties[from] } as const;
    this.speaker = to;
    const answer = this.negotiators[to].respond(offer, this.state, this.#viewFor(to));
    const reply = answer?.type;
    if (isReplyType(reply)) {
      const party = this.parties[to];
      this.bus.publish({ type: "replyMade", negotiation: this.id, step: this.steps, party, reply });
    }

    if (reply === "end") this.#walkAway("ended");
    else if (reply === "reject") this.#askForOffer(to, "propose");
    else if (reply === "counter") this.#send(to, answer.offer);
    else if (reply !== "accept") {
      const rule = `a reply in a chain is accept(), counter(offer), reject() or end(), got ${show(answer)}`;
      this.finish("invalid-reply", null, explainPromise(answer) ?? rule);
    } else if (this.#chain.allows(deal)) {
      this.#chain.agree(deal);
      this.#askForOffer(from, "onAcceptance");
    } else this.#refuse("it accepted an offer on a link that it had just confirmed");
  }

  #askForOffer(place: number, method: "propose" | "onAcceptance"): void {
    const negotiator = this.negotiators[place];
    const told = method === "onAcceptance" && negotiator.onAcceptance;
    if (!told && !this.#chain.hasOpenLink(place)) return;
    this.speaker = place;
    const ask = told || negotiator.propose;
    this.#send(place, ask.call(negotiator, this.state, this.#viewFor(place)));
  }

  /** With no offer in flight, the next step passes the move to the first open link. */
  #send(from: number, offer: ChainOffer<Outcome> | null): void {
    if (offer === null) {
      if (this.#chain.hasOpenLink(from)) this.#walkAway("no-offer");
      return;
    }
    const { side, partner, provisional = false } = Object(offer) as ChainOffer<Outcome>;
    if (side !== "left" && side !== "right") {
      const shape = `an offer in a chain is { outcome, side: "left" or "right" }, got ${show(offer)}`;
      this.#refuse(explainPromise(offer) ?? shape);
      return;
    }
    const outcome = this.outcomeSpace.admit(offer.outcome);
    if (outcome === undefined) {
      this.#refuse(this.outcomeSpace.objection(offer.outcome));
      return;
    }
    if (this.#chain.linkOf(from, side) === undefined) {
      this.#refuse(`nobody is to its ${side}`);
      return;
    }

    const places = this.#chain.partners(from, side);
    if (places.length === 0) {
      this.#refuse(`its ${side} link is already settled`);
      return;
    }
    const only = places.length === 1 ? places[0] : -1;
    const to = partner === undefined ? only : this.parties.indexOf(partner);
    if (!places.includes(to)) {
      const names = places.map((place) => show(this.parties[place])).join(" or ");
      this.#refuse(`the partner to its ${side} must be ${names}, got ${show(partner)}`);
      return;
    }
    this.#inFlight = { outcome, from, to, provisional: Boolean(provisional) };
    this.announceOffer(outcome);
  }

  #walkAway(reason: "ended" | "no-offer"): void {
    if (this.#chain.firmCount === 0) this.finish(reason);
    else this.#refuse("nobody may walk away once a link is firm");
  }

  #refuse(rule: string): void {
    this.finish("illegal-move", null, rule);
  }

  #viewFor(place: number): ChainView<Outcome> {
    const linkView = (side: Side): LinkView<Outcome> | null => {
      const link = this.#chain.linkOf(place, side);
      if (link === undefined) return null;
      const deal = this.#chain.deals[link];
      const own = deal?.from === place || deal?.to === place;
      return {
        partners: this.#chain.partners(place, side).map((other) => this.parties[other]),
        status: this.#chain.statusFor(place, link),
        outcome: own ? this.outcomeSpace.copy(deal.outcome) : null,
      };
    };
    return {
      role: this.roles[place],
      get left() {
        return linkView("left");
      },
      get right() {
        return linkView("right");
      },
      confirm: (side) => this.#confirm(place, side),
    };
  }

  #confirm(place: number, side: Side): void {
    const refusal = (why: string): HaggleError =>
      new HaggleError("chain/confirm", `${show(this.parties[place])} cannot confirm: ${why}.`);
    if (side !== "left" && side !== "right") {
      throw refusal(`the side is "left" or "right", got ${show(side)}`);
    }
    if (this.speaker !== place || this.result !== null) throw refusal("it is not its turn");
    const link = this.#chain.linkOf(place, side);
    if (link === undefined) throw refusal(`nobody is to its ${side}`);
    const status = this.#chain.statusFor(place, link);
    if (status === "open") throw refusal(`it has no provisional agreement to its ${side}`);
    if (status === "firm") throw refusal(`its ${side} link is already firm`);
    if (status === "pledged") throw refusal("only the party that made a provisional offer may");
    this.#chain.agree({ ...(this.#chain.deals[link] as Deal<Outcome>), provisional: false });
  }
}
