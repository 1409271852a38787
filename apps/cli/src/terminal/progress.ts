import type { Progress } from "@haggle/tournament";
import { Presets, SingleBar } from "cli-progress";
import { stopListening } from "./interruption.js";

/** Runs `work` under a progress bar on standard error, if that is a terminal. */
export async function withProgress<T>(
  work: (onProgress: (progress: Progress) => void) => Promise<T>,
  unit = "worlds",
): Promise<T> {
  const format = `{bar} {value}/{total} ${unit}, {eta_formatted} left`;
  const bar = new SingleBar(
    { format, clearOnComplete: true, linewrap: true, etaBuffer: 50 },
    Presets.shades_classic,
  );
  let started = false;
  try {
    return await work(({ done, total }) => {
      if (done === total) stopListening();
      if (total === 1) return;
      if (started) bar.update(done);
      else bar.start(total, done);
      started = true;
    });
  } finally {
    bar.stop();
  }
}
