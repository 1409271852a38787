import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkAgent, EqualDistOneShotAgent, NiceAgent, OneShotAgent } from "haggle";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, spawnHaggle } from "./helpers.js";
import { dataOf } from "./report-helpers.js";

const agentFile = (body, before = "") =>
  `import { NiceAgent } from "haggle";\n${before}\nexport default class extends NiceAgent {\n${body}\n}\n`;

/** Offers 1 unit if the condition holds, and else nothing. */
const offersIf = (condition) =>
  `propose(partner) { return ${condition} ? { ...this.getNmi(partner).randomOutcome(), quantity: 1 } : null; }`;

const folder = folderWith({
  "alone.ts": agentFile("step() { if (this.negotiators.length === 0) throw new Error('nobody'); }"),
  "hangs.ts": agentFile("step() { while (this.awi.currentStep === 3); }"),
  "counts.ts": agentFile(`init() { worlds++; } ${offersIf("worlds === 1")}`, "let worlds = 0;"),
  "chancy.ts": agentFile(offersIf("crypto.getRandomValues(new Uint8Array(1))[0] > 127")),
});

const kindsOf = ({ problems }) => problems.map(({ kind, world, level }) => [kind, world, level]);

describe("checkAgent", () => {
  test("passes a sound agent, at every level of worlds that are as extreme as they say", async () => {
    const days = [];
    class Watchful extends EqualDistOneShotAgent {
      beforeStep() {
        super.beforeStep();
        const { currentStep, nSteps, neededSales, neededSupplies, myPartners } = this.awi;
        const partners = this.negotiators.length;
        const isRuined = myPartners.some((id) => this.awi.isBankrupt(id));
        days.push({ currentStep, nSteps, need: neededSales + neededSupplies, partners, isRuined });
      }
    }
    const lastDayOf = async (world) => {
      days.length = 0;
      const { problems, cases } = await checkAgent("oneshot", Watchful, { world });
      expect([problems, cases.map(({ level }) => level)]).toEqual([[], [0, 1]]);
      return days.at(-1);
    };
    expect(await lastDayOf("one-partner")).toMatchObject({ partners: 1 });
    expect(await lastDayOf("no-need")).toMatchObject({ need: 0, partners: 3 });
    expect(await lastDayOf("bankrupt-partners")).toMatchObject({ partners: 0, isRuined: true });
    expect(await lastDayOf("last-day")).toMatchObject({ currentStep: 0, nSteps: 1 });
  });

  test("finds an offer that is invalid only when there is no need", async () => {
    class Careless extends OneShotAgent {
      propose(partner) {
        const quantity = this.awi.currentExogenousOutputQuantity && 1;
        return this.awi.isLastLevel ? { ...this.getNmi(partner).randomOutcome(), quantity } : null;
      }
    }
    const result = await checkAgent("oneshot", Careless, { world: "no-need", seed: 4 });
    expect(kindsOf(result)).toEqual([["invalid-offer", "no-need", 1]]);
    expect(result.problems[0].command).toBe(
      "haggle check AGENT_FILE --game oneshot --world no-need --level 1 --seed 4",
    );
  });

  test("names the day and the phase of a slow call", async () => {
    class Sleepy extends NiceAgent {
      beforeStep() {
        const until = performance.now() + (this.awi.currentStep === 0 ? 150 : 0);
        while (performance.now() < until);
      }
    }
    const { problems } = await checkAgent("standard", Sleepy, { world: "last-day" });
    expect(problems).toMatchObject([
      {
        kind: "slow",
        day: 0,
        cases: 3,
        message: "A call in the beforeStep phase took over 0.1 s.",
      },
    ]);
  });

  test("points at a use of Math.random, and gives the function back", async () => {
    class Dicey extends NiceAgent {
      step() {
        Math.random();
      }
    }
    const { random } = Math;
    const { problems } = await checkAgent("oneshot", Dicey, { world: "last-day" });
    expect(problems).toMatchObject([{ kind: "unrepeatable", cases: 2 }]);
    expect(problems[0].stack[0]).toContain("Dicey.step");
    expect(Math.random).toBe(random);
  });

  test("notices a class that remembers other worlds", async () => {
    let worlds = 0;
    class Elephant extends NiceAgent {
      init() {
        worlds++;
      }
      propose(partner, state) {
        return worlds > 1 ? null : super.propose(partner, state);
      }
    }
    const { problems } = await checkAgent("oneshot", Elephant, { world: "one-partner", level: 1 });
    expect(problems[0].message).toContain("not in a module variable");
  });

  test.each([
    ["counts.ts", "kept-state"],
    ["chancy.ts", "unrepeatable"],
  ])("tells state from chance: %s is %s", async (file, kind) => {
    const result = await checkAgent("oneshot", join(folder, file), { world: "ordinary", level: 1 });
    expect(kindsOf(result)).toEqual([[kind, "ordinary", 1]]);
  });

  test.each([
    [{ world: "no-needs" }, 'Did you mean "no-need"?'],
    [{ level: 2 }, "The levels are 0 to 1."],
    [{ slwo: 1 }, "slwo"],
  ])("refuses %o", async (options, message) => {
    await expect(checkAgent("oneshot", NiceAgent, options)).rejects.toThrow(message);
  });
});

describe("haggle check", () => {
  test("exits with 1, and the command that it prints shows the throw again, with a report", async () => {
    const { status, stdout } = await haggle("check alone.ts", folder);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^ordinary +ok +ok /m);
    expect(stdout).toMatch(/^bankrupt-partners +exception +exception /m);
    expect(stdout).toMatch(/In step: Error: nobody\n +at .*alone\.ts:4:/);

    const [, command] = /See it again: haggle (.*)/.exec(stdout);
    const again = await haggle(`${command} --json --report alone.html`, folder);
    expect(kindsOf(JSON.parse(again.stdout))).toEqual([["exception", "bankrupt-partners", 0]]);
    const { record, seat } = dataOf(readFileSync(join(folder, "alone.html"), "utf8"));
    expect(record.faults[0]).toMatchObject({ seat, day: 1, message: "Error: nobody" });
  });

  test("stops at an agent that hangs", async () => {
    const { status, stdout } = await spawnHaggle("check hangs.ts --timeout 1 --json", folder);
    const { problems, cases } = JSON.parse(stdout);
    expect([status, problems]).toMatchObject([1, [{ kind: "timeout", day: 3, cases: 1 }]]);
    expect(cases.filter((each) => each.problems === null).length).toBeGreaterThan(10);
  });
});
