import { TodayFirstStdAgent } from "./today-first.js";

/**
 * A sparring partner in the style of the 2026 finalists, with a stock rule for each level. The
 * first sells all that its lines can make. The others keep a day's production in stock, and the
 * middle sells ahead only what that stock covers.
 */
export class StockKeeperStdAgent extends TodayFirstStdAgent {
  override saveState(): null {
    return null;
  }

  protected override dailyTarget(selling: boolean): number {
    const { nLines, isFirstLevel, currentInventoryInput: stock } = this.awi;
    return selling && !isFirstLevel ? Math.min(stock, nLines) : nLines;
  }
}
