// npm start -s -- tournament standard --agents examples/inventory/base-stock-agent.ts greedy sync-random --rules corrected
import {
  accept,
  bestSubsetByQuantity,
  counter,
  end,
  type NegotiationState,
  type Offer,
  priceAfter,
  type Reply,
  StdSyncAgent,
  splitQuantity,
} from "haggle";
import { Policy } from "haggle/inventory";
import { newsvendor } from "haggle/inventory/optimize";

const REMEMBERED_DAYS = 20;
/** Stock is worth nothing at the end, so none is kept in the last days. */
const WIND_DOWN_DAYS = 3;

/** Sets its purchase target by a base-stock policy, which it fits to its own sales each morning. */
export default class BaseStock extends StdSyncAgent {
  private readonly sales: number[] = [];
  private readonly policy = new Policy();

  override init(): void {
    this.sales.push(this.awi.nLines);
  }

  override beforeStep(): void {
    const { awi } = this;
    const demandList = this.sales.slice(-REMEMBERED_DAYS);
    // Both costs are shares of a unit's price.
    const { baseStockLevel } = newsvendor({
      holdingCost: Math.max(awi.currentStorageCost, 1e-3),
      stockoutCost: Math.max(awi.currentShortfallPenalty, 1e-3),
      demand: { type: "D", demandList },
    });
    const windingDown = awi.currentStep >= awi.nSteps - WIND_DOWN_DAYS;
    this.policy.reset({ type: "BS", baseStockLevel: windingDown ? 0 : baseStockLevel });
  }

  override step(): void {
    this.sales.push(Math.min(this.awi.totalSales, this.awi.nLines));
  }

  firstProposals(): Map<string, Offer | null> {
    return new Map(
      this.sides(this.negotiators).flatMap(({ partners, need }) => this.ask(need, partners, 0)),
    );
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const time = Math.min(...[...states.values()].map((state) => state.relativeTime));
    const replies = new Map<string, Reply>();
    for (const { partners, need, prefer } of this.sides([...offers.keys()])) {
      const forToday = [...offers].filter(
        ([partner, offer]) => partners.includes(partner) && offer.time === this.awi.currentStep,
      );
      const taken = bestSubsetByQuantity(new Map(forToday), need, { maxExcess: 0, prefer });
      const rest = [...taken.values()].reduce((left, { quantity }) => left - quantity, need);
      for (const partner of taken.keys()) replies.set(partner, accept());
      const others = partners.filter((partner) => !taken.has(partner));
      for (const [partner, offer] of this.ask(rest, others, time))
        replies.set(partner, offer ? counter(offer) : end());
    }
    return replies;
  }

  /** It buys what the policy orders at its inventory position, and sells only what it has. */
  private sides(all: readonly string[]): Side[] {
    const { currentInventoryInput, totalSupplies, totalSales, nLines } = this.awi;
    const position = currentInventoryInput + totalSupplies - totalSales;
    const [buyers, sellers] = [true, false].map((selling) =>
      all.filter((partner) => this.getNmi(partner).isSelling === selling),
    );
    return [
      { partners: sellers, need: this.policy.order(position) ?? 0, prefer: "low-prices" },
      {
        partners: buyers,
        need: Math.max(0, Math.min(position, nLines - totalSales)),
        prefer: "high-prices",
      },
    ];
  }

  private ask(need: number, partners: readonly string[], time: number): [string, Offer | null][] {
    return [...splitQuantity(need, partners)].map(([partner, quantity]) => {
      const unitPrice = priceAfter(this.getNmi(partner), time);
      return [partner, quantity > 0 ? { quantity, time: this.awi.currentStep, unitPrice } : null];
    });
  }
}

interface Side {
  readonly partners: readonly string[];
  readonly need: number;
  readonly prefer: "low-prices" | "high-prices";
}
