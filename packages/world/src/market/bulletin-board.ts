import { z } from "zod";

/** A party's failure to do what it had contracted to. */
export interface Breach {
  readonly day: number;
  readonly perpetrator: string;
  /** What it was short of. */
  readonly kind: "product" | "money";
  /** The share that it fell short by. */
  readonly level: number;
}

/** One seat's published accounts. */
export interface FinancialReport {
  readonly day: number;
  readonly seat: string;
  readonly cash: number;
  readonly assets: number;
  /** How often it has breached so far, from 0 to 1. */
  readonly breachProb: number;
  /** Its mean breach level so far. */
  readonly breachLevel: number;
  readonly isBankrupt: boolean;
}

export const bulletinBoardSchema = z.strictObject({
  breaches: z.array(
    z.strictObject({
      day: z.int(),
      perpetrator: z.string(),
      kind: z.enum(["product", "money"]),
      level: z.number(),
    }),
  ),
  reports: z.array(
    z.strictObject({
      day: z.int(),
      seat: z.string(),
      cash: z.number(),
      assets: z.number(),
      breachProb: z.number(),
      breachLevel: z.number(),
      isBankrupt: z.boolean(),
    }),
  ),
});

type SavedBoard = z.output<typeof bulletinBoardSchema>;

/** The public record. It only grows, and its postings are frozen. */
export class BulletinBoard {
  /** Oldest first, as are the reports. */
  readonly breaches: Breach[] = [];
  readonly reports: FinancialReport[] = [];

  postBreach(breach: Breach): void {
    this.breaches.push(Object.freeze(breach));
  }

  postReport(report: FinancialReport): void {
    this.reports.push(Object.freeze(report));
  }

  saveState(): SavedBoard {
    return { breaches: this.breaches, reports: this.reports };
  }

  loadState({ breaches, reports }: SavedBoard): void {
    for (const breach of breaches) this.postBreach(breach);
    for (const report of reports) this.postReport(report);
  }
}

/** One agent's own copy of the board. A read brings it up to date, at the cost of what is new. */
export class BoardReader {
  readonly #board: BulletinBoard;
  readonly #breaches: Breach[] = [];
  readonly #bySeat = new Map<string, Map<number, FinancialReport>>();
  readonly #editions: { readonly day: number; readonly reports: Map<string, FinancialReport> }[] =
    [];
  #breachesRead = 0;
  #reportsRead = 0;

  constructor(board: BulletinBoard) {
    this.#board = board;
  }

  breaches(): readonly Breach[] {
    const { breaches } = this.#board;
    while (this.#breachesRead < breaches.length)
      this.#breaches.push(breaches[this.#breachesRead++]);
    return this.#breaches;
  }

  /** One seat's reports, by day. */
  reportsOf(seat: string): ReadonlyMap<number, FinancialReport> {
    this.#readReports();
    return this.#bySeat.get(seat) ?? new Map();
  }

  /** The latest reports published on or before `day`, by seat. */
  reportsAt(day: number): ReadonlyMap<string, FinancialReport> {
    this.#readReports();
    return this.#editions.findLast((edition) => edition.day <= day)?.reports ?? new Map();
  }

  #readReports(): void {
    for (const report of this.#board.reports.slice(this.#reportsRead)) {
      const { day, seat } = report;
      if (this.#editions.at(-1)?.day !== day) this.#editions.push({ day, reports: new Map() });
      this.#editions[this.#editions.length - 1].reports.set(seat, report);
      this.#bySeat.set(seat, (this.#bySeat.get(seat) ?? new Map()).set(day, report));
      this.#reportsRead++;
    }
  }
}
