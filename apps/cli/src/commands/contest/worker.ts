import { printable } from "@haggle/core";
import { runWorker } from "@haggle/tournament";
import { gameSources } from "../../games/registry.js";
import { interruption } from "../../terminal/interruption.js";
import { inFlagTerms, usePython } from "../world-flags.js";

interface WorkerFlags {
  readonly redis: string;
  readonly workers?: number;
  readonly python?: string;
}

export async function worker({ redis, workers, python }: WorkerFlags): Promise<void> {
  usePython(python);
  const onNotice = (notice: string): void => console.error(printable(notice));
  await inFlagTerms(() =>
    runWorker(gameSources(), { redis, workers, onNotice, signal: interruption() }),
  );
}
