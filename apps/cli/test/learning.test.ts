import { readFileSync } from "node:fs";
import { join } from "node:path";
import { resolveAgent } from "@haggle/tournament";
import { expect, test } from "vitest";
import { loadForecasters } from "../dist/commands/inventory/bullwhip/forecasters.js";
import { loadAgents } from "../dist/commands/queueing/agents.js";
import { gameSource, loadGame } from "../dist/games/registry.js";
import { folderWith, haggle, ROOT } from "./helpers.js";

const released = (name) => readFileSync(join(ROOT, "test/released", name), "utf8");
const folder = folderWith({
  "line.json": released("queueing-policy-1.json"),
  "supplier.json": released("oneshot-policy-1.json"),
  "demand.json": released("forecaster-1.json"),
});
const json = async (command) => {
  const { stdout, stderr, status } = await haggle(`${command} --seed 1 --json`, folder);
  expect([status, status && stderr]).toEqual([0, 0]);
  return JSON.parse(stdout);
};

test("a saved policy controls a queueing network", async () => {
  const agents = ["policy:line.json", "policy:line.json:greedy=true"];
  const result = await json(
    `queueing run simple_reentrant_line --set initialState=3,3,3 --steps 50 --agents ${agents.join(" ")}`,
  );
  expect(result.agents.map(({ agent }) => agent)).toEqual(agents);
  expect(result.agents[0].meanCost).toBe(841.5 / 50);
  expect(result.agents[1].meanCost).not.toBe(841.5 / 50);
});

test("a saved policy plays a OneShot tournament", async () => {
  const agent = "policy:supplier.json:fallback=greedy";
  const { ranking } = await json(
    `tournament oneshot --agents ${agent} do-nothing --configs 2 --days 3 --workers 1`,
  );
  const [policy, idle] = [agent, "do-nothing"].map((name) =>
    ranking.find((row) => row.agent === name),
  );
  expect([policy.faults, policy.score > idle.score]).toEqual([0, true]);
});

test("a saved forecaster joins a bullwhip benchmark", async () => {
  const forecasters = ["naive", "deepar:file=demand.json", "deepar:file=demand.json,leadTime=4"];
  const { standings } = await json(
    `inventory bullwhip consumer_2tier --paths 2 --periods 20 --forecasters ${forecasters.join(" ")}`,
  );
  expect(standings.map(({ forecaster }) => forecaster)).toEqual(forecasters);
  expect(new Set(standings.map(({ totalCost }) => totalCost.mean)).size).toBe(3);
});

const USES = {
  queueing: (text) => loadAgents([text], new Map()),
  bullwhip: (text) => loadForecasters([text]),
  oneshot: async (text) => resolveAgent(text, await loadGame("oneshot"), gameSource("oneshot")),
  scml2019: async (text) => resolveAgent(text, await loadGame("scml2019"), gameSource("scml2019")),
};

test.each([
  ["queueing", "./line.json", "write policy:"],
  ["queueing", "policy:./supplier.json", "trained in OneShot"],
  ["queueing", "policy:./line.json+./line.json", "plays one policy"],
  ["queueing", "policy:./line.json:gredy=true", 'Did you mean "greedy"'],
  ["oneshot", "policy:", "Write it as policy:FILE.json"],
  ["oneshot", "policy:./supplier.json+./absent.json", "no such file"],
  ["oneshot", "policy:./line.json", "trained on a queueing network"],
  ["oneshot", "policy:./demand.json", "Is it the right file?"],
  ["oneshot", "policy:./supplier.json:fallback=gredy", 'Did you mean "greedy"'],
  ["oneshot", "policy:./supplier.json:fallback=my.ts", "a built-in agent's id"],
  ["scml2019", "policy:./supplier.json", "scml2019"],
  ["bullwhip", "deepar", "needs a trained forecaster"],
  ["bullwhip", "deepar:file=./demand.json,leadTime=-1", "leadTime must be at least 0"],
])("%s refuses %s", async (use, text, message) => {
  await expect(USES[use](text.replaceAll("./", `${folder}/`))).rejects.toThrow(message);
});
