import { join } from "node:path";
import { runSeries, runTournament } from "haggle";
import { expect, test } from "vitest";
import { folderWith, spawnHaggle } from "./helpers.js";

const agent = (body) => `import { NiceAgent } from "haggle";
  export default class Broken extends NiceAgent {
    ${body}
  }`;
const folder = folderWith({
  "hangs.ts": agent("respond(): never { for (;;); }"),
  "exits.ts": agent("step() { if (this.awi.currentStep === 2) process.exit(3); }"),
  "eats.ts": agent("kept = []; step() { for (;;) this.kept.push(new Array(1e6).fill(0.5)); }"),
  "throws.ts": agent('constructor() { super(); throw new Error("unborn"); }'),
  "hoards.ts": agent("kept = []; step() { this.kept.push(new Uint8Array(3e7).fill(1)); }"),
  "leaks.ts": `const kept = [];\n${agent("init() { kept.push(new Uint8Array(4e7).fill(1)); }")}`,
  "kills.ts": agent('step() { process.kill(process.pid, "SIGKILL"); }'),
  "floods.ts": agent('step() { for (let i = 0; i < 1e5; i++) console.log("x".repeat(99)); }'),
  "strays.ts": agent("init() { setTimeout(process.exit); queueMicrotask(() => { for (;;); }); }"),
  "quits.ts": `process.exit(0);\n${agent("")}`,
});
const at = (name) => join(folder, name);
const small = { nDays: 4, agentsPerLevel: [2, 2] };

test("broken entrants are charged, and the healthy ones play as if those were idle", async () => {
  const broken = ["hangs.ts", "exits.ts", "eats.ts", "throws.ts"].map(at);
  const plan = { configs: 1, perWorld: 2, seed: 1, options: small };
  const healthy = ["greedy", "rand-dist"];
  const { ranking, faultExamples } = await runTournament("oneshot", {
    ...{ ...plan, timeout: 4, memory: 256 },
    agents: [...broken, ...healthy],
  });
  const first = (name) => faultExamples.find((fault) => fault.agent === name);

  expect(broken.map((name) => [first(name).kind, first(name).during])).toEqual([
    ["timeout", "respond"],
    ["exit", "step"],
    ["memory", expect.any(String)],
    ["exception", "constructor"],
  ]);
  expect(first(at("hangs.ts")).stack).toEqual([expect.stringContaining("hangs.ts:3:")]);
  expect(first(at("exits.ts"))).toMatchObject({ day: 2, message: "It called process.exit(3)." });
  for (const { agent, runs, faults } of ranking)
    expect([agent, runs, faults]).toEqual([agent, 10, broken.includes(agent) ? 10 : 0]);

  const unborn = [1, 2, 3, 4].map((copy) => `${folder}${"/.".repeat(copy)}/throws.ts`);
  const control = await runTournament("oneshot", { ...plan, agents: [...unborn, ...healthy] });
  const scores = (standings) => standings.map(({ score }) => score);
  expect(scores(ranking)).toEqual(scores(control.ranking));
});

test("an entrant that keeps being stopped sits out the rest, with any number of workers", async () => {
  const options = { agents: [at("exits.ts"), "nice"], configs: 20, seed: 2, options: small };
  const one = await runTournament("oneshot", { ...options, workers: 1 });
  expect(await runTournament("oneshot", { ...options, workers: 2 })).toEqual(one);
  expect(one.faultExamples.map(({ kind, world }) => [kind, world])).toEqual([
    ["exit", 0],
    ["suspended", 3],
  ]);
  expect(one.ranking.map(({ idle }) => idle)).toEqual([0, 40]);
});

test.each([
  ["hoards.ts", "memory", "past its 256 MB"],
  ["kills.ts", "exit", "SIGKILL"],
])("%s is found out though the worker cannot tell", async (name, kind, message) => {
  const { faults, faultExamples } = await runSeries("oneshot", {
    agents: ["greedy", "greedy", at(name), "greedy"],
    options: { ...small, nDays: 100 },
    memory: 256,
  });
  expect(faults).toBe(1);
  expect(faultExamples).toMatchObject([
    { seat: "02@1", kind, message: expect.stringContaining(message) },
  ]);
});

test("memory that leaks from world to world costs a new worker, and nobody a fault", async () => {
  const options = { options: { nDays: 40, agentsPerLevel: [1, 1] }, repeat: 8, workers: 1 };
  const leaky = await runSeries("oneshot", {
    ...{ ...options, memory: 256 },
    agents: [at("leaks.ts"), "greedy"],
  });
  const tight = await runSeries("oneshot", { ...options, agents: ["nice", "greedy"] });
  expect([leaky.faults, leaky.scores[0].score]).toEqual([0, tight.scores[0].score]);
});

test("an agent in many seats is stopped only twice in a world", async () => {
  const { faults, faultExamples } = await runSeries("oneshot", {
    agents: [at("exits.ts")],
    options: small,
  });
  expect([faults, faultExamples.map(({ kind }) => kind)]).toEqual([4, ["exit", "suspended"]]);
});

test("a flood of printing is cut off, and timers left behind never run", async () => {
  const { status, stdout, stderr } = await spawnHaggle(
    "run oneshot --agents floods.ts strays.ts --days 2 --per-level 1,1 --repeat 3 --workers 1 --json",
    folder,
  );
  expect([status, JSON.parse(stdout).faults]).toEqual([0, 0]);
  expect(stderr.length).toBeLessThan(300_000);
  expect(stderr).toMatch(/the rest is dropped.*\n$/);
});

test("a file that exits as it loads is refused", async () => {
  await expect(runSeries("oneshot", { agents: ["nice", at("quits.ts")] })).rejects.toThrow(
    /Cannot load .*quits\.ts \(.*quits\.ts:2:\d+\)\. It called process\.exit\(0\)/,
  );
});
