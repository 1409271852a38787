import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { HaggleError, printable } from "@haggle/core";
import { commandLine, shellWord } from "@haggle/report";
import { loadGame } from "../../games/registry.js";
import { makeFolder, writeTextFile } from "../../terminal/files.js";

/** The `haggle` package that is running. */
const HAGGLE = fileURLToPath(new URL("../../..", import.meta.url)).replace(/[\\/]$/, "");
const AGENT = "agent.ts";

export async function init(folder: string, { game: id }: { readonly game: string }): Promise<void> {
  const { game } = await loadGame(id);
  if (existsSync(join(folder, AGENT))) {
    throw new HaggleError(
      "init/exists",
      `${join(folder, AGENT)} exists already, and was left as it is. Name another folder.`,
    );
  }
  makeFolder(folder, "project");
  const linked = linkPackages(resolve(folder));
  const rival = game.league.fillers[0];
  const files = {
    [AGENT]: starter(`${id}.ts`),
    "agent.test.mjs": starter("agent-test.mjs").replace('"oneshot"', `"${id}"`),
    "tsconfig.json": json(TSCONFIG),
    "package.json": json({ private: true, type: "module", scripts: SCRIPTS, dependencies: linked }),
    ".gitignore": "node_modules\n",
  };
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    const isNew = !existsSync(path);
    if (isNew) writeTextFile(path, "file", text);
    console.log(printable(`${isNew ? "Wrote" : "Kept your"} ${path}`));
  }

  const steps = [
    ...(resolve(folder) === process.cwd() ? [] : [`cd ${shellWord(folder)}`]),
    "node --test agent.test.mjs",
    `npx ${commandLine(["run", id, "--agents", AGENT, rival, "--report", "world.html"])}`,
    `npx ${commandLine(["compare", id, AGENT, rival])}`,
  ];
  console.log(["\nNext:", ...steps.map((step) => `  ${printable(step)}`)].join("\n"));
}

const SCRIPTS = { test: "node --test" };

const TSCONFIG = {
  compilerOptions: {
    target: "ES2023",
    module: "preserve",
    strict: true,
    noImplicitOverride: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
};

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function starter(name: string): string {
  return readFileSync(join(HAGGLE, "starters", name), "utf8");
}

/**
 * Haggle is on no registry, so a folder that cannot see it gets a link to this copy, and one to
 * zod for `static params`. Returns the dependencies that keep them through an `npm install`.
 */
function linkPackages(folder: string): Record<string, string> {
  const zod = createRequire(import.meta.resolve("@haggle/world")).resolve("zod/package.json");
  const packages = [
    { name: "haggle", target: HAGGLE, version: `file:${HAGGLE}` },
    { name: "zod", target: dirname(zod), version: JSON.parse(readFileSync(zod, "utf8")).version },
  ];
  const missing = packages.filter(({ name }) => !isInstalled(name, folder));
  try {
    for (const { name, target } of missing) {
      mkdirSync(join(folder, "node_modules"), { recursive: true });
      symlinkSync(target, join(folder, "node_modules", name), "junction");
      if (name === "haggle") linkCommand(join(folder, "node_modules", ".bin"));
    }
  } catch (cause) {
    const { message } = cause as Error;
    console.error(
      printable(`Could not link Haggle into the project (${message}). Run npm install there.`),
    );
  }
  return Object.fromEntries(missing.map(({ name, version }) => [name, version]));
}

function isInstalled(name: string, folder: string): boolean {
  if (existsSync(join(folder, "node_modules", name))) return true;
  return dirname(folder) !== folder && isInstalled(name, dirname(folder));
}

function linkCommand(bin: string): void {
  mkdirSync(bin, { recursive: true });
  if (process.platform === "win32")
    writeFileSync(join(bin, "haggle.cmd"), '@node "%~dp0..\\haggle\\bin\\haggle.js" %*\r\n');
  else symlinkSync("../haggle/bin/haggle.js", join(bin, "haggle"));
}
