const [CALLS, NESTED_CALLS, SEAT, OUTER_SEAT, DAY, INDEX, REQUESTS, PRINTING] = Array(8).keys();

export const NOBODY = -1;

/**
 * What the playing thread is doing, in memory that it shares with its watchdog. The writes are
 * plain, which is ten times cheaper than atomic: they matter only once the thread has long been stuck.
 */
export class Activity {
  readonly #cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(8 * Int32Array.BYTES_PER_ELEMENT)) {
    this.#cells = new Int32Array(buffer);
  }

  /** Returns the seat that was running. An agent's request can lead to a call into another. */
  enter(seat: number): number {
    const cells = this.#cells;
    const outer = cells[SEAT];
    cells[SEAT] = seat;
    if (outer === NOBODY) {
      cells[CALLS]++;
      cells[OUTER_SEAT] = seat;
    } else {
      cells[NESTED_CALLS]++;
    }
    return outer;
  }

  leave(outer: number): void {
    this.#cells[SEAT] = outer;
  }

  begin(index: number): void {
    this.leave(NOBODY);
    this.#cells[INDEX] = index;
    this.#cells[DAY] = 0;
  }

  setDay(day: number): void {
    this.#cells[DAY] = day;
  }

  /** Time spent waiting for a slow reader of standard error is not the agent's. */
  setPrinting(printing: boolean): void {
    this.#cells[PRINTING] = Number(printing);
  }

  read(): Snapshot {
    const at = (cell: number): number => Atomics.load(this.#cells, cell);
    return {
      calls: at(CALLS),
      nestedCalls: at(NESTED_CALLS),
      seat: at(SEAT),
      outerSeat: at(OUTER_SEAT),
      day: at(DAY),
      index: at(INDEX),
      printing: at(PRINTING) === 1,
    };
  }

  /** Tells the thread that a request waits for it. */
  ring(): void {
    Atomics.store(this.#cells, REQUESTS, 1);
    Atomics.notify(this.#cells, REQUESTS);
  }

  waitForRing(): void {
    Atomics.wait(this.#cells, REQUESTS, 0);
    Atomics.store(this.#cells, REQUESTS, 0);
  }
}

export interface Snapshot {
  readonly calls: number;
  readonly nestedCalls: number;
  readonly seat: number;
  readonly outerSeat: number;
  readonly day: number;
  readonly index: number;
  readonly printing: boolean;
}
