import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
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

function tarballs(...packages) {
  const folder = mkdtempSync(join(scratch, "tarballs-"));
  const filters = packages.flatMap((path) => ["--filter", path]);
  run(ROOT, "npx", "-y", "pnpm@10.34.10", ...filters, "pack", "--pack-destination", folder);
  return readdirSync(folder).map((name) => join(folder, name));
}

test.each([
  ["a git URL (of the last commit)", () => [`git+${pathToFileURL(ROOT)}`]],
  ["tarballs", () => tarballs("./packages/*", "./apps/cli")],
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
  const installed = run(project, "npx", "--no", "haggle", ...command, "--out", "results.db");
  const cloned = run(project, "node", join(ROOT, "apps/cli/bin/haggle.js"), ...command);
  expect(JSON.parse(installed).ranking[0]).toMatchObject({ agent: "agent.ts", faults: 0 });
  expect(installed).toBe(cloned);
  // Machines play together only if their builds have the same name.
  const elsewhere = ["--out", "cloned.db"];
  run(project, "node", join(ROOT, "apps/cli/bin/haggle.js"), ...command, ...elsewhere);
  const [first, second] = ["results.db", "cloned.db"].map(
    (file) => /\d+\.\d+\.\d+\+[\da-f]{12}/.exec(readFileSync(join(project, file), "latin1"))[0],
  );
  expect(first).toBe(second);

  run(project, "npx", "--no", "haggle", "report", "results.db");
  run(project, "npx", "--no", "haggle", "init", "starter");
  expect(readdirSync(join(project, "starter"))).toContain("agent.ts");
});

test.each([
  ["preferences", "genius", ["core", "preferences"]],
  ["inventory", "bullwhip", ["charts", "core", "graph", "inventory", "stats", "tables"]],
])("installed alone, %s runs the example in its README", (name, entry, needed) => {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  run(project, "npm", "install", "--no-audit", "--no-fund", ...tarballs(`@haggle/${name}...`));

  const readme = readFileSync(join(project, `node_modules/@haggle/${name}/README.md`), "utf8");
  const [, code, output] = /```js\n(.*?)```\n\n```text\n(.*?)```/s.exec(readme);
  writeFileSync(join(project, "example.js"), `${code}await import("@haggle/${name}/${entry}");`);
  expect(run(project, "node", "example.js")).toBe(output);
  expect(readdirSync(join(project, "node_modules/@haggle"))).toEqual(needed);
});
