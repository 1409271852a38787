import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCaseFile } from "@haggle/conformance";
import { runWithPeers } from "@haggle/conformance/python";
import { expect, onTestFinished, test } from "vitest";

const WORLDS = 60;

test("official-0.8 agrees with scml 0.8 on every contract and balance of random 2020 worlds", async () => {
  const seeds = Array.from({ length: WORLDS }, (_, seed) => seed);
  const recorded = runWithPeers(new URL("../peers/record_scml2020.py", import.meta.url), seeds);
  const folder = mkdtempSync(join(tmpdir(), "haggle-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "replay.json"), JSON.stringify(recorded));

  const results = await runCaseFile(join(folder, "replay.json"));

  const days = recorded.cases.flatMap(({ expected }) => expected.steps);
  expect(recorded.source).toMatch(/^scml 0\.8\./);
  expect(days.flatMap(({ bankruptcies }) => bankruptcies).length).toBeGreaterThan(WORLDS);
  expect(results).toHaveLength(WORLDS);
  expect(results.filter((result) => result.failure)).toEqual([]);
});
