// A step of a package's build: joins its compiled modules into a file for each entry point.
// Every worker loads these packages, and Node spends most of that time finding and opening files.
// Rollup leaves each declaration as it was written, where esbuild would rename classes.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { rollup } from "rollup";

/** @type {{ exports: Record<string, { default: string }> }} */
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).map((entry) => entry.default);

const bundle = await rollup({
  input: Object.fromEntries(entries.map((path) => [path.replace(/^\.\/dist\/|\.js$/g, ""), path])),
  external: (specifier) => !specifier.startsWith(".") && !isAbsolute(specifier),
  treeshake: false,
});
for (const file of readdirSync("dist", { recursive: true, encoding: "utf8" }))
  if (file.endsWith(".js")) rmSync(join("dist", file));
await bundle.write({
  dir: "dist",
  chunkFileNames: "shared/[name].js",
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: { preset: "es2015", symbols: false },
});
