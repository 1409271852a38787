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

/** What every agent may read. Postings are frozen, and readers get their own collections. */
export class BulletinBoard {
  #breaches: Breach[] = [];
  /** One edition for each day with reports, oldest first. */
  #editions: { readonly day: number; readonly reports: Map<string, FinancialReport> }[] = [];

  postBreach(breach: Breach): void {
    this.#breaches.push(Object.freeze(breach));
  }

  postReport(report: FinancialReport): void {
    let edition = this.#editions.at(-1);
    if (edition?.day !== report.day) {
      edition = { day: report.day, reports: new Map() };
      this.#editions.push(edition);
    }
    edition.reports.set(report.seat, Object.freeze(report));
  }

  /** Every breach so far, oldest first. */
  breaches(): Breach[] {
    return [...this.#breaches];
  }

  /** One seat's reports, by day. */
  reportsOf(seat: string): Map<number, FinancialReport> {
    const found = new Map<number, FinancialReport>();
    for (const { day, reports } of this.#editions) {
      const report = reports.get(seat);
      if (report) found.set(day, report);
    }
    return found;
  }

  /** The latest reports published on or before `day`, by seat. */
  reportsAt(day: number): Map<string, FinancialReport> {
    return new Map(this.#editions.findLast((edition) => edition.day <= day)?.reports);
  }

  saveState(): SavedBoard {
    const reports = this.#editions.flatMap((edition) => [...edition.reports.values()]);
    return { breaches: this.breaches(), reports };
  }

  loadState({ breaches, reports }: SavedBoard): void {
    this.#breaches = [];
    this.#editions = [];
    for (const breach of breaches) this.postBreach(breach);
    for (const report of reports) this.postReport(report);
  }
}
