import { z } from "zod";

const BREACH_KINDS = [
  "product",
  "money",
  "storage",
  "refusal",
  "penalty",
  "penalty-society",
] as const;

/** A party's failure to do what it had contracted to. */
export interface Breach {
  readonly day: number;
  readonly perpetrator: string;
  /** What it was short of, or failed to do. Only the 2019 game has more than the first two. */
  readonly kind: (typeof BREACH_KINDS)[number];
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
      kind: z.enum(BREACH_KINDS),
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

interface SavedBoard<Report> {
  breaches: Breach[];
  reports: Report[];
}

/** The public record. It only grows, and its postings are frozen. */
export class BulletinBoard<Report extends FinancialReport = FinancialReport> {
  /** Oldest first, as are the reports. */
  readonly breaches: Breach[] = [];
  readonly reports: Report[] = [];

  postBreach(breach: Breach): void {
    this.breaches.push(Object.freeze(breach));
  }

  postReport(report: Report): void {
    this.reports.push(Object.freeze(report));
  }

  saveState(): SavedBoard<Report> {
    return { breaches: this.breaches, reports: this.reports };
  }

  loadState({ breaches, reports }: SavedBoard<Report>): void {
    for (const breach of breaches) this.postBreach(breach);
    for (const report of reports) this.postReport(report);
  }
}

/** One agent's own copy of the board. A read brings it up to date, at the cost of what is new. */
export class BoardReader<Report extends FinancialReport = FinancialReport> {
  readonly #board: BulletinBoard<Report>;
  readonly #breaches: Breach[] = [];
  readonly #bySeat = new Map<string, Map<number, Report>>();
  readonly #editions: { readonly day: number; readonly reports: Map<string, Report> }[] = [];
  #breachesRead = 0;
  #reportsRead = 0;

  constructor(board: BulletinBoard<Report>) {
    this.#board = board;
  }

  breaches(): readonly Breach[] {
    const { breaches } = this.#board;
    while (this.#breachesRead < breaches.length)
      this.#breaches.push(breaches[this.#breachesRead++]);
    return this.#breaches;
  }

  /** One seat's reports, by day. */
  reportsOf(seat: string): ReadonlyMap<number, Report> {
    this.#readReports();
    return this.#bySeat.get(seat) ?? new Map();
  }

  /** The latest reports published on or before `day`, by seat. */
  reportsAt(day: number): ReadonlyMap<string, Report> {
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
