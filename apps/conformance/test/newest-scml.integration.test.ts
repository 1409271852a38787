import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCaseFile } from "@haggle/conformance";
import { runWithPeers } from "@haggle/conformance/python";
import { expect, test } from "vitest";
import { randomCase } from "./random-cases.js";

const WORLDS = 200;

test("official-0.8 agrees with scml 0.8 on every negotiation and balance of random worlds", async () => {
  const cases = Array.from({ length: WORLDS }, (_, seed) => randomCase(seed));
  const recorded = runWithPeers(new URL("../peers/record_oneshot.py", import.meta.url), cases);
  const file = join(mkdtempSync(join(tmpdir(), "haggle-")), "play.json");
  writeFileSync(file, JSON.stringify(recorded));

  const results = await runCaseFile(file);

  expect(recorded.source).toMatch(/^scml 0\.8\./);
  expect(results).toHaveLength(WORLDS);
  expect(results.filter((result) => result.failure)).toEqual([]);
});
