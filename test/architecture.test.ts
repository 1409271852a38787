import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { describe, expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");

/** A package may import only those before it. Some have yet to be written. */
const ORDER = [
  ...["core", "stats", "bus", "graph", "tables", "charts"],
  ...["preferences", "mechanisms"],
  ...["world", "scml-oneshot", "scml-standard", "scml-2020", "scml-2019"],
  ...["agents", "tournament", "report", "python"],
  ...["inventory", "queueing", "simopt", "supply-data", "learning"],
  ...["cli", "conformance", "bench"],
];

/** Packages with a tighter limit: all that they may import, ours and others'. */
const ONLY = {
  preferences: ["@haggle/core", "zod", "@rgrove/parse-xml"],
  tournament: [
    "@haggle/core",
    "@haggle/stats",
    "@haggle/preferences",
    "@haggle/mechanisms",
    "@haggle/world",
    ...["bullmq", "esbuild", "ioredis", "jiti", "libsql", "write-file-atomic"],
    "zod",
  ],
};

/** The others must run in a browser. */
const MAY_USE_NODE = ["tournament", "report", "python", "cli", "conformance", "bench"];

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

const packages = ["packages", "apps"].flatMap((band) =>
  readdirSync(join(ROOT, band))
    .filter((name) => name !== "node_modules")
    .map((name) => ({
      name,
      source: join(ROOT, band, name, "src"),
      manifest: readJson(ROOT, band, name, "package.json"),
    })),
);

const COMMENT_LINE = /^ *(\/\/|\/?\*).*/gm;

function importsOf({ source }) {
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  return files.flatMap((file) =>
    [
      ...readFileSync(join(source, file), "utf8")
        .replace(COMMENT_LINE, "")
        .matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm),
    ].map(([, specifier]) => ({ file, specifier })),
  );
}

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

/** Why this package may not make this import, if it may not. */
function objection({ name, source, manifest }, { file, specifier }) {
  if (specifier.startsWith(".")) {
    return relative(source, resolve(source, dirname(file), specifier)).startsWith("..")
      ? "leaves its package"
      : undefined;
  }
  if (specifier.startsWith("node:"))
    return MAY_USE_NODE.includes(name) ||
      /^(preferences\/genius|supply-data\/(datacube|disk|retail)|charts\/export|(core|inventory|learning)\/files)\//.test(
        `${name}/${file}`,
      )
      ? undefined
      : "needs Node";
  const target = packageOf(specifier);
  if (ONLY[name] && !ONLY[name].includes(target)) return "is off limits";
  const ours = packages.find((other) => other.manifest.name === target);
  if (ours && ORDER.indexOf(ours.name) >= ORDER.indexOf(name)) return "is not below it";
  if (ours && !ours.manifest.exports[`.${specifier.slice(target.length)}`])
    return "is no entry point";
  // The build copies these in, so users need not install them.
  const inlined = file === "libraries.ts" ? manifest.devDependencies : {};
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...inlined };
  return declared[target] ? undefined : "is not a dependency";
}

describe.each(packages)("$name", (entry) => {
  const imports = importsOf(entry);

  test("imports only what it may", () => {
    expect(ORDER).toContain(entry.name);
    expect(
      imports
        .filter((each) => objection(entry, each))
        .map((each) => `${each.file}: ${each.specifier} ${objection(entry, each)}`),
    ).toEqual([]);
  });

  test("uses every dependency", () => {
    const used = imports.map(({ specifier }) => packageOf(specifier));
    expect(Object.keys(entry.manifest.dependencies).filter((name) => !used.includes(name))).toEqual(
      [],
    );
  });
});

test.each([
  ["core", "@haggle/world", "is not below it"],
  ["preferences", "rxjs", "is off limits"],
  ["tournament", "@haggle/scml-oneshot", "is off limits"],
  ["world", "node:fs", "needs Node"],
  ["preferences", "node:fs", "needs Node"],
  ["world", "@haggle/core/dist/random.js", "is no entry point"],
  ["world", "../../core/src/random.js", "leaves its package"],
  ["bus", "zod", "is not a dependency"],
  ["charts", "linkedom", "is not a dependency"],
])("%s could not import %s", (name, specifier, reason) => {
  expect(
    objection(
      packages.find((entry) => entry.name === name),
      { file: "index.ts", specifier },
    ),
  ).toBe(reason);
});

describe("the root package, which is what a git URL installs", () => {
  const root = readJson(ROOT, "package.json");

  test("depends on all that the packages need, at their versions", () => {
    const needed = packages
      .filter(({ manifest }) => !manifest.private)
      .flatMap(({ manifest }) => Object.entries(manifest.dependencies));
    const foreign = needed.filter(([, version]) => !version.startsWith("workspace:"));
    expect(foreign.filter(([name, version]) => root.dependencies[name] !== version)).toEqual([]);
    expect(Object.keys(root.dependencies).sort()).toEqual(
      [...new Set(foreign.map(([name]) => name))].sort(),
    );
  });

  test("has the entry points of haggle, and agent files can import each", async () => {
    const { exports } = readJson(ROOT, "apps/cli/package.json");
    const { gameSource } = await import("../apps/cli/dist/games/registry.js");
    expect(JSON.stringify(root.exports)).toBe(
      JSON.stringify(exports).replaceAll("./dist", "./apps/cli/dist"),
    );
    expect(Object.keys(gameSource("oneshot").modules).sort()).toEqual(
      Object.keys(exports)
        .map((path) => `haggle${path.slice(1)}`)
        .sort(),
    );
  });
});
