// Turns the changesets into a version, and packs every public package into release/.
import { execSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, root } from "./workspace.mjs";

/** @param {string} command */
const run = (command) => execSync(command, { cwd: root, stdio: "inherit" });

run("npm run -s bootstrap");
run("npm run -s changeset -- version");

// Changesets leaves out the root, which is the package that a git URL installs.
const { version } = JSON.parse(readFileSync(join(root, "apps/cli/package.json"), "utf8"));
writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);

// Nor does it know the Python package.
const pyproject = join(root, "packages/python/py/pyproject.toml");
const settings = readFileSync(pyproject, "utf8");
writeFileSync(pyproject, settings.replace(/^version = .*/m, `version = "${version}"`));

run("npm run -s bootstrap");
rmSync(join(root, "release"), { recursive: true, force: true });
run(
  `npx -y ${manifest.packageManager} --filter "./packages/*" --filter ./apps/cli pack --pack-destination release`,
);
