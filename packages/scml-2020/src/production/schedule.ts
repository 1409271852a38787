import { Timeline } from "../timeline.js";

/** The command of a line that stands idle. */
export const NO_COMMAND = -1;

/** The process that each line is to run on each day. */
export class Schedule {
  /** The lines with no command, by day. */
  readonly idle: Timeline;
  readonly #commands: Int8Array;

  constructor(
    readonly nDays: number,
    readonly nLines: number,
    readonly nProcesses: number,
  ) {
    this.idle = new Timeline(nDays, nLines);
    this.#commands = new Int8Array(nDays * nLines).fill(NO_COMMAND);
  }

  at(day: number, line: number): number {
    return this.#commands[day * this.nLines + line];
  }

  set(day: number, line: number, process: number): void {
    const slot = day * this.nLines + line;
    const wasIdle = this.#commands[slot] === NO_COMMAND;
    this.#commands[slot] = process;
    if (wasIdle !== (process === NO_COMMAND)) this.idle.add(day, wasIdle ? -1 : 1);
  }

  row(day: number): number[] {
    const row: number[] = [];
    for (let line = 0; line < this.nLines; line++) row.push(this.at(day, line));
    return row;
  }

  setRow(day: number, row: readonly number[]): void {
    for (let line = 0; line < this.nLines; line++) this.set(day, line, row[line]);
  }

  rows(): number[][] {
    return Array.from({ length: this.nDays }, (_, day) => this.row(day));
  }
}
