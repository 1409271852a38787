// A wholesaler buys from a farm and sells to a shop. It must not be left with one deal and not the other.
import {
  ChainNegotiationsMechanism,
  type ChainOffer,
  type ChainState,
  ChainTrader,
  type ChainView,
  Middleman,
} from "haggle/mechanisms";
import { IntegerIssue, LinearUFun, outcomeSpace, type UFun } from "haggle/preferences";

type Deal = { readonly price: number };

const space = outcomeSpace([new IntegerIssue("price", 0, 100)]);
const sellsFrom = (least: number): UFun<Deal> =>
  new LinearUFun({ outcomeSpace: space, weights: { price: 1 }, reservedValue: least });
const buysUpTo = (most: number): UFun<Deal> =>
  new LinearUFun({ outcomeSpace: space, weights: { price: -1 }, reservedValue: -most });

/** Tells each time that the wholesaler's position changes. */
class NarratedMiddleman extends Middleman<Deal> {
  override onAcceptance(state: ChainState, chain: ChainView<Deal>): ChainOffer<Deal> | null {
    const tell = (): void =>
      console.log(`step ${state.step}: farm ${chain.left?.status}, shop ${chain.right?.status}`);
    tell();
    const next = super.onAcceptance(state, chain);
    if (next === null) tell();
    return next;
  }
}

const chain = new ChainNegotiationsMechanism({ outcomeSpace: space, nSteps: 60 })
  .add(new ChainTrader(sellsFrom(20)), "farm")
  .add(new NarratedMiddleman({ left: buysUpTo(50), right: sellsFrom(55) }), "wholesaler")
  .add(new ChainTrader(buysUpTo(90)), "shop");

const { status, agreement } = chain.run();
console.log(status, agreement);
