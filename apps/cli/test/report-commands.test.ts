import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DoNothingAgent, NiceAgent, runTournament } from "haggle";
import { resultsReport } from "haggle/report";
import { expect, test } from "vitest";
import { folderWith, haggle } from "./helpers.js";
import { dataOf } from "./report-helpers.js";

const folder = folderWith({ "notes.txt": "mine" });
const dataIn = (file) => dataOf(readFileSync(join(folder, file), "utf8"));
const run = async (command) => {
  const { status, stdout, stderr } = await haggle(command.replace(/^haggle /, ""), folder);
  expect(status, stderr).toBe(0);
  return stdout;
};

test("run explains a seat, writes its files, and its report has the command that repeats it", async () => {
  const flags = "--days 4..6 --per-level 2,3 --set margin=0.1..0.3 perishable=false";
  const { explanation, ...result } = JSON.parse(
    await run(
      `run oneshot --agents nice greedy ${flags} --explain greedy --explain-day 2 --csv a/b --report w.html --json`,
    ),
  );
  expect(explanation).toMatchObject({
    seat: "01@0",
    score: result.scores[1].score,
    detail: { day: 2 },
  });
  expect(readdirSync(join(folder, "a/b"))).toEqual(
    expect.arrayContaining(["contracts.csv", "days.csv", "negotiations.csv"]),
  );
  const { seat, command } = dataIn("w.html");
  expect(seat).toBe("01@0");
  expect(JSON.parse(await run(`${command} --json`))).toEqual(result);
});

test("a tournament's worst world comes with the command that replays it", async () => {
  await run(
    "tournament oneshot --agents nice greedy --configs 2 --days 3 --workers 1 --report t.html",
  );
  const { result, replays } = dataIn("t.html");
  const [{ world, seat, score }] = result.details[1].worstWorlds;
  const text = await run(`${replays[world]} --explain ${seat} --report worst.html`);
  expect(text).toContain(`${result.details[1].agent} in seat ${seat} scored ${score.toFixed(4)}`);
  expect(dataIn("worst.html").seat).toBe(seat);
});

test("haggle report gives a stored comparison the report that it had", async () => {
  await run(
    "compare oneshot nice greedy --pairs 3 --days 3 --workers 1 --out c.db --report live.html",
  );
  expect(await run("report c.db")).toBe("Wrote c.html\n");
  const { result, replays } = dataIn("c.html");
  expect(dataIn("c.html")).toEqual(dataIn("live.html"));

  const [{ world, seat, difference }] = result.worstPairs;
  const scoreIn = async (number) =>
    JSON.parse(await run(`${replays[number]} --explain ${seat} --json`)).explanation.score;
  expect((await scoreIn(world)) - (await scoreIn(world + 1))).toBeCloseTo(difference, 12);
});

test("a tournament's report does not grow with its worlds", async () => {
  const sizeWith = async (configs) => {
    const options = {
      agents: [NiceAgent, DoNothingAgent],
      configs,
      options: { nDays: 1, agentsPerLevel: [2, 2] },
    };
    return resultsReport(await runTournament("oneshot", options)).length;
  };
  expect((await sizeWith(300)) - (await sizeWith(15))).toBeLessThan(400);
});

test.each([
  ["run oneshot --report notes.txt", "must end in .html"],
  ["run oneshot --report no/such.html", "no such file or folder"],
  ["run oneshot --csv notes.txt/csv", "not a folder"],
  ["run oneshot --repeat 999999 --explain 99 --report early.html", 'no seat "99"'],
  ["run oneshot --days 9 --explain 0 --explain-day 9", "Its days are 0 to 8."],
  ["run oneshot --days 2000 --per-level 20,20 --csv big", "too large to record"],
  ["compare oneshot nice greedy --explain 0", "Add --world N"],
  ["report notes.txt", "notes.txt"],
])("%s is refused before any play", async (command, message) => {
  const { status, stdout, stderr } = await haggle(command, folder);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe("mine");
  expect(existsSync(join(folder, "early.html"))).toBe(false);
});

test("init keeps the files that are there, and refuses to replace an agent", async () => {
  const project = folderWith({ "package.json": "{}" });
  const first = await haggle("init --game standard", project);
  expect(first.stdout).toContain("Kept your package.json");
  expect(readFileSync(join(project, "package.json"), "utf8")).toBe("{}");

  const second = await haggle("init", project);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining("exists already")]);
  expect(readFileSync(join(project, "agent.ts"), "utf8")).toContain("extends StdAgent");
});
