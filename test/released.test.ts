// What users stored with a release opens whole in every later one. See released/README.md.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { CHECKS, RELEASED } from "./released/checks/all.js";

const scratch = mkdtempSync(join(tmpdir(), "haggle-released-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A copy, so that no reader can change what was released. */
function copyOf(name) {
  const path = join(mkdtempSync(join(scratch, "copy-")), name);
  cpSync(join(RELEASED, name), path, { recursive: true });
  return path;
}

function raiseJsonVersion(path) {
  const stored = JSON.parse(readFileSync(path, "utf8"));
  expect(stored.formatVersion).toBeGreaterThan(0);
  writeFileSync(path, JSON.stringify({ ...stored, formatVersion: 1000, addedLater: true }));
}

test("every file has a check, and every check a file", () => {
  const files = readdirSync(RELEASED).filter((name) => !["checks", "README.md"].includes(name));
  expect(CHECKS.map(({ name }) => name).sort()).toEqual(files.sort());
});

describe.each(CHECKS)("$name", ({ name, open, check, makeNewer = raiseJsonVersion }) => {
  test("opens, and holds what it held", async () => {
    expect.hasAssertions();
    const path = copyOf(name);
    await check(await open(path), path);
  });

  if (makeNewer === null) return;
  test("is refused if a later release wrote it", async () => {
    const path = copyOf(name);
    await makeNewer(path);
    await expect(async () => open(path)).rejects.toThrow(/format version 1000.*Upgrade Haggle/);
  });
});
