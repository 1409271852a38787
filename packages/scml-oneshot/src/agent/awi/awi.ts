import { refuseSnakeCase } from "@haggle/world";
import type { Offer } from "../../agenda.js";
import type { Factory } from "../../engine/factory.js";
import type { NegotiationState } from "../../events.js";
import { liveNMI, type NMI } from "../nmi.js";
import { BooksView } from "./books-view.js";
import { type OneShotState, snapshot } from "./snapshot.js";

type Side = "buy" | "sell" | "both";

/**
 * The agent-world interface: everything that an agent may know. Maps by partner hold the agent's
 * unfinished negotiations. The league has `running…` as a second name for the `current…` ones.
 */
export class OneShotAWI extends BooksView {
  readonly #factory: Factory;

  /** @internal */
  constructor(factory: Factory, factories: readonly Factory[]) {
    super(factory, factories);
    this.#factory = factory;
    refuseSnakeCase(this);
  }

  /** A snapshot that later days leave as it is. */
  get state(): OneShotState {
    return snapshot(this);
  }

  get currentNegotiationDetails(): Record<"buy" | "sell", Map<string, NMI>> {
    return { buy: this.currentBuyNmis, sell: this.currentSellNmis };
  }

  get currentNmis(): Map<string, NMI> {
    return this.#collect("both", itself);
  }

  get currentBuyNmis(): Map<string, NMI> {
    return this.#collect("buy", itself);
  }

  get currentSellNmis(): Map<string, NMI> {
    return this.#collect("sell", itself);
  }

  get currentStates(): Map<string, NegotiationState> {
    return this.#collect("both", stateOf);
  }

  get currentBuyStates(): Map<string, NegotiationState> {
    return this.#collect("buy", stateOf);
  }

  get currentSellStates(): Map<string, NegotiationState> {
    return this.#collect("sell", stateOf);
  }

  /** The offers on the table, whoever made them. A negotiation with none is left out. */
  get currentOffers(): Map<string, Offer> {
    return this.#collect("both", offerIn);
  }

  get currentBuyOffers(): Map<string, Offer> {
    return this.#collect("buy", offerIn);
  }

  get currentSellOffers(): Map<string, Offer> {
    return this.#collect("sell", offerIn);
  }

  get runningNmis(): Map<string, NMI> {
    return this.currentNmis;
  }

  get runningBuyNmis(): Map<string, NMI> {
    return this.currentBuyNmis;
  }

  get runningSellNmis(): Map<string, NMI> {
    return this.currentSellNmis;
  }

  get runningStates(): Map<string, NegotiationState> {
    return this.currentStates;
  }

  get runningBuyStates(): Map<string, NegotiationState> {
    return this.currentBuyStates;
  }

  get runningSellStates(): Map<string, NegotiationState> {
    return this.currentSellStates;
  }

  #collect<T>(side: Side, read: (nmi: NMI) => T | null): Map<string, T> {
    const found = new Map<string, T>();
    for (const link of this.#factory.today) {
      if (!link.active || side === (link.isSelling ? "buy" : "sell")) continue;
      const item = read(liveNMI(link));
      if (item !== null) found.set(link.partner.id, item);
    }
    return found;
  }
}

const itself = (nmi: NMI): NMI => nmi;
const stateOf = (nmi: NMI): NegotiationState => nmi.state;
const offerIn = (nmi: NMI): Offer | null => nmi.state.currentOffer;
