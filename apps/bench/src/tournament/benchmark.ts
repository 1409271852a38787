import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { haggle, megabytes } from "./command.js";
import { measureOverhead } from "./overhead.js";

const ENTRANTS = "examples/my-agent.ts greedy rand-dist equal-dist";
const TOURNAMENT = `tournament oneshot --agents ${ENTRANTS} --per-world 4 --seed 1 --json`;
const WORLDS = { short: 6_000, long: 20_000 };
const SAMPLE_MS = 1_000;

/** All times are wall time of whole commands, so the machine must be otherwise idle. */
export async function tournamentBenchmark(): Promise<void> {
  console.log(
    "Tournaments: OneShot on league settings, the example agent and three built-in ones\n",
  );
  const folder = mkdtempSync(join(tmpdir(), "haggle-bench-"));
  try {
    await measureComparison();
    await measureScaling();
    await measureMemory(join(folder, "long.db"));
    await measureOverhead(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function measureComparison(): Promise<void> {
  const { stdout, seconds } = await haggle(
    "compare oneshot examples/my-agent.ts rand-dist --seed 1 --json",
  ).finished;
  const { pairs, difference, low, high } = JSON.parse(stdout);
  console.log(
    `A default compare: ${pairs} pairs in ${seconds.toFixed(1)} s (target: under 30); a difference of ${difference.toFixed(4)}, in an interval ${(high - low).toFixed(4)} wide`,
  );
}

async function measureScaling(): Promise<void> {
  const time = async (workers: number): Promise<number> =>
    (await haggle(`${TOURNAMENT} --configs ${WORLDS.short / 4} --workers ${workers}`).finished)
      .seconds;
  // One worker goes in the middle, so that a drift in the machine's speed cancels.
  const [before, one, after] = [await time(2), await time(1), await time(2)];
  const two = (before + after) / 2;
  console.log(
    `${WORLDS.short} worlds: ${one.toFixed(1)} s with one worker, ${two.toFixed(1)} s with two: ${(one / two).toFixed(2)} times (target: at least 1.7)`,
  );
}

async function measureMemory(out: string): Promise<void> {
  const { child, finished } = haggle(
    `${TOURNAMENT} --configs ${WORLDS.long / 4} --workers 2 --out`,
    out,
  );
  const samples: ReturnType<typeof megabytes>[] = [];
  const timer = setInterval(() => samples.push(megabytes(child.pid as number)), SAMPLE_MS);
  const { seconds } = await finished.finally(() => clearInterval(timer));
  const peaks = (of: "own" | "child"): string =>
    [0, 1, 2, 3]
      .map((quarter) =>
        samples.filter((_, at) => Math.floor((4 * at) / samples.length) === quarter),
      )
      .map((part) => Math.max(...part.map((sample) => sample[of])).toFixed(0))
      .join(", ");
  console.log(
    `${WORLDS.long} worlds with --out: ${seconds.toFixed(0)} s, ${(statSync(out).size / 2 ** 20).toFixed(1)} MB of file. Peak MB by quarter (target: flat, under 400): organiser ${peaks("own")}; a worker ${peaks("child")}`,
  );
}
