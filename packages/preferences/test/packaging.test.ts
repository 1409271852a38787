import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function bundle(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  return buildSync({ stdin, bundle: true, minify: true, platform: "browser", write: false })
    .outputFiles[0].text;
}

test("a program that evaluates a linear function is under 15 KB gzipped", () => {
  const code = bundle(`import { IntegerIssue, LinearUFun, outcomeSpace } from "@haggle/preferences";
    const ufun = new LinearUFun({ outcomeSpace: outcomeSpace([new IntegerIssue("x", 0, 9)]), weights: { x: 2 } });
    globalThis.result = ufun.evaluate({ x: 4 });`);
  expect(runInNewContext(`${code}; result`)).toBe(8);
  expect(gzipSync(code).length).toBeLessThan(15_000);
});

test("the whole main entry bundles for a browser, and runs without Node", () => {
  const code = bundle(`import * as all from "@haggle/preferences";
    const space = all.outcomeSpace([new all.IntegerIssue("x", 0, 9)]);
    globalThis.result = all.parseScenario(all.serializeScenario({ outcomeSpace: space, parties: [] })).outcomeSpace.cardinality;
    globalThis.everything = all;`);
  expect(runInNewContext(`${code}; result`)).toBe(10);
});

test("types flow from the issues", () => {
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext".split(" ");
  const tsc = join(import.meta.dirname, "../../../node_modules/.bin/tsc");
  expect(
    spawnSync(tsc, [...flags, join(import.meta.dirname, "fixtures/types.ts")], {
      encoding: "utf8",
    }),
  ).toMatchObject({ stdout: "", status: 0 });
});
