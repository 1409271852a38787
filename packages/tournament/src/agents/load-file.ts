import { existsSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeText, didYouMean, HaggleError, show } from "@haggle/core";
import { readFileBytes } from "@haggle/core/internal/files";
import { ownFrames } from "@haggle/world";
import type { GameSource } from "../game-source.js";

/** Of a file of code. Compiling takes about a hundred times its size in memory. */
export const MAX_CODE_MEGABYTES = 8;

/** What nearly every Python agent imports, and a port of one looks for here. */
const IN_PLACE_OF_SCML = new Map([
  ["QUANTITY", "offer.quantity"],
  ["TIME", "offer.time"],
  ["UNIT_PRICE", "offer.unitPrice"],
  ["ResponseType", "accept(), reject(), end() or wait()"],
  ["SAOResponse", "counter(offer), accept() or end()"],
]);

/** What a user's file is expected to hold. */
export interface FileKind<Content> {
  /** For messages. */
  readonly noun: string;
  /** Whether a module is shared with this process. The others can be heavy, and load when imported. */
  shares(specifier: string): boolean;
  /** Finds the content among the file's exports, or throws `agent/none`. */
  pick(path: string, exports: unknown): Content;
}

/** Loads a `.ts` or `.js` file, which need not be part of any project. Errors call it `path`. */
export async function loadFile<Content>(
  path: string,
  kind: FileKind<Content>,
  modules: GameSource["modules"],
  file = requireFile(path, kind.noun),
): Promise<Content> {
  const bytes = readFileBytes(file, kind.noun, MAX_CODE_MEGABYTES);
  const virtualModules: Record<string, unknown> = {};
  const alias: Record<string, string> = {};
  for (const [specifier, url] of Object.entries(modules)) {
    if (kind.shares(specifier)) virtualModules[specifier] = await import(url);
    else alias[specifier] = fileURLToPath(url);
  }
  // `static params` needs zod. The user's own copy comes first.
  if (!resolves("zod", file)) virtualModules.zod = await import("zod");

  process.setSourceMapsEnabled(true);
  const { createJiti } = await import("jiti");
  // With `interopDefault`, every read of an imported name would go through a proxy.
  const jiti = createJiti(import.meta.url, {
    sourceMaps: true,
    interopDefault: false,
    alias,
    virtualModules,
  });
  try {
    const source = decodeText(bytes);
    const how = {
      filename: file,
      ext: extname(file).toLowerCase(),
      async: true,
      forceTranspile: true,
    };
    const ts = how.ext.endsWith("ts");
    checkImports(path, jiti.transform({ source, filename: file, ts, async: true }), virtualModules);
    return kind.pick(path, await jiti.evalModule(source, how));
  } catch (error) {
    throw error instanceof HaggleError && ["agent/none", "agent/import"].includes(error.code)
      ? error
      : loadFailure(path, error, Object.keys(modules));
  }
}

export function requireFile(path: string, noun: string): string {
  const file = resolve(path);
  const found = existsSync(file);
  if (found && statSync(file).isFile()) {
    if (/\.[cm]?[jt]s$/i.test(file)) return file;
    throw new HaggleError("agent/file", `The ${noun} ${path} must be a .ts or .js file.`);
  }
  if (found)
    throw new HaggleError(
      "agent/file",
      `The ${noun} ${path} is a folder. Name the .ts or .js file in it.`,
    );

  const folder = dirname(file);
  const neighbours =
    existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  const hint = didYouMean(basename(file), neighbours).replace(
    '"',
    () => `"${path.slice(0, -basename(file).length)}`,
  );
  throw new HaggleError(
    "agent/file",
    `The ${noun} file ${path} does not exist.${hint || ` Check the path: it led to ${file}.`}`,
  );
}

function resolves(specifier: string, from: string): boolean {
  try {
    createRequire(from).resolve(specifier);
    return true;
  } catch {
    return false;
  }
}

/**
 * Compiled, a name imported from `haggle` is a property, `_haggle.x`, so a misspelt one would
 * only fail in play. Imports of types are gone by then, as they should be.
 */
function checkImports(
  path: string,
  compiled: string,
  modules: Readonly<Record<string, unknown>>,
): void {
  for (const [, tail, name] of compiled.matchAll(/\b_([a-z]+)\d*\.(\w+)/g)) {
    const specifier = Object.keys(modules).find((each) => each.split("/").at(-1) === tail);
    const exported =
      specifier !== undefined &&
      compiled.includes(`mport("${specifier}")`) &&
      Object.keys(Object(modules[specifier]));
    if (!exported || exported.includes(name)) continue;
    const instead = IN_PLACE_OF_SCML.get(name);
    const hint = instead
      ? ` Write ${instead}.`
      : didYouMean(name, exported) || " Check its spelling.";
    throw new HaggleError(
      "agent/import",
      `${path} imports ${name}, which "${specifier}" does not export.${hint}`,
    );
  }
}

function loadFailure(path: string, cause: unknown, specifiers: readonly string[]): HaggleError {
  const text = cause instanceof Error ? cause.message : show(cause);
  const missing = /Cannot find (?:module|package) '([^']+)'/.exec(text)?.[1];
  if (missing !== undefined) {
    const remedy = /^[./]/.test(missing)
      ? " Check that path."
      : didYouMean(missing, specifiers) || " Install it beside the file.";
    return new HaggleError(
      "agent/import",
      `${path} imports "${missing}", which cannot be found.${remedy}`,
      { cause },
    );
  }
  const subpath = /subpath '\.(\/[^']+)' is not defined/.exec(text)?.[1];
  const [frame] = cause instanceof Error ? ownFrames(cause) : [];
  const where = frame && !frame.includes("node_modules") ? ` (${frame})` : "";
  const hint = /extends value undefined/.test(text)
    ? " Check the spelling of the imported base class."
    : subpath === undefined
      ? ""
      : didYouMean(`haggle${subpath}`, specifiers);
  const summary = text.replace(/\s+/g, " ").trim().replace(/\.$/, "");
  return new HaggleError("agent/load", `Cannot load ${path}: ${summary}${where}.${hint}`, {
    cause,
  });
}
