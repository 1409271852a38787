import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GreedyOneShotAgent, generateOneShot, NiceAgent, OneShotWorld } from "haggle";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, spawnHaggle } from "./helpers.js";

const folder = folderWith({
  "noisy.ts": `import { NiceAgent } from "haggle";
    const bias: number = Math.random();
    export default class Noisy extends NiceAgent {
      init() { console.log("printed"); process.stdout.write("written\\n"); this.log("logged", { day: 0 }); }
      propose(partner: string) { return { ...super.propose(partner), quantity: 1 + 4 * (bias + Math.random()) }; }
    }`,
  "throws.ts": `import { OneShotAgent } from "haggle";
    interface Erased { lines: number }

    export default class Throws extends OneShotAgent {
      propose(): null { throw new Error("oops \\u001b[2J"); }
      init() { Promise.reject(new Error("stray")); }
    }`,
  "tuned.js": `import { NiceAgent } from "haggle";
    import { mean } from "haggle/stats";
    import { z } from "zod";
    export class Tuned extends NiceAgent {
      static params = z.object({ sizes: z.array(z.number()), label: z.string(), share: z.number().default(1) });
      init() { console.log(JSON.stringify([mean(this.params.sizes), this.params.label, this.params.share])); }
    }`,
  "old.cjs": `module.exports = class extends require("haggle").NiceAgent {};`,
  "WINDOWS.TS": Buffer.from(
    '\uFEFFimport { NiceAgent } from "haggle";\r\nexport default NiceAgent as unknown;',
    "utf16le",
  ),
});
const json = async (command) => JSON.parse((await haggle(`${command} --json`, folder)).stdout);

describe("tournament", () => {
  test("ranks exactly the entrants, with equal runs, and the example beats the fillers", async () => {
    const entrants = "examples/my-agent.ts greedy rand-dist equal-dist";
    const { stdout } = await haggle(
      `tournament oneshot --agents ${entrants} --configs 12 --days 20 --per-world 3 --seed 1 --workers 1 --json`,
    );
    const { worlds, ranking } = JSON.parse(stdout);

    expect(worlds).toBe(12 * 4 * 3);
    expect(ranking.map(({ agent }) => agent).sort()).toEqual(entrants.split(" ").sort());
    expect(ranking[0].agent).toBe("examples/my-agent.ts");
    expect(ranking[0].score - ranking[1].score).toBeGreaterThan(0.02);
    for (const { score, low, high, runs, faults } of ranking)
      expect([low < score && score < high, runs, faults]).toEqual([true, 108, 0]);
  });

  test("gives the same bytes with 1 or 2 workers, even for an agent that uses Math.random", async () => {
    const command =
      "tournament oneshot --agents noisy.ts throws.ts greedy --configs 4 --days 3 --per-level 2,2 --json";
    const [one, two, other] = await Promise.all(
      ["--seed 5 --workers 1", "--seed 5 --workers 2", "--seed 6 --workers 1"].map((flags) =>
        spawnHaggle(`${command} ${flags}`, folder),
      ),
    );
    expect(two.stdout).toBe(one.stdout);
    expect(JSON.parse(other.stdout).ranking).not.toEqual(JSON.parse(one.stdout).ranking);
  });

  test("charges faults to their owner, with its own line, and goes on", async () => {
    const { status, stdout, stderr } = await haggle(
      "tournament oneshot --agents throws.ts nice --configs 2 --days 3 --workers 1",
      folder,
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/throws\.ts .* 4 +[1-9]\d* /);
    expect(stdout).toMatch(/nice .* 4 +0 /);
    expect(stderr).toMatch(
      /Error: oops \\u001b\[2J\n +at Throws\.propose \(.*throws\.ts:5:\d+\)\n/,
    );
  });
});

describe("run", () => {
  test("fills the seats in turn, and scores as the API does", async () => {
    const { seed, worlds, scores, faults } = await json(
      "run oneshot --agents greedy nice --days 9 --per-level 2,1 --seed 3",
    );
    const scenario = generateOneShot({ nDays: 9, agentsPerLevel: [2, 1] }, 3);
    const { seats } = new OneShotWorld({
      scenario,
      agents: [GreedyOneShotAgent, NiceAgent],
      seed: 3,
    }).run();

    expect([seed, worlds, faults]).toEqual([3, 1, 0]);
    expect(scores).toEqual([
      { id: "00@0", agent: "greedy", level: 0, score: seats[0].score },
      { id: "01@0", agent: "nice", level: 0, score: seats[1].score },
      { id: "02@1", agent: "greedy", level: 1, score: seats[2].score },
    ]);
  });

  test("shows the seed that it picked, which repeats the run", async () => {
    const { stdout } = await haggle("run oneshot --days 5 --repeat 3");
    const [, seed] = /3 worlds, seed (\d+)/.exec(stdout);
    expect(
      (await haggle(`run oneshot --days 5 --repeat 3 --seed ${seed} --workers 1`)).stdout,
    ).toBe(stdout);
  });

  test("plays a saved scenario again, however it was saved, and under other rules", async () => {
    const first = await json(
      "run oneshot --days 5 --seed 2 --preset oneshot2021 --set cashFactor=0.01..0.02 --save-scenario w.json",
    );
    const text = readFileSync(join(folder, "w.json"), "utf8");
    writeFileSync(
      join(folder, "edited.json"),
      `\uFEFF// mine\n${text}`.replaceAll("\n", "\r\n"),
      "utf16le",
    );

    expect(JSON.parse(text).settings.priceMultiplier).toBe(2);
    expect(await json("run oneshot --scenario edited.json --seed 2")).toEqual(first);
    const corrected = await json("run oneshot --scenario w.json --seed 2 --rules corrected");
    expect(corrected.rules).toBe("corrected");
    expect(corrected.scores).not.toEqual(first.scores);
  });

  test("keeps what agents print off standard output", async () => {
    const { stdout, stderr } = await spawnHaggle(
      "run oneshot --agents noisy.ts old.cjs --days 1 --per-level 1,1 --json --log",
      folder,
    );
    expect(JSON.parse(stdout).faults).toBe(0);
    expect(stderr).toBe("printed\nwritten\n[world 0, day 0, 00@0] logged { day: 0 }\n");
  });

  test("reads an agent file as Windows saves it", async () => {
    expect((await json("run oneshot --agents WINDOWS.TS --days 1")).scores[0].agent).toBe(
      "WINDOWS.TS",
    );
  });

  test("passes parameters to a file's only agent", async () => {
    const { stderr } = await spawnHaggle(
      "run oneshot --agents tuned.js:sizes=[1,2],label=12,share=.5 nice --days 1 --per-level 1,1",
      folder,
    );
    expect(stderr).toBe('[1.5,"12",0.5]\n');
  });
});

test("agents lists the built-in ones", async () => {
  const listed = await json("agents oneshot");
  expect(listed.filter(({ filler }) => filler).map(({ id }) => id)).toEqual([
    "greedy",
    "rand-dist",
    "equal-dist",
  ]);
  expect(listed).toContainEqual(
    expect.objectContaining({ id: "random", params: { pAccept: 0.1, pEnd: 0.005 } }),
  );
  expect((await haggle("agents")).stdout).toContain("single-agreement-aspiration");
});

test.each(["--help", "run --help", "tournament --help", "agents --help"])(
  "%s shows an example",
  async (command) => {
    expect(await haggle(command)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Example:\n  haggle "),
    });
  },
);
