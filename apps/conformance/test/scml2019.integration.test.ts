import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCaseFile } from "@haggle/conformance";
import { runWithPeers } from "@haggle/conformance/python";
import { afterAll, expect, test } from "vitest";
import { factoryCase, replayCase } from "./scml2019-cases.js";

const DRAWS = 150;
const folder = mkdtempSync(join(tmpdir(), "haggle-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["scml2019.factory", factoryCase],
  ["scml2019.replay", replayCase],
])("%s agrees with scml on random cases, wherever scml does not raise", async (kind, draw) => {
  const cases = Array.from({ length: DRAWS }, (_, seed) => draw(seed));
  const script = new URL("../peers/record_scml2019.py", import.meta.url);
  const file = join(folder, `${kind}.json`);
  writeFileSync(file, JSON.stringify(runWithPeers(script, { kind, cases })));

  const results = await runCaseFile(file);

  expect(results.length).toBeGreaterThan(DRAWS / 2);
  expect(results.filter((result) => result.failure)).toEqual([]);
});
