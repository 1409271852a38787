import { show } from "@haggle/core";
import { counter, end } from "@haggle/mechanisms";
import type { Fault } from "@haggle/world";
import type { Offer } from "../agenda.js";
import type { OfferState, Reply } from "../agent/agent.js";
import type { Link } from "../engine/link.js";
import type { MirroredNegotiation } from "./negotiation.js";

/**
 * An agent's whole turn, as a counter-offer inside the agenda or a reply that needs no more of
 * it. A fault is charged and ends the negotiation, as it does in Haggle's own mechanism.
 */
export function takeTurn(link: Link, { state, outcomeSpace }: MirroredNegotiation): Reply {
  const charge = (kind: Fault["kind"], cause: unknown): Reply => {
    link.owner.seat.guard.charge(kind, `the negotiation with ${link.partner.id}`, cause);
    return end();
  };
  const table = (candidate: Offer | null): Reply => {
    if (candidate === null) return end();
    const offer = outcomeSpace.admit(candidate);
    return offer ? counter(offer) : charge("invalid-offer", outcomeSpace.objection(candidate));
  };
  try {
    if (state.currentOffer === null) return table(link.propose(state));
    const reply = link.respond(state as OfferState);
    switch (reply?.type) {
      case "reject":
        return table(link.propose(state));
      case "counter":
        return table(reply.offer);
      case "accept":
      case "end":
      case "wait":
        return reply;
      default:
        return charge("invalid-return", `respond must return a reply, got ${show(reply)}`);
    }
  } catch (error) {
    return charge("exception", error);
  }
}
