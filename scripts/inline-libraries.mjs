// A step of a package's build: puts the libraries that its src/libraries.ts names into that one file.
// They come as hundreds of small modules, which Node would find and read anew in every process.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const { outputFiles, metafile } = await build({
  entryPoints: ["src/libraries.ts"],
  bundle: true,
  format: "esm",
  platform: "browser",
  minifyWhitespace: true,
  lineLimit: 120,
  legalComments: "none",
  metafile: true,
  write: false,
});

const folders = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
);

/** @type {Map<string, string[]>} Each text, and the libraries that carry it. */
const notices = new Map();
for (const folder of [...new Set(folders)].sort()) {
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
  for (const text of texts.length > 0 ? texts : [`License: ${license}`])
    notices.set(text, [...(notices.get(text) ?? []), name]);
}

writeFileSync("dist/libraries.js", `// Licences: libraries.txt\n${outputFiles[0].text}`);
writeFileSync(
  "dist/libraries.txt",
  [...notices].map(([text, names]) => `# ${names.join(", ")}\n\n${text.trim()}\n`).join("\n"),
);
