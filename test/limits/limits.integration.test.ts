// Every reader of docs/limits.md meets input past its limit, in a process with little memory.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { AWKWARD, PAST_THE_LIMIT } from "./cases.js";
import { ROOT } from "./files.js";

/** For the whole process. Node and the command's code take about 100. */
const MEGABYTES = 300;

function expectRefusal(command, write, message, megabytes = MEGABYTES) {
  const cwd = mkdtempSync(join(tmpdir(), "haggle-limits-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  write?.(join(cwd, /\bit(\.\w+|$)/.exec(command)[0]));
  const { status, stderr, output } = spawnSync(
    process.execPath,
    [
      `--max-old-space-size=${megabytes}`,
      ...["--import", join(import.meta.dirname, "peak-memory.mjs")],
      ...[join(ROOT, "apps/cli/bin/haggle.js"), ...command.split(" ")],
    ],
    { cwd, encoding: "utf8", stdio: ["ignore", "ignore", "pipe", "pipe"], timeout: 120_000 },
  );
  expect(stderr).toContain(message);
  expect(stderr.length).toBeLessThan(1000);
  expect(status).toBe(2);
  expect(Number.parseFloat(output[3])).toBeLessThan(megabytes);
}

describe.each([
  ["past a limit", PAST_THE_LIMIT],
  ["awkward", AWKWARD],
])("%s", (_, cases) => {
  test.for(cases)("%s: %s", ([, ...refusal]) => expectRefusal(...refusal));
});

test("a pipe is read up to the limit, and what is imported after it still loads", () => {
  const piped = (feed) => {
    const command = `${feed} | "$0" apps/cli/bin/haggle.js inventory simulate /dev/stdin`;
    return spawnSync("sh", ["-c", command, process.execPath], { cwd: ROOT, encoding: "utf8" });
  };
  expect(piped("cat examples/inventory/distribution.json")).toMatchObject({ status: 0 });
  expect(piped("yes").stderr).toContain("over the limit of 64 MB");
});
