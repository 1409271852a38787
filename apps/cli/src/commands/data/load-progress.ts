import { printable } from "@haggle/core";
import type { LoadProgress } from "@haggle/supply-data/retail";
import { counted } from "../../terminal/output.js";

const CLEAR = "\r\u001b[K";

/** Tells standard error how a long load is going: in place on a terminal, or a line now and then. */
export class LoadMeter {
  readonly #terminal = process.stderr.isTTY;
  readonly #pauseMs = this.#terminal ? 100 : 2000;
  #due = performance.now() + this.#pauseMs;
  #shown = "";

  show(file: string, { phase, rows, share }: LoadProgress): void {
    const now = performance.now();
    const reading = phase === "reading";
    // The later phases are announced once each, and may then take a while.
    if (now < this.#due && (reading || !this.#shown)) return;
    const done = counted(rows, "row");
    const text = printable(
      `${file}: ${reading ? `read ${done} (${Math.floor(100 * share)}%)` : `${phase} ${done}`}`,
    );
    if (text === this.#shown) return;
    process.stderr.write(
      this.#terminal ? CLEAR + text.slice(1 - process.stderr.columns) : `${text}\n`,
    );
    [this.#due, this.#shown] = [now + this.#pauseMs, text];
  }

  /** Makes room for other output, or for the next file. */
  clear(): void {
    if (this.#terminal && this.#shown) process.stderr.write(CLEAR);
    [this.#due, this.#shown] = [performance.now() + this.#pauseMs, ""];
  }
}
