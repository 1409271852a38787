import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { checkAgent, NiceAgent, runTournament } from "haggle";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const Database = createRequire(join(ROOT, "packages/tournament/"))("libsql");

const exporting = (name) => `export { ${name} as default } from "haggle";`;
const folder = folderWith({
  "none.ts": "export const answer = 42;",
  "syntax.ts": "export default class {",
  "fine.ts": exporting("NiceAgent"),
});
const at = (name) => join(folder, name);

test("one error names every entry that cannot play", async () => {
  const agents = ["none.ts", "fine.ts", "syntax.ts", "gone.ts"].map(at);
  await expect(runTournament("oneshot", { agents, workers: 1 })).rejects.toThrow(
    /\(1\) .*none.ts exports no agent.*\(2\) Cannot load .*syntax.ts.*\(3\) .*gone.ts does not exist/,
  );
  await expect(runTournament("oneshot", { agents, out: at("none.db") })).rejects.toThrow(
    /syntax.ts.*gone.ts does not exist/,
  );
});

describe("from another folder", () => {
  mkdirSync(at("cup"));
  writeFileSync(at("cup/Team A.ts"), exporting("NiceAgent"));
  writeFileSync(
    at("cup/cup.yaml"),
    "{ game: oneshot, agents: [Team A.ts, greedy], days: 3, configs: 2, workers: 1, out: cup.db }",
  );

  test("a tournament resumes under its stored names, but not with another file", async () => {
    const whole = await haggle("tournament cup.yaml --json", at("cup"));
    const database = new Database(at("cup/cup.db"));
    database.exec("DELETE FROM seats WHERE world > 1; DELETE FROM worlds WHERE world > 1;");
    database.close();
    const resumed = await haggle("tournament cup/cup.yaml --json", folder);
    expect(resumed.stderr).toContain("holds 2 of the 4 worlds");
    expect(resumed.stdout).toBe(whole.stdout);

    writeFileSync(at("Team A.ts"), readFileSync(at("cup/Team A.ts")));
    const agents = [at("Team A.ts"), "greedy"];
    await expect(runTournament("oneshot", { agents, out: at("cup/cup.db") })).rejects.toThrow(
      "cannot be resumed: agents was",
    );
    const longer = await haggle("tournament cup/cup.yaml --days 4", folder);
    expect(longer.stderr).toContain("--days was 3, and now is 4");
  });

  test("replay --current finds the files where they lay", async () => {
    writeFileSync(at("cup/Team A.ts"), exporting("DoNothingAgent"));
    mkdirSync(at("elsewhere"));
    const far = await haggle("replay ../cup/cup.db 0 --current --json", at("elsewhere"));
    const near = await haggle("replay cup.db 0 --current --json", at("cup"));
    expect(JSON.parse(far.stdout)).toEqual({ ...JSON.parse(near.stdout), asStored: false });
  });
});

test("scml's spelling of a member of the AWI is a fault, not undefined", async () => {
  class Ported extends NiceAgent {
    step() {
      if (this.awi.needed_sales > 0) this.log("unsold");
    }
  }
  const { problems } = await checkAgent("oneshot", Ported, { world: "last-day", level: 0 });
  expect(problems.map(({ message }) => message)).toEqual([
    expect.stringContaining("There is no awi.needed_sales. Write awi.neededSales."),
  ]);
});
