import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "haggle-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// npm tells its scripts about the project that they run in, which would mislead another npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD)/.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

function tarballs() {
  const folder = mkdtempSync(join(scratch, "tarballs-"));
  run(
    ROOT,
    "npx",
    "-y",
    "pnpm@10.34.10",
    "--filter",
    "./packages/*",
    "--filter",
    "./apps/cli",
    "pack",
    "--pack-destination",
    folder,
  );
  return readdirSync(folder).map((name) => join(folder, name));
}

test.each([
  ["a git URL (of the last commit)", () => [`git+${pathToFileURL(ROOT)}`]],
  ["tarballs", tarballs],
])("installed from %s, Haggle type-checks and plays a user's agent", (_, sources) => {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  copyFileSync(join(ROOT, "examples/my-agent.ts"), join(project, "agent.ts"));
  run(project, "npm", "install", "--no-audit", "--no-fund", ...sources());

  run(
    project,
    join(ROOT, "node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "agent.ts",
  );
  const command =
    "tournament oneshot --agents agent.ts greedy --configs 3 --days 10 --seed 1 --json".split(" ");
  const installed = run(project, "npx", "--no", "haggle", ...command);
  const cloned = run(project, "node", join(ROOT, "apps/cli/bin/haggle.js"), ...command);
  expect(JSON.parse(installed).ranking[0]).toMatchObject({ agent: "agent.ts", faults: 0 });
  expect(installed).toBe(cloned);
});
