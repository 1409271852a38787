import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { Random, readResults } from "haggle";
import { expect, test } from "vitest";
import { folderWith, spawnHaggle } from "./helpers.js";
import { BIN, PATIENTLY, processesMarked, start, startHaggle } from "./processes.js";

const folder = folderWith({
  // Its pauses keep the tournament going for long enough, however fast the machine.
  "slow.ts": `import { NiceAgent } from "haggle";
    const pause = Number(process.env.PAUSE ?? 0);
    export default class extends NiceAgent {
      init() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause); }
      propose(partner) { return { ...super.propose(partner), quantity: Math.ceil(5 * Math.random()) }; }
    }`,
  // The table is printed in the same turn as the statistics.
  "impatient.mjs": `const { log } = console;
    console.log = (text) => { process.kill(process.pid, "SIGINT"); log(text); };`,
  "hangs.ts": `import { spawn } from "node:child_process";
    import { NiceAgent } from "haggle";
    export default class extends NiceAgent {
      init() { spawn("sleep", ["600"], { stdio: "ignore" }); console.log("hanging"); for (;;); }
    }`,
});
const COMMAND =
  "tournament oneshot --agents slow.ts greedy --configs 1500 --days 2 --seed 9 --workers 2 --json";
const storedIn = (file) =>
  readResults(join(folder, file)).then(
    ({ worlds }) => worlds,
    () => 0,
  );

const uninterrupted = (await spawnHaggle(COMMAND, folder)).stdout;

test("killed at 20 random moments and resumed, a tournament gives the same bytes", async () => {
  const random = new Random(1);
  const MARK = randomUUID();
  const command = `${COMMAND} --out killed.db`;
  for (let kill = 0; kill < 20; kill++) {
    const before = await storedIn("killed.db");
    const { child, ended } = startHaggle(command, folder, { MARK, PAUSE: "20" });
    // One kill in four comes while it starts; the others once it writes.
    if (kill % 4 > 0)
      await expect.poll(() => storedIn("killed.db"), PATIENTLY).toBeGreaterThan(before);
    await delay(random.uniform(0, 600));
    child.kill("SIGKILL");
    expect((await ended).signal).toBe("SIGKILL");
  }
  await expect.poll(() => processesMarked(MARK), PATIENTLY).toEqual([]);
  expect(await storedIn("killed.db")).toBeLessThan(3000);
  expect((await spawnHaggle(command, folder)).stdout).toBe(uninterrupted);
});

test.each(["SIGINT", "SIGKILL"])(
  "%s leaves no process, even of a hanging agent",
  async (signal) => {
    const MARK = randomUUID();
    const { child, output, ended } = startHaggle(
      `tournament oneshot --agents hangs.ts nice --timeout 600 --out ${signal}.db`,
      folder,
      { MARK },
    );
    await expect.poll(() => output.stderr, PATIENTLY).toContain("hanging");
    expect(processesMarked(MARK).length).toBeGreaterThan(2);
    child.kill(signal);
    const { status, stderr } = await ended;
    await expect.poll(() => processesMarked(MARK), PATIENTLY).toEqual([]);
    expect([status, stderr.includes("The same command resumes")]).toEqual(
      signal === "SIGINT" ? [130, true] : [null, false],
    );
  },
);

test("Ctrl-C is heard after the last world, and the file is whole", async () => {
  const command = "tournament oneshot --agents nice greedy --configs 2 --days 2 --out late.db";
  const args = ["--import", "./impatient.mjs", BIN, ...command.split(" ")];
  const { signal, stdout } = await start(process.execPath, args, { cwd: folder }).ended;
  expect([signal, stdout]).toEqual(["SIGINT", ""]);
  expect(await storedIn("late.db")).toBe(4);
});

test("a file that cannot grow gives a clear error, and resumes", async () => {
  const command = `${COMMAND} --out full.db`;
  const limited = ["-c", `ulimit -f 600; exec "$0" "$1" ${command}`, process.execPath, BIN];
  const { status, stderr } = await start("bash", limited, { cwd: folder }).ended;
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: .*disk is full.*resumes it\.\n$/),
  ]);
  expect(await storedIn("full.db")).toBeGreaterThan(0);
  expect((await spawnHaggle(command, folder)).stdout).toBe(uninterrupted);
});
