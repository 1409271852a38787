import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, extname, join, relative } from "node:path";
import { HaggleError } from "@haggle/core";
import type { Game } from "@haggle/world";
import type { BuildFailure, Loader, Plugin } from "esbuild";
import { type GameSource, loaderOf } from "../game-source.js";
import { digest } from "./digest.js";
import { requireFile } from "./load-file.js";
import { isFile, parseAgentSpec } from "./spec.js";
import { MAX_AGENT_MEGABYTES, readSource, type Sources } from "./unpack.js";

/** An agent's code as it was when a tournament began. It can be stored, and sent to other machines. */
export interface Bundle {
  /** Of the sources, so that it depends neither on where they lie nor on the bundler. */
  readonly hash: string;
  /** An agent of a loader has none: it must be installed wherever it plays. */
  readonly sources?: Sources;
}

/** `null` for a built-in agent, which is part of Haggle. */
export async function bundleAgent(
  reference: string,
  source: GameSource,
  game: Game,
): Promise<Bundle | null> {
  const loader = await loaderOf(reference, source);
  if (loader) return { hash: digest(await loader.fingerprint(reference, game)) };
  const { target } = parseAgentSpec(reference);
  return isFile(target) ? bundleFile(target) : null;
}

/** A stored agent's code as it is now, if its name does not lead to it from this folder. */
export async function bundleWhereItLay(
  reference: string,
  stored: Bundle | null,
): Promise<Bundle | null> {
  if (!stored?.sources || existsSync(parseAgentSpec(reference).target)) return null;
  const file = join(stored.sources.folder, stored.sources.entry);
  return existsSync(file) ? bundleFile(file) : null;
}

/** The bundler only finds the files. They are kept as they are, so faults point at the author's lines. */
async function bundleFile(target: string): Promise<Bundle> {
  const path = realpathSync(requireFile(target, "agent"));
  const folder = dirname(path);
  const sources = new Map<string, string>();
  const { build } = await import("esbuild");
  await build({
    entryPoints: [path],
    absWorkingDir: folder,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    // Agent files are read with no regard to a tsconfig everywhere else.
    tsconfigRaw: {},
    write: false,
    logLevel: "silent",
    plugins: [readInto(sources)],
  }).catch((cause: BuildFailure) => {
    const { text, location } = cause.errors?.[0] ?? { text: cause.message };
    const where = location ? ` (${location.file}:${location.line}:${location.column + 1})` : "";
    throw new HaggleError(
      "agent/load",
      `Cannot load ${target}: ${text.replace(/\.$/, "")}${where}.`,
      { cause },
    );
  });
  const named = [...sources]
    .map(([file, text]) => [relative(folder, file).replaceAll("\\", "/"), text])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const entry = basename(path);
  return {
    hash: digest(JSON.stringify([entry, named])),
    sources: { folder, entry, files: Object.fromEntries(named) },
  };
}

function readInto(sources: Map<string, string>): Plugin {
  let room = MAX_AGENT_MEGABYTES * 2 ** 20;
  return {
    name: "sources",
    setup(bundler) {
      bundler.onLoad({ filter: /\.([cm]?[jt]s|json)$/i }, ({ path }) => {
        const contents = readSource(path);
        room -= contents.length;
        if (room < 0)
          throw new Error(`with its imports it is over the limit of ${MAX_AGENT_MEGABYTES} MB`);
        sources.set(path, contents);
        const loader = extname(path)
          .toLowerCase()
          .replace(/^\.[cm]?/, "") as Loader;
        return { contents, loader };
      });
    },
  };
}
