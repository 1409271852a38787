import { execFileSync, spawnSync } from "node:child_process";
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
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, expect, test } from "vitest";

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

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** A clone of the last commit, in which a release has been made. */
const released = join(scratch, "released");
const tarballs = (pattern = /./) =>
  readdirSync(join(released, "release"))
    .filter((name) => pattern.test(name))
    .map((name) => join(released, "release", name));

beforeAll(() => {
  run(scratch, "git", "clone", "--quiet", ROOT, released);
  writeFileSync(join(released, ".changeset/trial.md"), '---\n"haggle": patch\n---\n\nA trial.\n');
  run(released, "npm", "run", "release");
});

test("a release gives every package one new version, and writes the changelog", () => {
  const { version } = readJson(released, "package.json");
  expect(version).not.toBe(readJson(ROOT, "package.json").version);
  expect(tarballs().filter((file) => !file.endsWith(`-${version}.tgz`))).toEqual([]);
  expect(tarballs()).toHaveLength(readdirSync(join(released, "packages")).length + 1);
  const changelog = readFileSync(join(released, "CHANGELOG.md"), "utf8");
  const [, latest, ...earlier] = changelog.split("\n## ");
  expect(latest).toMatch(new RegExp(`^${version}\n.*^- A trial\\.$`, "ms"));
  expect(earlier).toEqual(readFileSync(join(ROOT, "CHANGELOG.md"), "utf8").split("\n## ").slice(1));
});

test("the Python package is packed with that version too", () => {
  const { version } = readJson(released, "package.json");
  const [tarball] = tarballs(/^haggle-python-/);
  expect(run(scratch, "tar", "-xzOf", tarball, "package/py/pyproject.toml")).toContain(
    `\nversion = "${version}"\n`,
  );
});

test("publint has nothing against any tarball, and the root's installs globally", async () => {
  const whole = join(released, run(released, "npm", "pack", "--silent").trim().split("\n").at(-1));
  const complaints = [];
  for (const file of [...tarballs(), whole]) {
    const tarball = new Uint8Array(readFileSync(file)).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: "warning" });
    // The root holds apps/cli whole, and `haggle init` links that folder as a package, exports and all.
    const isMeant = ({ code }) => file === whole && code === "NESTED_PACKAGE_JSON_FIELD_IGNORED";
    for (const each of messages.filter((message) => !isMeant(message)))
      complaints.push(`${pkg.name}: ${formatMessage(each, pkg)}`);
  }
  expect(complaints).toEqual([]);

  const prefix = join(scratch, "global");
  run(scratch, "npm", "install", "--no-audit", "--no-fund", "--global", "--prefix", prefix, whole);
  const agents = ["--agents", join(ROOT, "examples/my-agent.ts")];
  const played = run(scratch, join(prefix, "bin/haggle"), "run", "oneshot", ...agents, "--json");
  expect(JSON.parse(played).faults).toBe(0);
});

/** Imports every entry point, with none of the optional libraries and no types but our own. */
function importEverything(project, name) {
  const { exports } = readJson(project, "node_modules", name, "package.json");
  const lines = Object.keys(exports).map(
    (path, place) =>
      `import * as m${place} from "${name}${path.slice(1)}"; console.log(Object.keys(m${place}).length > 0);`,
  );
  writeFileSync(join(project, "everything.ts"), lines.join("\n"));
  const sources = readdirSync(project).filter((file) => file.endsWith(".ts"));
  const flags = ["--strict", "--module", "nodenext", ...sources];
  const tsc = spawnSync(join(ROOT, "node_modules/.bin/tsc"), flags, {
    cwd: project,
    encoding: "utf8",
  });
  expect([tsc.stdout, tsc.status]).toEqual(["", 0]);
  expect(run(project, "node", "everything.js")).toBe("true\n".repeat(lines.length));
}

test.each([
  ["a git URL", ROOT, () => [`git+${pathToFileURL(ROOT)}`]],
  ["tarballs", released, tarballs],
])("installed from %s, Haggle type-checks and plays a user's agent", (_, clone, sources) => {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  copyFileSync(join(ROOT, "examples/my-agent.ts"), join(project, "agent.ts"));
  run(project, "npm", "install", "--no-audit", "--no-fund", ...sources());

  importEverything(project, "haggle");
  const command =
    "tournament oneshot --agents agent.ts greedy --configs 3 --days 10 --seed 1 --json".split(" ");
  const installed = run(project, "npx", "--no", "haggle", ...command, "--out", "results.db");
  const cloned = run(project, "node", join(clone, "apps/cli/bin/haggle.js"), ...command);
  expect(JSON.parse(installed).ranking[0]).toMatchObject({ agent: "agent.ts", faults: 0 });
  expect(installed).toBe(cloned);
  // Machines play together only if their builds have the same name.
  const elsewhere = ["--out", "cloned.db"];
  run(project, "node", join(clone, "apps/cli/bin/haggle.js"), ...command, ...elsewhere);
  const [first, second] = ["results.db", "cloned.db"].map(
    (file) => /\d+\.\d+\.\d+\+[\da-f]{12}/.exec(readFileSync(join(project, file), "latin1"))[0],
  );
  expect(first).toBe(second);

  run(project, "npx", "--no", "haggle", "report", "results.db");
  run(project, "npx", "--no", "haggle", "init", "starter");
  expect(run(join(project, "starter"), "npm", "test")).toMatch(/fail 0/);
});

test.each([
  ["preferences", ["core", "preferences"]],
  ["inventory", ["charts", "core", "graph", "inventory", "stats", "tables"]],
])("installed alone, %s runs the example in its README", (name, needed) => {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const own = tarballs(new RegExp(`^haggle-(${needed.join("|")})-\\d`));
  run(project, "npm", "install", "--no-audit", "--no-fund", ...own);
  importEverything(project, `@haggle/${name}`);

  const readme = readFileSync(join(project, `node_modules/@haggle/${name}/README.md`), "utf8");
  const [, code, output] = /```js\n(.*?)```\n\n```text\n(.*?)```/s.exec(readme);
  writeFileSync(join(project, "example.js"), code);
  expect(run(project, "node", "example.js")).toBe(output);
  expect(readdirSync(join(project, "node_modules/@haggle"))).toEqual(needed);
});
