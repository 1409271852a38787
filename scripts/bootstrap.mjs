// Installs and builds the workspace, unless nothing has changed since the last time.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { manifest, root, workspaces } from "./workspace.mjs";

/** @param {string[]} paths Files and folders; a missing one counts as empty. */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const path of paths.filter(existsSync)) {
    const inside = statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => join(path, name))
      : [path];
    for (const file of inside.sort()) {
      const { size, mtimeMs } = statSync(file);
      hash.update(`${file} ${size} ${mtimeMs}\n`);
    }
  }
  return hash.digest("hex");
}

/**
 * @param {string} label
 * @param {string} command A pnpm command line.
 * @param {string[]} watched What the step reads and writes.
 * @param {string[]} outputs What to remove before it runs.
 */
function step(label, command, watched, outputs = []) {
  const stamp = join(root, "node_modules", `.haggle-${label.toLowerCase()}`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(watched)) return;

  console.error(`${label} Haggle...`);
  for (const output of outputs) rmSync(output, { recursive: true, force: true });
  const { status, stdout, stderr } = spawnSync(`npx -y ${manifest.packageManager} ${command}`, {
    cwd: root,
    shell: true,
    encoding: "utf8",
    // GOGC: the compiler's short runs would spend a quarter of their time collecting garbage.
    env: {
      GOGC: "800",
      ...process.env,
      TURBO_TELEMETRY_DISABLED: "1",
      npm_config_loglevel: "error",
    },
  });
  if (status !== 0) {
    console.error(stdout, stderr);
    process.exit(1);
  }
  writeFileSync(stamp, fingerprint(watched));
}

/** @param {string[]} names */
const everywhere = (...names) =>
  [root, ...workspaces("packages"), ...workspaces("apps")].flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );

// --ignore-scripts keeps `prepare` from calling this script again.
step(
  "Installing",
  "install --frozen-lockfile --ignore-scripts --prod=false --config.confirmModulesPurge=false",
  everywhere("package.json", "pnpm-lock.yaml"),
);
step(
  "Building",
  "build",
  [
    ...everywhere("pnpm-lock.yaml", "tsconfig.base.json", "tsconfig.json", "src", "dist"),
    join(root, "scripts"),
  ],
  // What is left of a deleted source would be packed, and would set this build apart from its commit.
  everywhere("dist"),
);
