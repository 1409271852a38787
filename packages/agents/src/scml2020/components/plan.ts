import type { Random } from "@haggle/core";
import { type Contract, type SCML2020AWI, Timeline } from "@haggle/scml-2020";
import type { NMI } from "@haggle/scml-oneshot";

/** A timeline that remembers which days were changed, so that nobody has to look at them all. */
export class WatchedTimeline extends Timeline {
  #changes = new Set<number>();

  override add(day: number, amount: number): void {
    const before = this.at(day);
    super.add(day, amount);
    if (this.at(day) !== before) this.#changes.add(day);
  }

  /** The days changed since the last call. */
  takeChanges(): ReadonlySet<number> {
    const changes = this.#changes;
    this.#changes = new Set();
    return changes;
  }
}

/** What an agent expects and wants in one of its two markets, by day. */
export class Side {
  /** The units that it expects to trade, and their price. The prediction strategy sets them. */
  readonly expected: WatchedTimeline;
  price: number;
  /** The units that it wants to trade, and those that it has contracts for. Trading sets them. */
  readonly needed: WatchedTimeline;
  readonly secured: Timeline;
  /** The days whose need has risen since the negotiation strategy last looked. */
  readonly raised = new Set<number>();
  /** False where it trades only with the world itself. */
  readonly hasPartners: boolean;

  constructor(
    readonly isSelling: boolean,
    readonly product: number,
    { nSteps, nLines, nProcesses, catalogPrices }: SCML2020AWI,
  ) {
    this.hasPartners = product > 0 && product < nProcesses;
    this.expected = new WatchedTimeline(nSteps, nLines);
    this.price = catalogPrices[product];
    this.needed = new WatchedTimeline(nSteps);
    this.secured = new Timeline(nSteps);
  }

  /** The units needed and not secured on these days, both included. Negative if it has too many. */
  unmet(firstDay: number, lastDay: number = firstDay): number {
    return this.needed.between(firstDay, lastDay) - this.secured.between(firstDay, lastDay);
  }

  /** Adds to a day's need, and has it negotiated for. */
  raise(day: number, units: number): void {
    this.needed.add(day, units);
    this.raised.add(day);
  }
}

/** What the strategies of one agent share. */
export class Plan {
  readonly input: Side;
  readonly output: Side;
  /** The share of its contracted units that it expects to be delivered. */
  executionRate = 1;

  constructor(
    readonly awi: SCML2020AWI,
    readonly random: Random,
  ) {
    this.input = new Side(false, awi.myInputProduct, awi);
    this.output = new Side(true, awi.myOutputProduct, awi);
  }

  /** The side of a contract or a negotiation, unless it is about a product of neither. */
  sideOf(subject: Contract | NMI): Side | undefined {
    const side = subject.isSelling ? this.output : this.input;
    const { product } = "annotation" in subject ? subject.annotation : subject;
    return side.product === product ? side : undefined;
  }
}
