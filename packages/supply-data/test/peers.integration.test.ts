import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "./helpers.js";

const PACKAGE = join(import.meta.dirname, "..");

test("without its optional peers, flows work and the other parts say what to install", () => {
  const manifest = readFileSync(join(PACKAGE, "package.json"), "utf8");
  const folder = folderWith({
    "package.json": manifest,
    "main.js": `
      import { openDatacube } from "@haggle/supply-data/datacube";
      import { furnessFlow } from "@haggle/supply-data/flows";
      import { openRetailDatabase as open } from "@haggle/supply-data/retail";
      console.log(furnessFlow({ supply: [1], demand: [1], distance: [[7]] }, { beta: 1 }).totalCost);
      for (const call of [() => openDatacube("a.h5"), open, () => open("postgres://127.0.0.1:0/none")])
        await call().catch(({ message }) => console.log(message.split("Run: ")[1]));`,
  });
  cpSync(join(PACKAGE, "dist"), join(folder, "dist"), { recursive: true });
  mkdirSync(join(folder, "node_modules/@haggle"), { recursive: true });
  for (const name of Object.keys(JSON.parse(manifest).dependencies))
    symlinkSync(join(PACKAGE, "node_modules", name), join(folder, "node_modules", name));
  expect(execFileSync(process.execPath, ["main.js"], { cwd: folder, encoding: "utf8" })).toBe(
    "7\nnpm install h5wasm\nnpm install @electric-sql/pglite@0.6\nnpm install pg\n",
  );
});
