import { expect, test } from "vitest";
import { readSurface } from "./declarations.ts";
import { lacking, linesOf, releasedLines } from "./snapshot.ts";

const surface = readSurface();
const [current, released] = [linesOf(surface), releasedLines()];

test("every released export, member, command and flag is still there, as it was", () => {
  expect(lacking(released, current)).toEqual([]);
});

test("nothing new is public until `npm run promise` has recorded it", () => {
  expect(lacking(current, released)).toEqual([]);
});

test.each([
  ["a flag that left one command", "commands.txt", "    --pairs <n>"],
  ["an export", "exports.txt", "  OneShotSyncAgent"],
  [
    "a member of a class that is not itself exported",
    "scml-oneshot.txt",
    "  get neededSales(): number",
  ],
])("the comparison notices %s", (_, file, line) => {
  const without = current[file].toSpliced(current[file].indexOf(line), 1);
  expect(lacking(released, { ...current, [file]: without })).toEqual([
    expect.stringContaining(line.trim()),
  ]);
});

test("every export has a doc comment", () => {
  const bare = surface.exports.flatMap(({ name, names }) =>
    names.filter(({ declared }) => !declared?.documented).map((each) => `${name}: ${each.name}`),
  );
  expect(bare).toEqual([]);
});

test("no public type is `any`", () => {
  const loose = surface.declarations.filter(({ lines }) =>
    /(?<!function) any\b|<any\b/.test(lines.join()),
  );
  expect(loose.map(({ name }) => name)).toEqual([]);
});
