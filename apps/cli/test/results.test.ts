import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { readResults, readRows, replayWorld, runComparison, runTournament } from "haggle";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const Database = createRequire(join(ROOT, "packages/tournament/"))("libsql");

const LOT = "export const lot: number = 3;\nexport function fail() { throw new Error('day 1'); }";
const folder = folderWith({ "lot.ts": LOT, "notes.txt": "These are not results. ".repeat(99) });
const at = (name) => join(folder, name);
mkdirSync(at("agents"));
writeFileSync(
  at("agents/=mine.ts"),
  `import { NiceAgent } from "haggle";
  import { fail, lot } from "../lot.js";
  export default class extends NiceAgent {
    propose(partner) { return { ...super.propose(partner), quantity: Math.ceil(lot * Math.random()) }; }
    step() { if (this.awi.currentStep === 1) fail(); }
  }`,
);

const options = {
  agents: [at("agents/=mine.ts"), "greedy"],
  ...{
    configs: 30,
    seed: 3,
    workers: 1,
    options: { nDays: 4, agentsPerLevel: [2, 2] },
    onNotice() {},
  },
};
const whole = await runTournament("oneshot", { ...options, out: at("whole.db") });

/** A copy of the finished file, after some SQL. */
function edited(name, sql) {
  copyFileSync(at("whole.db"), at(name));
  const database = new Database(at(name));
  database.exec(sql);
  database.close();
  return at(name);
}
const HALF = "DELETE FROM seats WHERE world > 30; DELETE FROM worlds WHERE world > 30;";

async function rowsOf(path) {
  const rows = [];
  for await (const row of readRows(path)) rows.push(row);
  return rows;
}

test("the file gives the result that was played", async () => {
  expect(await readResults(at("whole.db"))).toEqual(whole);
  expect((await readResults(at("whole.db"), { statistic: "median" })).statistic).toBe("median");
  expect(await readResults(edited("half.db", HALF))).toMatchObject({
    worlds: 31,
    plannedWorlds: 60,
  });
});

test("an aborted tournament resumes to the same result", async () => {
  const controller = new AbortController();
  const stored = { ...options, out: at("aborted.db") };
  const onProgress = ({ done }) => done > 0 && controller.abort();
  await expect(
    runTournament("oneshot", { ...stored, onProgress, signal: controller.signal }),
  ).rejects.toThrow("aborted");
  const { worlds } = await readResults(stored.out);
  const counts = [];
  const resumed = await runTournament("oneshot", {
    ...stored,
    onProgress: ({ done }) => counts.push(done),
  });
  expect([worlds > 0 && worlds < 60, counts[0]]).toEqual([true, worlds]);
  expect(resumed).toEqual(whole);
});

test("another build resumes only if it plays the stored worlds as they were", async () => {
  const older = `${HALF} UPDATE contest SET build = 'older';`;
  expect(await runTournament("oneshot", { ...options, out: edited("same.db", older) })).toEqual(
    whole,
  );
  await expect(
    runTournament("oneshot", {
      ...options,
      out: edited("other.db", `${older} UPDATE seats SET score = score + 0.01;`),
    }),
  ).rejects.toThrow("another version of Haggle began it");
});

test.each([
  [{ seed: 4 }, 'seed was "3", and now is "4"'],
  [{ configs: 31 }, "configs was 30, and now is 31"],
  [{ options: { ...options.options, nDays: 5 } }, "nDays was 4, and now is 5"],
  [{ agents: ["nice", "greedy"] }, 'and now is ["nice","greedy"]'],
])("a plan changed to %j is refused", async (change, message) => {
  const before = readFileSync(at("whole.db"));
  await expect(
    runTournament("oneshot", { ...options, ...change, out: at("whole.db") }),
  ).rejects.toThrow(message);
  expect(readFileSync(at("whole.db")).equals(before)).toBe(true);
});

test("once an imported file is edited, resuming is refused, but the old code still replays", async () => {
  const again = () => runTournament("oneshot", { ...options, out: at("whole.db") });
  writeFileSync(at("lot.ts"), `\uFEFF${LOT.replace("\n", "\r\n")}`);
  expect(await again()).toEqual(whole);

  writeFileSync(at("lot.ts"), `\n\n${LOT.replace("3", "9")}`);
  await expect(again()).rejects.toThrow(/the code of .*mine\.ts has changed/);
  // A buyer makes the first offer, so there the size of a lot matters.
  const all = await rowsOf(at("whole.db"));
  const played = all.findLast(({ entrant, level }) => entrant === 0 && level === 1).world;
  const [stored, current] = await Promise.all(
    [false, true].map((current) => replayWorld(at("whole.db"), played, { current })),
  );
  writeFileSync(at("lot.ts"), LOT);

  const rows = all.filter(({ world }) => world === played);
  expect(stored.scores.map(({ score }) => score)).toEqual(rows.map(({ score }) => score));
  expect([stored.asStored, current.asStored]).toEqual([true, false]);
  expect(stored.faultExamples[0].stack[0]).toContain(`${at("lot.ts")}:2:`);
});

