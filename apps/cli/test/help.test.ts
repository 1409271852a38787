import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "./helpers.js";

const folder = folderWith({
  "hooks.mjs": `import { writeSync } from "node:fs";
    export function load(url, context, next) { writeSync(2, url + "\\n"); return next(url, context); }`,
  "trace.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
});

/** The packages that a command loads, ours and others'. */
function loadedBy(...args) {
  const command = ["--import", "./trace.mjs", join(ROOT, "apps/cli/bin/haggle.js"), ...args];
  const { stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  const names = stderr.matchAll(/^file:.*\/(?:packages|node_modules)\/([^/]+)\//gm);
  return [...new Set([...names].map(([, name]) => name))];
}

test("--help loads no game, nor any library but the one that reads flags", () => {
  expect(loadedBy("--help")).toEqual(["commander"]);
  expect(loadedBy("agents", "oneshot")).toContain("scml-oneshot");
});
