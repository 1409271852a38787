import type { SeatRecord, WorldRecord } from "../../record/record.js";

/** What the page of a world holds. */
export interface WorldData {
  readonly record: WorldRecord;
  /** The id of the seat that it opens with. */
  readonly seat: string;
  readonly command: string | undefined;
}

/** What the reader is looking at. Every part of the page is drawn from it. */
export interface View {
  readonly record: WorldRecord;
  readonly seat: SeatRecord;
  readonly day: number;
  chooseSeat(id: string): void;
  chooseDay(day: number): void;
}
