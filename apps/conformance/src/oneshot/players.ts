import { accept, counter, end, reject, wait } from "@haggle/mechanisms";
import {
  type Contract,
  type NegotiationState,
  type NMI,
  type Offer,
  type OfferState,
  OneShotAgent,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import type { AgentClass } from "@haggle/world";
import { placeOf } from "./scenario.js";
import { type Player, Script } from "./script.js";

export type { Player };
export type Call = readonly [name: string, ...details: unknown[]];

/** The agent that plays a player's script, and notes each call that it gets in `calls`. */
export function scriptedAgent(player: Player, calls: Call[]): AgentClass<OneShotAgent> {
  const Base = player.type === "stepper" ? stepper(player) : splitter(player, calls);
  return class extends Base {
    override propose(partner: string, state: NegotiationState): Offer | null {
      const offer = super.propose(partner, state);
      this.#note(
        "propose",
        partner,
        state.step,
        offer && [offer.quantity, offer.time, offer.unitPrice],
      );
      return offer;
    }

    override respond(partner: string, state: OfferState): Reply {
      const reply = super.respond(partner, state);
      this.#note("respond", partner, state.step, reply.type);
      return reply;
    }

    override onNegotiationSuccess(_contract: Contract, nmi: NMI): void {
      this.#note("success", nmi.partner);
    }

    override onNegotiationFailure(partner: string): void {
      this.#note("failure", partner);
    }

    #note(name: string, partner: string, ...details: unknown[]): void {
      calls.push([name, placeOf(this.id), placeOf(partner), ...details]);
    }
  };
}

/** An agent whose `propose` is no longer abstract, so that a subclass may call it. */
interface Proposing extends OneShotAgent {
  propose(partner: string, state: NegotiationState): Offer | null;
}

type Playable = new () => Proposing;

function stepper(player: Player): Playable {
  return class extends OneShotAgent {
    readonly #script = new Script(this, player);
    readonly #waited = new Map<string, number>();

    override beforeStep(): void {
      this.#waited.clear();
    }

    propose(partner: string, { step }: NegotiationState): Offer | null {
      return this.#script.bid(partner, this.#script.need(this.#script.sells(partner)), step);
    }

    override respond(partner: string, { step, currentOffer }: OfferState): Reply {
      const waited = this.#waited.get(partner) ?? 0;
      this.#waited.set(partner, waited < player.dawdle ? waited + 1 : 0);
      if (waited < player.dawdle) return wait();

      const need = this.#script.need(this.#script.sells(partner));
      if (this.#script.likes(partner, currentOffer, need, step)) return accept();
      return need <= 0 && player.ahead === 0 ? end() : reject();
    }
  };
}

function splitter(player: Player, calls: Call[]): Playable {
  return class extends OneShotSyncAgent {
    readonly #script = new Script(this, player);

    firstProposals(): Map<string, Offer | null> {
      calls.push(["firstProposals", placeOf(this.id)]);
      const script = this.#script;
      const shares = [false, true].flatMap((selling) =>
        script.shares(script.need(selling), this.#onSide(selling, this.activeNegotiators)),
      );
      return new Map(shares.map(([partner, share]) => [partner, script.bid(partner, share, 0)]));
    }

    counterAll(
      offers: ReadonlyMap<string, Offer>,
      states: ReadonlyMap<string, NegotiationState>,
    ): Map<string, Reply> {
      calls.push(["counterAll", placeOf(this.id), [...offers.keys()].map(placeOf)]);
      const script = this.#script;
      const round = (partner: string): number => (states.get(partner) as NegotiationState).step;
      const replies = new Map<string, Reply>();
      for (const selling of [false, true]) {
        const partners = this.#onSide(selling, [...offers.keys()]);
        let need = script.need(selling);
        for (const partner of partners) {
          const offer = offers.get(partner) as Offer;
          if (!script.likes(partner, offer, need, round(partner))) continue;
          replies.set(partner, accept());
          if (offer.time === this.awi.currentStep) need -= offer.quantity;
        }
        for (const [partner, share] of script.shares(
          need,
          partners.filter((id) => !replies.has(id)),
        )) {
          const bid = script.bid(partner, share, round(partner));
          replies.set(partner, bid ? counter(bid) : end());
        }
      }
      return replies;
    }

    #onSide(selling: boolean, partners: readonly string[]): string[] {
      return partners.filter((partner) => this.#script.sells(partner) === selling).sort();
    }
  };
}
