import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @type {{ packageManager: string }} */
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** @param {"packages" | "apps"} band */
export function workspaces(band) {
  return readdirSync(join(root, band))
    .map((name) => join(root, band, name))
    .filter((folder) => existsSync(join(folder, "package.json")));
}
