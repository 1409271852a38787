import {
  type Contract,
  LinearAspirationNegotiator,
  type Negotiator,
  type NMI,
  NO_COMMAND,
  SCML2020Agent,
} from "haggle/scml2020";

/** Buys a little for the coming days, processes all that it has, and sells what it has made. */
export default class MyAgent extends SCML2020Agent {
  /** Each morning. Negotiations that you ask for now are played today. */
  override beforeStep(): void {
    const { awi } = this;
    const time = Math.min(awi.currentStep + 1, awi.nSteps - 1);
    for (const isBuy of [true, false]) {
      const most = Math.min(awi.nLines, this.room(!isBuy, time));
      const price = awi.tradingPrices[isBuy ? awi.myInputProduct : awi.myOutputProduct];
      if (most < 1) continue;
      // The result says why, if nobody will negotiate.
      awi.requestNegotiations({
        isBuy,
        quantity: [1, most],
        time,
        unitPrice: [Math.max(1, 0.8 * price), 1 + 1.2 * price],
        negotiator: (nmi) => new LinearAspirationNegotiator(nmi),
      });
    }
  }

  /** A negotiator is any object with `propose` and `respond`. `null` declines. */
  override respondToNegotiationRequest(_initiator: string, nmi: NMI): Negotiator | null {
    return new LinearAspirationNegotiator(nmi);
  }

  /** An agreement binds only if both sign. The world's own offers come here too. */
  override signAllContracts(contracts: readonly Contract[]): boolean[] {
    const taken = { sold: 0, bought: 0 };
    return contracts.map(({ isSelling, agreement: { quantity, time } }) => {
      const side = isSelling ? "sold" : "bought";
      if (taken[side] + quantity > this.room(isSelling, time)) return false;
      taken[side] += quantity;
      return true;
    });
  }

  /** Each evening, before the lines run. Reports show what you log. */
  override step(): void {
    const {
      level,
      nLines,
      currentInventoryInput: input,
      currentInventoryOutput: output,
    } = this.awi;
    this.awi.setCommands(
      Array.from({ length: nLines }, (_, line) => (line < input ? level : NO_COMMAND)),
    );
    this.log("Input:", input, "Output:", output);
  }

  /** The units that it can still trade for a day. What it sells and lacks costs it dearly. */
  private room(isSelling: boolean, day: number): number {
    const { awi } = this;
    const half = Math.ceil(awi.nLines / 2);
    const stock = awi.currentInventoryInput + awi.currentInventoryOutput;
    const unsold = stock + awi.totalSuppliesBetween(0, day - 1) - awi.totalSalesBetween(0, day + 5);
    // The world's offers come long before their day, so the ends of the chain take them on trust.
    if (isSelling && awi.isLastLevel) return day > awi.level + 2 ? half - awi.totalSalesAt(day) : 0;
    if (isSelling) return day > awi.currentStep ? Math.min(awi.nLines, unsold) : 0;
    const wanted = awi.isFirstLevel ? half : Math.min(awi.nLines, awi.nLines - unsold);
    return day < awi.nSteps - 4 ? wanted - awi.totalSuppliesAt(day) : 0;
  }
}
