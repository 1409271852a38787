// Limits on what a program has parsed for itself, and on what is written.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NiceAgent, OneShotWorld, parseOneShot } from "haggle";
import { SAOMechanism } from "haggle/mechanisms";
import { CategoricalIssue, outcomeSpace } from "haggle/preferences";
import { writeGeniusFolder } from "haggle/preferences/genius";
import { GreedyFactoryManager, SCML2019World } from "haggle/scml2019";
import { afterAll, expect, test } from "vitest";
import { writeJsonFile } from "../../apps/cli/dist/terminal/files.js";
import { RELEASED } from "../released/checks/all.js";
import { readJson } from "../released/checks/json.js";

const released = (name) => readJson(join(RELEASED, `${name}-1.json`));
const deep = JSON.parse(`${"[".repeat(1e5)}${"]".repeat(1e5)}`);

const folder = mkdtempSync(join(tmpdir(), "haggle-limits-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a checkpoint that is nested too deeply is refused", () => {
  const world = { ...released("oneshot-checkpoint"), engine: { deep } };
  expect(() => OneShotWorld.restore(world, { agents: [NiceAgent] })).toThrow("more than 500 deep");
  const negotiation = { ...released("sao-checkpoint"), history: deep };
  const mechanism = new SAOMechanism({
    outcomeSpace: outcomeSpace([new CategoricalIssue("a", [1])]),
  });
  expect(() => mechanism.restore(negotiation)).toThrow("more than 500 deep");
});

test("a large value is searched to its end, and a misspelt key in it is named", () => {
  const scenario = released("oneshot-scenario");
  const exogenous = Array(20_000).fill(scenario.exogenous[0]);
  expect(parseOneShot({ ...scenario, exogenous }).exogenous).toHaveLength(20_000);
  expect(() => parseOneShot({ ...scenario, exogenous: [...exogenous, 7] })).toThrow(
    "exogenous[20000] must be an object",
  );
  const { nDays, ...rest } = scenario;
  expect(() => parseOneShot({ ...rest, nDay: nDays, exogenous })).toThrow('Did you mean "nDays"?');
});

test("a stored job must say what to run", () => {
  const checkpoint = released("scml2019-checkpoint");
  checkpoint.engine.parties[0].jobs[0].profile = null;
  expect(() => SCML2019World.restore(checkpoint, { agents: [GreedyFactoryManager] })).toThrow(
    "name lines or profiles",
  );
});

test("what could not be read again is not written", () => {
  const long = "x".repeat(17 * 2 ** 20);
  const scenario = { outcomeSpace: outcomeSpace([new CategoricalIssue("a", [long])]), parties: [] };
  expect(() => writeGeniusFolder(scenario, join(folder, "genius"))).toThrow("16 MB each");
  expect(() => writeJsonFile(join(folder, "a.json"), "scenario", long.repeat(4))).toThrow("64 MB");
  expect(readdirSync(folder)).toEqual([]);
});