test.each([
  ["notes.txt", "It is not a database"],
  ["agents", "It is not a file"],
  ["nowhere/results.db", "There is no folder"],
  [() => edited("foreign.db", "PRAGMA application_id = 7"), "another program's database"],
  [() => edited("newer.db", "PRAGMA user_version = 2"), "Upgrade Haggle"],
  [() => edited("holed.db", "DROP TABLE seats"), "not as Haggle left it"],
])("%s is refused as a results file", async (name, message) => {
  const out = typeof name === "string" ? at(name) : name();
  await expect(runTournament("oneshot", { ...options, out })).rejects.toThrow(message);
});

test("an agent that does not load leaves no file", async () => {
  await expect(
    runTournament("oneshot", { agents: ["nice", "gredy"], workers: 1, out: at("none.db") }),
  ).rejects.toThrow('Did you mean "greedy"?');
  expect(existsSync(at("none.db"))).toBe(false);
});

test("a comparison is stored too, and half a pair does not count", async () => {
  const result = await runComparison("oneshot", {
    ...{ agents: ["nice", "greedy"], pairs: 20, workers: 1, options: { nDays: 2 } },
    out: at("pairs.db"),
  });
  expect(await readResults(at("pairs.db"))).toEqual(result);
  new Database(at("pairs.db")).exec(HALF);
  expect((await readResults(at("pairs.db"))).agents.map(({ runs }) => runs)).toEqual([15, 15]);
});

describe("on the command line", () => {
  const FILE = `# A comment, as people write them.
game: oneshot
agents: [=mine.ts, greedy]
days: 2..3
per-level: [2, 2]
configs: 2
set: { margin: 0.1..0.2 }
out: file.db
workers: 1
`;

  test("a tournament file says what flags say, and resumes without a seed", async () => {
    writeFileSync(at("agents/t.yaml"), FILE);
    const first = await haggle("tournament t.yaml --json", at("agents"));
    const again = await haggle("tournament t.yaml --json", at("agents"));
    const flags = `--days 2..3 --per-level 2,2 --configs 2 --set margin=0.1..0.2 --workers 1`;
    const typed = `tournament oneshot --agents =mine.ts greedy ${flags} --seed ${JSON.parse(first.stdout).seed} --json`;
    expect((await haggle(typed, at("agents"))).stdout).toBe(first.stdout);
    expect(again.stdout).toBe(first.stdout);
    expect(again.stderr).toContain("file.db holds 4 of the 4 worlds already.");

    const alone = await haggle(`${typed} --world 3`, at("agents"));
    const replayed = await haggle("replay agents/file.db 3 --json", folder);
    expect(JSON.parse(replayed.stdout)).toEqual({ ...JSON.parse(alone.stdout), asStored: true });

    const csv = (await haggle("export agents/file.db", folder)).stdout.trim().split(/\r?\n/);
    expect(csv).toHaveLength(17);
    expect(csv.filter((line) => line.includes("'=mine.ts"))).toHaveLength(4);
    await haggle("export agents/file.db all.JSON", folder);
    expect(JSON.parse(readFileSync(at("all.JSON"), "utf8"))).toEqual({
      formatVersion: 1,
      ...JSON.parse(first.stdout),
      seats: await rowsOf(at("agents/file.db")),
    });
    rmSync(at("agents/file.db"));
  });

  test("flags override the file, whose paths are its own folder's", async () => {
    const file = { game: "oneshot", agents: ["=mine.ts", "nice"], configs: 9, days: 1, json: true };
    writeFileSync(at("agents/t.json"), JSON.stringify(file));
    const { stdout } = await haggle("tournament agents/t.json --configs 1 --workers 1", folder);
    const { configs, ranking } = JSON.parse(stdout);
    expect([configs, ranking.map(({ agent }) => agent).sort()]).toEqual([
      1,
      [join("agents", "=mine.ts"), "nice"],
    ]);
  });

  test.each([
    ["a.yaml", "game: oneshot\nconfig: 3", 'unknown entry "config". Did you mean "configs"?'],
    ["b.yaml", "game: oneshot\nconfigs: many", 'configs is "many". Give a whole number'],
    ["c.yml", "game: oneshot\nredis: [redis://:secret@host\n", "is not valid YAML at line"],
    ["d.json", '{ "redis": redis://:secret@host }', "is not valid JSON"],
    ["e.yaml", "formatVersion: 2", "Upgrade Haggle"],
    ["f.yaml", `game: ${"[".repeat(20_000)}`, "is not valid YAML"],
  ])("%s is refused", async (name, text, message) => {
    writeFileSync(at(name), text);
    const { status, stderr } = await haggle(`tournament ${name}`, folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toContain("secret");
  });
});
