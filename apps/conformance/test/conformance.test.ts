import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { findCaseFiles, runCaseFile } from "@haggle/conformance";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const CASES = join(import.meta.dirname, "../cases");

test.each(findCaseFiles([CASES]).map((file) => relative(CASES, file)))("%s", async (name) => {
  const results = await runCaseFile(join(CASES, name));
  expect(results.length).toBeGreaterThan(0);
  expect(results.filter((result) => result.failure)).toEqual([]);
});

describe("the runner fails", () => {
  const TAMPERINGS = [
    [
      "a cent",
      "oneshot-replay",
      (e) => e.days[3].balances.splice(1, 1, e.days[3].balances[1] + 0.01),
      "days[3].balances[1]",
    ],
    ["a shorter list", "oneshot-replay", (e) => e.days.pop(), "entries"],
    [
      "a field it does not compute",
      "oneshot-ufun",
      (e) => Object.assign(e, { novel: 1 }),
      "expected.novel",
    ],
    ["a call out of order", "oneshot-play", (e) => e.firstDayCalls.reverse(), "firstDayCalls[0]"],
    [
      "a shifted mean",
      "oneshot-generator",
      (e) => Object.assign(e.supplyPrice, { mean: 10.5 }),
      "supplyPrice",
    ],
    [
      "an unknown kind",
      "oneshot-ufun",
      (_, file) => Object.assign(file, { kind: "other" }),
      "unknown kind",
    ],
    ["a file with no cases", "oneshot-ufun", (_, file) => file.cases.pop(), "not a case file"],
  ];

  const folder = mkdtempSync(join(tmpdir(), "haggle-"));
  const run = {};
  afterAll(() => rmSync(folder, { recursive: true }));
  beforeAll(() => {
    for (const [title, name, change] of TAMPERINGS) {
      const file = JSON.parse(readFileSync(join(CASES, `scml-0.7/${name}.json`), "utf8"));
      file.cases = file.cases.slice(0, 1);
      change(file.cases[0].expected, file);
      writeFileSync(join(folder, `${title}.json`), JSON.stringify(file));
    }
    const program = join(import.meta.dirname, "../dist/main.js");
    Object.assign(run, spawnSync(process.execPath, [program, folder], { encoding: "utf8" }));
  }, 120_000);

  test.each(TAMPERINGS)("%s", (title, _name, _change, mention) => {
    const failures = run.stdout.split("FAIL ").filter((text) => text.includes(`${title}.json: `));
    expect(failures).toEqual([expect.stringContaining(mention)]);
  });

  test("with a count, and exits with 1", () => {
    expect(run.stdout).toMatch(/\n0 passed, 7 failed\n$/);
    expect(run.status).toBe(1);
  });
});
