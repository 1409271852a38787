import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Postgres, startPostgres } from "@haggle/conformance/postgres";
import { HaggleError, Random } from "@haggle/core";
import { quantile } from "@haggle/stats";

const [DAYS, STORES, ITEMS] = [1000, 10, 100];
const ROUNDS = 3;

export async function loadBenchmark(): Promise<void> {
  console.log("Loading a CSV file of 1,000,000 sales into a PostgreSQL server on this machine\n");
  const folder = mkdtempSync(join(tmpdir(), "haggle-bench-"));
  const postgres = await startPostgres();
  try {
    const files = ["first.csv", "next.csv"].map((name) => join(folder, name));
    const units = writeSales(files[0], 0) + writeSales(files[1], DAYS);
    const rounds = Array.from({ length: ROUNDS }, (_, round) => {
      const url = postgres.createDatabase();
      const copy = bareCopy(postgres, url, files[0]);
      const program = fileURLToPath(new URL("./measure.js", import.meta.url));
      postgres.run("psql", ["-X", "-c", "checkpoint", url]);
      const ours = JSON.parse(
        execFileSync(process.execPath, [program, url, ...files], { encoding: "utf8" }),
      );
      if (ours.units !== units)
        throw new HaggleError(
          "bench/work",
          `The files have ${units} units, and the database ${ours.units}.`,
        );
      console.log(
        `Round ${round + 1}: bare COPY ${copy.toFixed(2)} s; Haggle ${ours.seconds.toFixed(2)} s and ${ours.megabytes.toFixed(0)} MB; the same file again ${ours.again.toFixed(2)} s; the next million ${ours.next.toFixed(2)} s`,
      );
      return {
        first: ours.seconds / copy,
        next: ours.next / copy,
        megabytes: ours.megabytes as number,
      };
    });
    const median = (load: "first" | "next"): string =>
      quantile(
        rounds.map((round) => round[load]),
        0.5,
      ).toFixed(1);
    console.log(`
Time: ${median("first")} times a bare COPY, and ${median("next")} for the next million (medians; target: at most 10)
Peak memory of the loading process: ${Math.max(...rounds.map(({ megabytes }) => megabytes)).toFixed(0)} MB (target: under 500)`);
  } finally {
    await postgres.stop();
    rmSync(folder, { recursive: true });
  }
}

/** In order of dates, as a till would export them. Returns the sum of the units. */
function writeSales(file: string, firstDay: number): number {
  const random = new Random(1);
  let total = 0;
  writeFileSync(file, "store,item,date,units\n");
  for (let day = firstDay; day < firstDay + DAYS; day++) {
    const date = new Date(Date.UTC(2022, 0, 1 + day)).toISOString().slice(0, 10);
    const lines = Array.from({ length: STORES * ITEMS }, (_, sku) => {
      const units = Math.floor(random.uniform(0, 60));
      total += units;
      return `Store ${Math.floor(sku / ITEMS)},Item ${sku % ITEMS},${date},${units}\n`;
    });
    appendFileSync(file, lines.join(""));
  }
  return total;
}

/** Seconds by psql's own clock, into a table without an index or a constraint. */
function bareCopy(postgres: Postgres, url: string, file: string): number {
  const commands = [
    "create table bare (store text, item text, date date, units double precision)",
    "checkpoint",
    "\\timing on",
    `\\copy bare from '${file}' csv header`,
    "\\timing off",
    "drop table bare",
  ];
  const printed = postgres.run("psql", [
    "-X",
    ...commands.flatMap((command) => ["-c", command]),
    url,
  ]);
  return Number(/(\d+)[.,]\d+ ms/.exec(printed)?.[1]) / 1000;
}
