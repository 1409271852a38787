import type { NegotiationState } from "@haggle/scml-oneshot";
import { PartnerStatistics } from "../../blocks/partner-statistics.js";
import { TodayFirstStdAgent } from "./today-first.js";

/**
 * A sparring partner in the style of the 2025 winner. It fills today first, turns to the partners
 * that have dealt most often, and aims higher and concedes more as the game runs out.
 */
export class PartnerRankerStdAgent extends TodayFirstStdAgent {
  readonly #partners = new PartnerStatistics({ discount: 0.95 });

  override onNegotiationEnd(partner: string, { agreement }: NegotiationState): void {
    this.#partners.record(partner, agreement);
  }

  override saveState(): unknown {
    return this.#partners.saveState();
  }

  override loadState(state: unknown): void {
    this.#partners.loadState(state);
  }

  protected override dailyTarget(selling: boolean): number {
    const usual = super.dailyTarget(selling);
    return usual + (this.awi.nLines - usual) * this.awi.relativeTime;
  }

  protected override ranked(partners: readonly string[]): string[] {
    const rate = (partner: string): number => this.#partners.of(partner).agreementRate;
    return partners.toSorted((a, b) => rate(b) - rate(a));
  }

  protected override conceded(partner: string): number {
    return (this.getNmi(partner).state.relativeTime + this.awi.relativeTime) / 2;
  }
}
