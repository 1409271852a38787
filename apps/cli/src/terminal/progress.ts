import type { Progress } from "@haggle/tournament";
import { Presets, SingleBar } from "cli-progress";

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
  try {
    return await work(({ done, total }) => {
      if (total === 1) return;
      if (done === 0) bar.start(total, 0);
      else bar.update(done);
    });
  } finally {
    bar.stop();
  }
}
