import { readSync, writeSync } from "node:fs";

const NEWLINE = 10;

/** Lines of text over two blocking descriptors. Agents' calls are synchronous, so this is too. */
export class Lines {
  readonly #input: number;
  readonly #output: number;
  #buffer = Buffer.allocUnsafe(2 ** 16);
  #filled = 0;

  constructor(input: number, output: number) {
    this.#input = input;
    this.#output = output;
  }

  /** If the other side has gone, the line is lost, and the next `read` shows it. */
  write(line: string): void {
    const bytes = Buffer.from(`${line}\n`);
    try {
      for (let sent = 0; sent < bytes.length; ) sent += writeSync(this.#output, bytes, sent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
    }
  }

  /** The next line, or `undefined` once the other side has gone. */
  read(): string | undefined {
    for (;;) {
      const end = this.#buffer.subarray(0, this.#filled).indexOf(NEWLINE);
      if (end >= 0) return this.#take(end);
      if (this.#filled === this.#buffer.length)
        this.#buffer = Buffer.concat([this.#buffer], 2 * this.#filled);
      const count = this.#fill();
      if (count === 0) return undefined;
      this.#filled += count;
    }
  }

  #fill(): number {
    for (;;) {
      try {
        const room = this.#buffer.length - this.#filled;
        return readSync(this.#input, this.#buffer, this.#filled, room, null);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EINTR") throw error;
      }
    }
  }

  #take(end: number): string {
    const line = this.#buffer.toString("utf8", 0, end);
    this.#buffer.copyWithin(0, end + 1, this.#filled);
    this.#filled -= end + 1;
    return line;
  }
}
