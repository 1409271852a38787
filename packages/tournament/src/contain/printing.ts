import { writeSync } from "node:fs";
import type { Activity } from "./activity.js";

const STDERR = 2;
const MAX_BYTES = 256 * 1024;
const NOTICE = `\n[Agents have printed ${MAX_BYTES / 1024} KB in this worker, and the rest is dropped. this.log with --log has no limit.]\n`;
const RETRY_MS = 5;

/**
 * Sends what agents print to standard error, up to a limit, and at once: a thread's own streams
 * would keep it all in memory until play pauses. Returns a writer that has no limit.
 */
export function limitPrinting(activity: Activity): (text: string) => void {
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  const write = (bytes: Uint8Array): void => {
    activity.setPrinting(true);
    for (let done = 0; done < bytes.length; ) {
      try {
        done += writeSync(STDERR, bytes, done);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") break;
        Atomics.wait(sleeper, 0, 0, RETRY_MS);
      }
    }
    activity.setPrinting(false);
  };

  let left = MAX_BYTES;
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (chunk: string | Uint8Array): boolean => {
      if (left < 0) return true;
      const bytes = Buffer.from(chunk.slice(0, left + 1));
      write(bytes.subarray(0, left));
      left -= bytes.length;
      if (left < 0) write(Buffer.from(NOTICE));
      return true;
    };
  }
  return (text) => write(Buffer.from(text));
}
