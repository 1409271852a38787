// npm start -s -- tournament oneshot --agents examples/policy-agent.ts greedy rand-dist equal-dist
import { accept, counter, end, type Offer, OneShotPolicy, type Reply, splitQuantity } from "haggle";

/** All that the policy sees: the units that it needs, and those that each partner offers. */
interface State {
  readonly need: number;
  readonly offered: readonly number[];
}

/** The units to trade with each partner. */
type Action = readonly number[];

/** `act` deals in numbers alone, so a model or a table can take its place. */
export default class QuantityPolicy extends OneShotPolicy<State, Action> {
  override encodeState(offers: ReadonlyMap<string, Offer>): State {
    return {
      need: this.awi.isFirstLevel ? this.awi.neededSales : this.awi.neededSupplies,
      offered: this.activeNegotiators.map((partner) => offers.get(partner)?.quantity ?? 0),
    };
  }

  /** Matches each offer that fits, and shares what is left of the need among the others. */
  act({ need, offered }: State): Action {
    let left = need;
    const matched = offered.map((quantity) => {
      if (quantity > left) return 0;
      left -= quantity;
      return quantity;
    });
    const others = [...matched.keys()].filter((place) => matched[place] === 0);
    const shares = splitQuantity(left, others, { max: this.awi.nLines });
    return matched.map((quantity, place) => shares.get(place) ?? quantity);
  }

  /** Asking for what is on offer accepts it, and asking for nothing ends the negotiation. */
  override decodeAction(action: Action, offers: ReadonlyMap<string, Offer>): Map<string, Reply> {
    const replies = new Map<string, Reply>();
    for (const [place, partner] of this.activeNegotiators.entries()) {
      const quantity = action[place];
      const { isSelling, issues } = this.getNmi(partner);
      const unitPrice = isSelling ? issues.unitPrice.max : issues.unitPrice.min;
      if (quantity === 0) replies.set(partner, end());
      else if (quantity === offers.get(partner)?.quantity) replies.set(partner, accept());
      else replies.set(partner, counter({ quantity, time: this.awi.currentStep, unitPrice }));
    }
    return replies;
  }
}
