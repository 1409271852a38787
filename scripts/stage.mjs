// Copies the built packages to where the root package finds them once it is packed, so that
// `npm install <git URL>` works. In a clone, pnpm's links shadow these copies.
import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { root, workspaces } from "./workspace.mjs";

const staged = join(root, "apps", "node_modules", "@haggle");
rmSync(staged, { recursive: true, force: true });
for (const folder of workspaces("packages")) {
  for (const part of ["package.json", "dist"]) {
    cpSync(join(folder, part), join(staged, basename(folder), part), { recursive: true });
  }
}
