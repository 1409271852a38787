import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { GameSource } from "./game-source.js";

const builds = new Map<string, string>();

/**
 * Names the code that plays a game: its version, and a digest of Haggle's compiled packages.
 * Haggle is installed from git, where many commits share one version.
 */
export function buildOf({ kit }: GameSource): string {
  let home = dirname(fileURLToPath(kit));
  while (!existsSync(join(home, "package.json")) && home !== dirname(home)) home = dirname(home);
  const build = builds.get(home) ?? `${manifestOf(home).version}+${digestOf(home)}`;
  builds.set(home, build);
  return build;
}

interface Manifest {
  readonly version: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function digestOf(home: string): string {
  const hash = createHash("sha256");
  const folders = new Set([home]);
  for (const folder of folders) {
    const compiled = join(folder, "dist");
    const files = readdirSync(compiled, { recursive: true, encoding: "utf8" });
    const scripts = files.filter((file) => file.endsWith(".js"));
    for (const file of scripts.map((name) => name.replaceAll("\\", "/")).sort())
      hash.update(readFileSync(join(compiled, file)));
    const lookIn = createRequire(join(folder, "package.json")).resolve.paths("@haggle/core") ?? [];
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {}).sort()) {
      const found = name.startsWith("@haggle/") && lookIn.find((at) => existsSync(join(at, name)));
      if (found) folders.add(realpathSync(join(found, name)));
    }
  }
  return hash.digest("hex").slice(0, 12);
}
