// Turns the changesets into a version, and packs every public package into release/.
import { execSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, root } from "./workspace.mjs";

/** @param {string} command */
const run = (command) => execSync(command, { cwd: root, stdio: "inherit" });

/** @param {string} path */
const read = (path) => readFileSync(join(root, path), "utf8");

const changes = readdirSync(join(root, ".changeset"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => read(`.changeset/${name}`).replace(/^---.*?^---/ms, ""))
  .map((summary) => `- ${summary.trim()}\n`);

run("npm run -s bootstrap");
if (changes.length > 0) run("npm run -s changeset -- version");

// Changesets leaves out the root, which is the package that a git URL installs.
const { version } = JSON.parse(read("apps/cli/package.json"));
writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);

// Nor does it know the Python package.
const pyproject = "packages/python/py/pyproject.toml";
writeFileSync(
  join(root, pyproject),
  read(pyproject).replace(/^version = .*/m, `version = "${version}"`),
);

// The packages share one version, so they share one changelog too.
if (changes.length > 0) {
  const [title, ...earlier] = read("CHANGELOG.md").split(/\n(?=## )/);
  const entry = `## ${version}\n\n${changes.join("")}`;
  writeFileSync(join(root, "CHANGELOG.md"), [title, entry, ...earlier].join("\n"));
}

run("npm run -s bootstrap");
rmSync(join(root, "release"), { recursive: true, force: true });
run(
  `npx -y ${manifest.packageManager} --filter "./packages/*" --filter ./apps/cli pack --pack-destination release`,
);
