import type { EventBus } from "@haggle/bus";
import { ContractCopy } from "@haggle/world";
import { OneShotAgent } from "../agent/agent.js";
import { failedNMI, liveNMI } from "../agent/nmi.js";
import type { NegotiationState, OneShotEvent } from "../events.js";
import type { Factory } from "./factory.js";
import type { Link } from "./link.js";

type Callback =
  "onNegotiationStart" | "onNegotiationEnd" | "onNegotiationSuccess" | "onNegotiationFailure";

/** Subscribes an agent to the events of its own negotiations. It gets copies, never the events. */
export function subscribeAgent(
  factory: Factory,
  agent: OneShotAgent,
  bus: EventBus<OneShotEvent>,
): void {
  const { id, links, seat, offerWatcher } = factory;
  const linkTo = ([a, b]: readonly string[]): Link => links.get(a === id ? b : a) as Link;
  const stateOf = (link: Link): NegotiationState => link.mechanism?.state as NegotiationState;
  // An event that no agent has a callback for is never built.
  const has = (callback: Callback): boolean => agent[callback] !== OneShotAgent.prototype[callback];

  if (offerWatcher) {
    bus.on("offerMade").subscribe(({ negotiation, offer, party, step }) => {
      const partner = factory.today.find((link) => link.mechanism?.id === negotiation)?.partnerId;
      if (partner) offerWatcher({ partner, offer: { ...offer }, own: party === id, step });
    });
  }
  if (has("onNegotiationStart")) {
    bus.addressedTo(id, "negotiationStarted").subscribe(({ parties }) => {
      const link = linkTo(parties);
      seat.guard.call("onNegotiationStart", () =>
        agent.onNegotiationStart(link.partnerId, stateOf(link)),
      );
    });
  }
  if (has("onNegotiationEnd")) {
    bus.addressedTo(id, "negotiationEnded").subscribe(({ parties, result }) => {
      if (result.reason === "aborted") return;
      const link = linkTo(parties);
      seat.guard.call("onNegotiationEnd", () =>
        agent.onNegotiationEnd(link.partnerId, stateOf(link)),
      );
    });
  }
  if (has("onNegotiationSuccess")) {
    bus.addressedTo(id, "contractSigned").subscribe(({ contract }) => {
      const nmi = liveNMI(linkTo([contract.seller, contract.buyer]));
      seat.guard.call("onNegotiationSuccess", () =>
        agent.onNegotiationSuccess(new ContractCopy(contract), nmi),
      );
    });
  }
  if (has("onNegotiationFailure")) {
    bus.addressedTo(id, "negotiationFailed").subscribe((failure) => {
      const nmi = failedNMI(linkTo([failure.annotation.seller, failure.annotation.buyer]), failure);
      seat.guard.call("onNegotiationFailure", () => agent.onNegotiationFailure(nmi.partner, nmi));
    });
  }
}
