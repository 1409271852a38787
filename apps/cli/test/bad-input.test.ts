import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, haggle, spawnHaggle } from "./helpers.js";

const folder = folderWith({
  "fine.ts": `export { NiceAgent as default } from "haggle";`,
  "none.ts": "export const answer = 42;",
  "two.ts": `export { NiceAgent, DoNothingAgent } from "haggle";`,
  "instance.ts": `import { NiceAgent } from "haggle"; export default new NiceAgent();`,
  "blank.ts": `import { OneShotSyncAgent } from "haggle"; export default class extends OneShotSyncAgent {}`,
  "package.ts": `import { NiceAgent } from "hagle"; export default NiceAgent;`,
  "name.ts": `import { acept, NiceAgent, Offer } from "haggle"; export default class extends NiceAgent { respond(_: Offer) { return acept(); } }`,
  "organiser.ts": `import { NiceAgent, runSeries } from "haggle"; export default NiceAgent; await runSeries("oneshot", { agents: ["nice"] });`,
  "ported.ts": `import { NiceAgent, QUANTITY } from "haggle"; export default class extends NiceAgent { size(offer) { return offer[QUANTITY]; } }`,
  "named.yaml": "game: oneshot\nagents: [greedy, nice, { fine.ts: extra=1 }]",
  "kept.json": "mine",
  "subpath.ts": `export { default } from "haggle/stat";`,
  "relative.ts": `export { default } from "./gone";`,
  "syntax.ts": "export default class {\n  oops(\n}",
  "broken.json": '{\n  "formatVersion": 1,\n  "game" "oneshot"\n}',
  "wrong.json": '{ "formatVersion": 1, "game": "oneshot", "nDays": 0 }',
  "huge.json": "",
});
truncateSync(join(folder, "huge.json"), 65 * 2 ** 20);

test.each([
  ["run onshot", 'Unknown game "onshot". Did you mean "oneshot"?'],
  ["agents chess", "The games are: oneshot"],
  ["rnu", "Did you mean run?"],
  ["run oneshot --dayz 3", "Did you mean --days?"],
  ["run oneshot --agents gredy", 'Unknown agent "gredy". Did you mean "greedy"?'],
  ["run oneshot --agents fine", 'Did you mean "fine.ts"?'],
  [
    "run oneshot --agents ./fnie.ts",
    'The agent file ./fnie.ts does not exist. Did you mean "./fine.ts"?',
  ],
  ["run oneshot --agents none.ts", "none.ts exports no agent. Add `export default class"],
  ["run oneshot --agents two.ts", "exports several agents"],
  ["run oneshot --agents instance.ts", "without `new`"],
  ["run oneshot --agents blank.ts", "must define firstProposals() and counterAll()"],
  [
    "run oneshot --agents package.ts",
    'package.ts imports "hagle", which cannot be found. Did you mean "haggle"?',
  ],
  ["run oneshot --agents subpath.ts", 'Did you mean "haggle/stats"?'],
  [
    "run oneshot --agents name.ts",
    'imports acept, which "haggle" does not export. Did you mean "accept"?',
  ],
  ["run oneshot --agents organiser.ts", "must not start a tournament"],
  ["run oneshot --agents greedy:rangeSlack", "is not key=value"],
  ["run oneshot --agents relative.ts", 'relative.ts imports "./gone"'],
  ["run oneshot --agents syntax.ts", "syntax.ts:3:"],
  ["run oneshot --agents random:pAcept=1", 'Did you mean "pAccept"?'],
  ["run oneshot --agents random:pAccept=2", "pAccept must be at most 1, got 2"],
  ["run oneshot --agents fine.ts:greedy", '"greedy" is not key=value'],
  ["run oneshot --agents nice nice nice --per-level 1,1", "takes 1 to 2 agents, got 3"],
  ["run oneshot --days 0", "--days must be at least 1, got 0"],
  ["run oneshot --days many", "Give a number, or a range"],
  ["run oneshot --seed -1", "Give a whole number"],
  ["run oneshot --per-level 4,0", "--per-level[1] must be at least 1"],
  ["run oneshot --rules offical-0.8", 'Did you mean "official-0.8"?'],
  ["run oneshot --set margn=0.1", 'Did you mean "margin"?'],
  [
    "run oneshot --scenario missing.json",
    "Cannot read the scenario missing.json. There is no such file",
  ],
  ["run oneshot --scenario broken.json", "colon expected at line 3, column 10"],
  ["run oneshot --scenario wrong.json", "Invalid scenario wrong.json: nDays must be at least 1"],
  ["run oneshot --scenario huge.json", "over the limit of 64 MB"],
  ["run oneshot --scenario wrong.json --days 3", "--days is for drawing a world"],
  ["run oneshot --save-scenario no/where.json", "Cannot write the scenario no/where.json"],
  ["run oneshot --agents ported.ts", "does not export. Write offer.quantity."],
  ["compare fine.ts greedy", "Usage: haggle compare [options] <game> <first> <second>"],
  ["check oneshot fine.ts", "Usage: haggle check [options] <agent>"],
  ["tournament oneshot --agents .", ". is a folder: name the files in it"],
  ["tournament named.yaml", 'agents holds { fine.ts: "extra=1" }.'],
  ["tournament oneshot", "--agents"],
  ["tournament oneshot --agents greedy", "at least two agents"],
  ["tournament oneshot --agents greedy greedy", "greedy is entered twice"],
  ["tournament oneshot --agents greedy missing.ts", "missing.ts does not exist"],
  [
    "tournament oneshot --agents greedy nice --per-world 3",
    "--per-world must be at most the number of agents",
  ],
  ["tournament oneshot --agents greedy nice --configs 9000000", "the limit is 10000000"],
])("%s", async (command, message) => {
  const { status, stdout, stderr } = await haggle(command, folder);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([status, stdout]).toEqual([2, ""]);
});

test("a refused run prints one line, exits with 2, and leaves the file that it would have saved to", async () => {
  expect(await spawnHaggle("run oneshot --agents gredy --save-scenario kept.json", folder)).toEqual(
    {
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^error: Unknown agent .*\n$/),
    },
  );
  expect(readFileSync(join(folder, "kept.json"), "utf8")).toBe("mine");
});
