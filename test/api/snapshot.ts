// Compares today's public surface with the one in released/. Run as a script, it adds what is new.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtInLines } from "./built-in.ts";
import { commandLines } from "./commands.ts";
import { readSurface } from "./declarations.ts";

const FOLDER = join(import.meta.dirname, "released");

/** The lines of each file of the snapshot, by its name. */
export function linesOf({ exports, declarations }) {
  const files = {
    "built-in.txt": builtInLines,
    "commands.txt": commandLines(),
    "exports.txt": exports.flatMap(({ name, names }) => [
      name,
      ...names.map((each) => `  ${each.isValue ? "" : "type "}${each.name}`).sort(),
    ]),
  };
  const key = ({ name, lines }) => `${name} ${lines}`;
  for (const { owner, lines } of declarations.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)))
    files[`${owner}.txt`] = [...(files[`${owner}.txt`] ?? []), ...lines];
  return files;
}

export function releasedLines() {
  const read = (name) => readFileSync(join(FOLDER, name), "utf8").trimEnd().split(/\r?\n/);
  return Object.fromEntries(readdirSync(FOLDER).map((name) => [name, read(name)]));
}

/** What `files` has and `others` lacks. A line counts together with those that it is indented under. */
export function lacking(files, others) {
  const known = new Set(factsOf(others));
  return factsOf(files).filter((fact) => !known.has(fact));
}

function factsOf(files) {
  return Object.entries(files).flatMap(([name, lines]) => {
    const path = [];
    return lines.map((line) => {
      path.length = line.search(/\S/) >> 1;
      path.push(line.trim());
      return [name, ...path].join(" › ");
    });
  });
}

if (process.argv[1] === import.meta.filename) {
  const current = linesOf(readSurface());
  const broken = lacking(releasedLines(), current);
  if (broken.length > 0) {
    console.error(`These were released, and are gone or changed:\n\n${broken.join("\n")}`);
    console.error("\nPut them back. If every old use still works, edit test/api/released by hand.");
    process.exit(1);
  }
  for (const [name, lines] of Object.entries(current))
    writeFileSync(join(FOLDER, name), `${lines.join("\n")}\n`);
}
