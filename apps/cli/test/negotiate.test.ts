import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runNegotiationTournamentSync } from "@haggle/tournament/negotiations";
import { LinearNegotiator, Negotiator, runNegotiationTournament } from "haggle/mechanisms";
import { parseScenario } from "haggle/preferences";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, ROOT, spawnHaggle } from "./helpers.js";

const read = (path) => readFileSync(join(ROOT, "examples", path), "utf8");
const job = JSON.parse(read("job-offer.json"));
const scenario = parseScenario(job);
const folder = folderWith({
  "job.json": JSON.stringify({ ...job, name: "<b>R&D</b>" }),
  "mine.ts": read("negotiation/my-negotiator.ts"),
  "broken.ts": `import { Negotiator } from "haggle/mechanisms";
export default class Broken extends Negotiator<object> {
  propose(): never { console.log("thinking"); throw new Error("oops"); }
}`,
  "silent.js": "export default class Silent { respond() { return new Promise(() => {}); } }",
  "typo.ts": `import { Negotiater } from "haggle/mechanisms"; export default class X extends Negotiater {}`,
});

describe("haggle negotiate", () => {
  test("plays a user's file, and plots it with the names as text", async () => {
    const { stdout } = await haggle(
      "negotiate job.json --negotiators mine.ts aspiration:shape=linear --plot out.svg --json --trace",
      folder,
    );
    const { agreement, trace } = JSON.parse(stdout);
    expect(agreement.outcome).toEqual({ salary: 50, homeDays: 3, start: "spring" });
    expect(trace.at(-1).outcome).toEqual(agreement.outcome);
    const svg = readFileSync(join(folder, "out.svg"), "utf8");
    for (const label of ["Offers of employer", "Pareto frontier", "Nash point", ">Step<"])
      expect(svg).toContain(label);
    expect(svg).not.toContain("<b>");
  });

  test("names a negotiator that throws, with its own line", async () => {
    const { status, stdout, stderr } = await haggle(
      "negotiate job.json --negotiators linear broken.ts --json",
      folder,
    );
    expect([status, JSON.parse(stdout).endedBy]).toEqual([0, "candidate"]);
    expect(stderr).toMatch(/thinking.*Error: oops.*broken\.ts:3/s);
  });

  test("says so when a promised answer cannot come", async () => {
    const { stdout, stderr } = await spawnHaggle(
      "negotiate job.json --negotiators linear silent.js",
      folder,
    );
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("aborted"),
      expect.stringContaining("never came"),
    ]);
  });

  test.each([
    ["linear", "one for each of the 2 parties (employer, candidate), got 1"],
    ["linear typo.ts", 'Did you mean "Negotiator"'],
  ])("refuses --negotiators %s", async (negotiators, message) => {
    const { status, stderr } = await haggle(
      `negotiate job.json --negotiators ${negotiators}`,
      folder,
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe("a negotiation tournament", () => {
  const scenarios = [scenario];
  function rowsOf(options) {
    const rows = [];
    return {
      ...runNegotiationTournamentSync({
        scenarios,
        nSteps: 10,
        ...options,
        onRow: (row) => rows.push(row),
      }),
      rows,
    };
  }

  test("gives the same result in workers as in this process", async () => {
    const options = {
      negotiators: ["random", "micro", "aspiration:select=random"],
      scenarios,
      runs: 3,
      seed: 4,
    };
    expect(await runNegotiationTournament({ ...options, workers: 2 })).toEqual(
      runNegotiationTournamentSync(options),
    );
  });

  test("seats every line-up once for each rotation, less self-play", () => {
    const three = {
      ...scenario,
      parties: [...scenario.parties, { ...scenario.parties[0], name: "agency" }],
    };
    const { negotiations, rows } = rowsOf({
      negotiators: ["linear", "tough", "nice"],
      scenarios: [scenario, three],
      selfPlay: false,
    });
    const lineups = Array.from({ length: negotiations }, (_, number) =>
      rows.filter((row) => row.negotiation === number),
    );
    expect(negotiations).toBe(2 * (9 - 3) + 3 * (27 - 3));
    expect(
      new Set(lineups.map((seats) => seats.map((row) => row.party + row.negotiator).join())).size,
    ).toBe(negotiations);
    expect(
      lineups.filter((seats) => seats.every((row) => row.negotiator === seats[0].negotiator)),
    ).toEqual([]);
    expect(lineups[12 + 24].map((row) => row.party)).toEqual(["agency", "employer", "candidate"]);
  });

  test("scores only the first seat when there are opponents", () => {
    const { rows, ranking } = rowsOf({
      negotiators: ["tough"],
      opponents: ["nice", "tough"],
      rotateUfuns: false,
      column: "welfare",
      statistic: "max",
    });
    expect(rows.map(({ seat, advantage, status }) => [seat, advantage, status])).toEqual([
      [0, 1, "agreement"],
      [0, 0, "timeout"],
    ]);
    expect(rows[0]).toMatchObject({ welfare: 0.5, partnerWelfare: 0, time: Number.NaN });
    expect(ranking).toMatchObject([{ agent: "tough", score: 0.5, runs: 2 }]);
  });

  test("charges a fault to its author, and goes on", () => {
    class Lost extends Negotiator {
      propose() {
        return { salary: 1 };
      }
    }
    class Stillborn extends LinearNegotiator {
      onJoin() {
        throw new Error("no");
      }
    }
    const { ranking, faultExamples, rows } = rowsOf({
      negotiators: [Lost, Stillborn],
      opponents: ["tough"],
      timed: true,
    });
    expect(ranking).toMatchObject([
      { score: 0, faults: 2 },
      { score: 0, faults: 2 },
    ]);
    expect(faultExamples.map(({ agent, kind }) => `${agent} ${kind}`)).toEqual([
      "Lost invalid-offer",
      "Stillborn exception",
    ]);
    expect(rows.every(({ time }) => time >= 0)).toBe(true);
  });

  test.each([
    [{ negotiators: ["bulware", "linear"] }, 'Did you mean "boulware"'],
    [{ negotiators: ["linear", "linear"] }, "entered twice"],
    [{ negotiators: ["tough:shape=1"] }, 'unknown entry "shape"'],
    [{ negotiators: ["linear"], selfPlay: false }, "nobody meets"],
    [{ negotiators: ["linear", "tough"], runs: 9_000_000 }, "the limit is"],
    [{ negotiators: ["linear"], scenarios: [job] }, "must be a scenario"],
    [{ negotiators: ["linear"], mechanism: { pend: 3 } }, "pend must be at most 1"],
  ])("refuses bad options (%#)", (options, message) => {
    expect(() => rowsOf(options)).toThrow(message);
  });
});
