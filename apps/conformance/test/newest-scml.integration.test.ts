import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCaseFile } from "@haggle/conformance";
import { runWithPeers } from "@haggle/conformance/python";
import { afterAll, expect, test } from "vitest";
import { randomCase } from "./random-cases.js";

const WORLDS = Number(process.env.HAGGLE_WORLDS ?? 60);

const scratch = mkdtempSync(join(tmpdir(), "haggle-"));
afterAll(() => rmSync(scratch, { recursive: true }));

test.each(["oneshot", "standard"])(
  `official-0.8 agrees with scml 0.8.4 on every offer, contract and balance of ${WORLDS} %s worlds`,
  async (game) => {
    const cases = Array.from({ length: WORLDS }, (_, seed) => randomCase(game, seed));
    const recorded = runWithPeers(new URL("../peers/record_oneshot.py", import.meta.url), cases);
    const file = join(scratch, `${game}.json`);
    writeFileSync(file, JSON.stringify({ ...recorded, tolerance: { abs: 1e-6, rel: 0 } }));

    const results = await runCaseFile(file);

    const days = recorded.cases.flatMap(({ expected }) => expected.days);
    const count = (name) => days.reduce((sum, day) => sum + day[name].length, 0);
    console.log(
      `${game}: ${count("offers")} proposals, ${count("agreements")} contracts, ${count("balances")} balances`,
    );
    expect(recorded.source).toBe("scml 0.8.4");
    expect(count("agreements")).toBeGreaterThan(WORLDS);
    expect(results).toHaveLength(WORLDS);
    expect(results.filter((result) => result.failure)).toEqual([]);
  },
);
