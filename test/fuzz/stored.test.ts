import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { readResults, readRows } from "haggle";
import { resultsReport } from "haggle/report";
import { afterAll, test } from "vitest";
import { CHECKS, RELEASED } from "../released/checks/all.js";
import { readJson } from "../released/checks/json.js";
import { damagedBytes, damagedJson, survives } from "./damage.js";

const Database = createRequire(import.meta.url)("libsql");

const folder = mkdtempSync(join(tmpdir(), "haggle-fuzz-"));
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;
function fileOf(content, ending) {
  const path = join(folder, `${count++}.${ending}`);
  writeFileSync(path, content);
  return path;
}

test.each(CHECKS.filter(({ name, use }) => use && name.endsWith(".json")))(
  "$name, damaged, is refused or can be used",
  ({ name, open, use }) => {
    const damaged = damagedJson(readJson(join(RELEASED, name)));
    const inputs = fc.oneof({ arbitrary: damaged, weight: 9 }, fc.jsonValue());
    return survives(inputs, async (it) => use(await open(fileOf(JSON.stringify(it), "json"))), 30);
  },
);

const RESULTS = readFileSync(join(RELEASED, "results-1.db"));

async function useResults(path) {
  resultsReport(await readResults(path));
  for await (const row of readRows(path)) JSON.stringify(row);
}

test("a results file with damaged bytes is refused or can be used", () =>
  survives(damagedBytes(RESULTS), (bytes) => useResults(fileOf(bytes, "db")), 30));

test("a results file that was edited in SQL is refused or can be used", () => {
  const columns = {
    contest: ["game", "seed", "statistic", "plan"],
    agents: ["name", "hash", "sources"],
    worlds: ["days", "tightness"],
    seats: [
      "world",
      "place",
      "level",
      "agent",
      "entrant",
      "score",
      "points",
      "faults",
      "fault_examples",
    ],
  };
  const values = [
    "NULL",
    "-1",
    "0",
    "0.5",
    "7",
    "4e9",
    "9e999",
    "'x'",
    "'{}'",
    "'[null]'",
    "x'00'",
  ];
  const edits = Object.entries(columns).flatMap(([table, names]) => [
    `DELETE FROM ${table}`,
    ...names.flatMap((name) =>
      values.map((value) => `UPDATE OR IGNORE ${table} SET ${name} = ${value}`),
    ),
    ...["configs", "runs", "nEntrants", "perWorld"].map(
      (key) => `UPDATE contest SET plan = json_set(plan, '$.${key}', 9999999)`,
    ),
  ]);
  const edited = (edit) => {
    const path = fileOf(RESULTS, "db");
    new Database(path).exec(`PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; ${edit}`);
    return path;
  };
  return survives(fc.noBias(fc.constantFrom(...edits)), (edit) => useResults(edited(edit)), 60);
});
