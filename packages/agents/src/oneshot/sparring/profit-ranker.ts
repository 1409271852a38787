import { type Offer, OneShotSyncAgent, type Reply } from "@haggle/scml-oneshot";
import { z } from "zod";
import { splitQuantity } from "../../blocks/split.js";
import { Side } from "../side.js";
import { acceptAndAsk, offersForToday, offersOf } from "./matching.js";

const params = z.object({
  /** It opens by asking for this share more than it needs. */
  overAsk: z.number().min(0).max(1).default(0.25),
  /** The chance that a round's offers are at its worst price. */
  generosity: z.number().min(0).max(1).default(0.5),
});

/** In the style of a 2025 winner: takes the most profitable subset of offers, and prices by chance. */
export class ProfitRankerAgent extends OneShotSyncAgent<typeof params> {
  static readonly params = params;

  readonly #side = new Side(this.awi);

  firstProposals(): Map<string, Offer | null> {
    return this.#ask(Math.round(this.#side.need * (1 + this.params.overAsk)), this.negotiators);
  }

  counterAll(offers: ReadonlyMap<string, Offer>): Map<string, Reply> {
    const side = this.#side;
    const best = this.ufun.withSignedContracts().bestSubset(offersForToday(side, offers));
    return acceptAndAsk(side, offers, best, (need, partners) => this.#ask(need, partners));
  }

  override saveState(): null {
    return null;
  }

  #ask(need: number, partners: readonly string[]): Map<string, Offer | null> {
    const { random } = this;
    const shares = splitQuantity(need, partners, { random });
    return offersOf(this.#side, shares, random.chance(this.params.generosity));
  }
}
