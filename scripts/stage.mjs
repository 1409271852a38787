// Copies the built packages to where the root package finds them once it is packed, so that
// `npm install <git URL>` works. In a clone, pnpm's links shadow these copies.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { root, workspaces } from "./workspace.mjs";

const staged = join(root, "apps", "node_modules", "@haggle");
rmSync(staged, { recursive: true, force: true });
for (const folder of workspaces("packages")) {
  /** @type {{ files: string[] }} */
  const { files } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  for (const part of ["package.json", ...files.filter((name) => !name.startsWith("!"))]) {
    cpSync(join(folder, part), join(staged, basename(folder), part), {
      recursive: true,
      filter: (path) => basename(path) !== "__pycache__",
    });
  }
}
