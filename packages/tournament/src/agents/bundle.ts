import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, extname, relative } from "node:path";
import { decodeText, HaggleError } from "@haggle/core";
import type { Game } from "@haggle/world";
import type { BuildFailure, Loader, Plugin } from "esbuild";
import { type GameSource, loaderOf } from "../game-source.js";
import { requireFile } from "./load-file.js";
import { isFile, parseAgentSpec } from "./spec.js";

/** An agent's code as it was when a tournament began. It can be stored, and sent to other machines. */
export interface Bundle {
  /** Of the sources, so that it depends neither on where they lie nor on the bundler. */
  readonly hash: string;
  /** The agent's file with those that it imports, as one module. An agent of a loader has none. */
  readonly file?: BundledFile;
}

export interface BundledFile {
  /** Where it lay. Packages are looked for from there. */
  readonly path: string;
  readonly code: string;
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

async function bundleFile(target: string): Promise<Bundle> {
  const path = requireFile(target, "agent");
  const sources = new Map<string, string>();
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [path],
    absWorkingDir: dirname(path),
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    sourcemap: "inline",
    sourcesContent: false,
    // Agent files are read with no regard to a tsconfig everywhere else.
    tsconfigRaw: {},
    write: false,
    logLevel: "silent",
    plugins: [readInto(sources)],
  }).catch((cause: BuildFailure) => {
    const { text, location } = cause.errors?.[0] ?? { text: cause.message };
    const where = location ? ` (${location.file}:${location.line}:${location.column + 1})` : "";
    throw new HaggleError("agent/load", `Cannot load ${target}: ${text}${where}.`, { cause });
  });
  const named = [...sources].map(
    ([file, text]) => `${relative(dirname(path), file).replaceAll("\\", "/")} ${digest(text)}`,
  );
  return { hash: digest(named.sort().join("\n")), file: { path, code: outputFiles[0].text } };
}

/** Reads sources in any encoding and with any line end, and notes each. */
function readInto(sources: Map<string, string>): Plugin {
  return {
    name: "sources",
    setup(bundler) {
      bundler.onLoad({ filter: /\.([cm]?[jt]s|json)$/i }, ({ path }) => {
        const contents = decodeText(readFileSync(path)).replaceAll("\r\n", "\n");
        sources.set(path, contents);
        const loader = extname(path)
          .toLowerCase()
          .replace(/^\.[cm]?/, "") as Loader;
        return { contents, loader };
      });
    },
  };
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
