import { spawn } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { interpreter } from "../../dist/environment/interpreter.js";
import { fixture, haggle, isRunning, ROOT } from "../helpers.js";

let found = {};
let printed = "";
beforeAll(() => {
  const { status, stdout, stderr } = haggle(["python", "run", fixture("guests.py")]);
  if (status !== 0) throw new Error(stderr);
  printed = stderr;
  found = JSON.parse(stdout);
});

test("may print", () => {
  expect(found.vices.prints).toEqual([]);
  expect(printed).toContain('{"answer": "printed"}');
});

test("is charged with a throw, at its own line", () => {
  expect(found.vices.throws).toHaveLength(3);
  expect(found.vices.throws[0]).toMatchObject({
    message: "RangeError: oops",
    stack: [expect.stringContaining("unruly.ts:12")],
  });
});

test("goes idle after an exit or a hang, and the world goes on", () => {
  expect(found.vices.exits).toMatchObject([
    { day: 0, message: expect.stringContaining("exited with code 3") },
  ]);
  expect(found.vices.hangs).toMatchObject([
    { day: 0, message: expect.stringContaining("no answer in 4 s") },
  ]);
});

test.each([
  ["unnamed", "agent/none", 'agent = "my-agent.ts"'],
  ["missing", "agent/file", "nowhere.ts does not exist"],
  ["rules", "scenario/invalid", "scml plays only official-0.8"],
  ["newer", "scenario/invalid", "formatVersion is 2"],
  ["crowded", "world/agents", "1 to 2 agent types"],
  ["shuffled", "scenario/unsupported", "shuffle_negotiations"],
])("is refused before play when %s", (name, code, message) => {
  expect(found.refusals[name]).toEqual([code, expect.stringContaining(message)]);
});

test("plays in scml's own tournament, on its pool of processes", () => {
  const { status, stdout, stderr } = haggle(["python", "run", "examples/python/tournament.py"]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/MyAgent +[01]\.\d+/);
  expect(stderr).not.toContain("my-agent.ts");
});

test("OneShot's champion meets the winners there", () => {
  const script = ["examples/python/oneshot_champion.py", "2", "3", "1"];
  const { status, stdout, stderr } = haggle(["python", "run", ...script]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/All four +[+-]\d\.\d+ ± \d\.\d+, ahead in \d\/8/);
});

test("and so does Standard's", () => {
  const script = ["examples/python/standard_champion.py", "2", "6", "1"];
  const { status, stdout, stderr } = haggle(["python", "run", ...script]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/PenguinAgent +\d\.\d+/);
});

test("does not outlive a Python that is killed", async () => {
  const script = `
from haggle_bridge import HaggleOneShotAgent as Guest
from scml.oneshot import SCML2024OneShotWorld as World
Guest.agent, Guest.timeout = "unruly.ts:vice=hangs", 600
World(**World.generate([Guest], n_steps=3)).run()`;
  const env = { ...process.env, PYTHONPATH: join(ROOT, "packages/python/py") };
  const python = spawn(interpreter(), ["-c", script], { cwd: fixture(""), env });
  try {
    let said = "";
    python.stderr.on("data", (chunk) => {
      said += chunk;
    });
    const [, pid] = await vi.waitUntil(() => /hanging in (\d+)\n/.exec(said), 300_000);
    expect(isRunning(pid)).toBe(true);
    python.kill("SIGKILL");
    await vi.waitUntil(() => !isRunning(pid), 30_000);
  } finally {
    python.kill("SIGKILL");
  }
});
