import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { quantile } from "@haggle/stats";

const HAGGLE = fileURLToPath(new URL("../../../cli/bin/haggle.js", import.meta.url));
const ROUNDS = 31;
/** Reading extra certificates would slow both sides alike, and flatter the ratio. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Times `haggle --help` and an empty Node process by the clock, in turn. */
export function startupBenchmark(): void {
  const rounds = Array.from({ length: ROUNDS }, () => [time("-e", ""), time(HAGGLE, "--help")]);
  const [empty, help] = [0, 1].map((side) =>
    quantile(
      rounds.map((round) => round[side]),
      0.5,
    ),
  );
  console.log(
    `haggle --help takes ${help.toFixed(0)} ms, ${(help / empty).toFixed(2)} times the ${empty.toFixed(0)} ms of an empty Node process (target: at most 3)`,
  );
}

function time(...args: readonly string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, args, { env });
  return performance.now() - start;
}
