// Every reader of docs/limits.md meets input past its limit, in a process with little memory.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { AWKWARD, PAST_THE_LIMIT } from "./cases.js";
import * as data from "./data-cases.js";
import { ROOT } from "./files.js";

/** For the whole process. Node and the command's code take about 100. */
const MEGABYTES = 300;

/** Runs a script in an empty folder, which `prepare` may fill, and checks its memory. */
function runCapped(script, words, megabytes, prepare) {
  const cwd = mkdtempSync(join(tmpdir(), "haggle-limits-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  prepare?.(cwd);
  const { status, stderr, output } = spawnSync(
    process.execPath,
    [
      `--max-old-space-size=${megabytes}`,
      ...["--import", join(import.meta.dirname, "peak-memory.mjs")],
      ...[join(ROOT, script), ...words],
    ],
    { cwd, encoding: "utf8", stdio: ["ignore", "ignore", "pipe", "pipe"], timeout: 120_000 },
  );
  expect(Number.parseFloat(output[3]), stderr.slice(0, 1000)).toBeLessThan(megabytes);
  return { status, stderr };
}

function expectRefusal(command, write, message, megabytes = MEGABYTES) {
  const prepare = (cwd) => write?.(join(cwd, /\bit(\.\w+|$)/.exec(command)[0]));
  const { status, stderr } = runCapped(
    "apps/cli/bin/haggle.js",
    command.split(" "),
    megabytes,
    prepare,
  );
  expect(stderr).toContain(message);
  expect(stderr.length).toBeLessThan(1000);
  expect(status).toBe(2);
}

describe.each([
  ["past a limit", PAST_THE_LIMIT],
  ["awkward", AWKWARD],
  ["data and models past a limit", data.PAST_THE_LIMIT],
  ["awkward data", data.AWKWARD],
])("%s", (_, cases) => {
  test.for(cases)("%s: %s", ([, ...refusal]) => expectRefusal(...refusal));
});

test.for([
  ["flows", ["25,000,000 numbers", "200,000,000 numbers", "1,000,000 nodes", "5,000,000 edges"]],
  [
    "learning",
    ["limit is 1000000", "at most 159235", "at most 100000", "99009 periods", "2000000"],
  ],
  // The embedded PostgreSQL takes most of this.
  ["retail", ["4 MB in one row", "500 characters", "to 2099-12-31", "20,000,000 values"], 1200],
])("a program is refused past each limit of %s", ([name, messages, megabytes = MEGABYTES]) => {
  const { status, stderr } = runCapped("test/limits/programs.mjs", [name], megabytes);
  expect(stderr.trim().split("\n")).toEqual(messages.map((each) => expect.stringContaining(each)));
  expect(status).toBe(0);
});

test("a pipe is read up to the limit, and what is imported after it still loads", () => {
  const piped = (feed) => {
    const command = `${feed} | "$0" apps/cli/bin/haggle.js inventory simulate /dev/stdin`;
    return spawnSync("sh", ["-c", command, process.execPath], { cwd: ROOT, encoding: "utf8" });
  };
  expect(piped("cat examples/inventory/distribution.json")).toMatchObject({ status: 0 });
  expect(piped("yes").stderr).toContain("over the limit of 64 MB");
});
