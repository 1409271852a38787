import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pythonAgent } from "@haggle/python";
import { expect, test } from "vitest";
import { fixture, haggle, inScratch } from "../helpers.js";

const unruly = fixture("unruly.py");

test.each([
  ["no_such_package.Agent", "agent/import", "-m pip install no_such_package"],
  ["scml.oneshoot.GreedyOneShotAgent", "agent/import", 'Did you mean "oneshot"?'],
  ["scml.oneshot.GreedyOneshotAgent", "agent/none", 'Did you mean "GreedyOneShotAgent"?'],
  [`${unruly}:Zzz`, "agent/none", "It has: Plain, Noisy"],
  [unruly, "agent/none", "Name one, as in py:"],
  [`${unruly}:Plain:size=3`, "agent/params", "Its constructor names: quantity."],
  ["scml.oneshot.OneShotSyncAgent", "agent/incomplete", "counter_all() and first_proposals()"],
  ["scml.oneshot.QUANTITY", "agent/not-an-agent", "extends scml's OneShotAgent"],
  ["scml.scml2020.DecentralizingAgent", "agent/wrong-game", "plays SCML 2020"],
  [
    "scml_agents.scml2024.standard.team_penguin.PenguinAgent",
    "agent/wrong-game",
    "haggle python agents oneshot",
  ],
  ["AS0", "agent/wrong-game", "plays standard, not oneshot"],
  ["winner-2025", "agent/unknown", 'Did you mean "winners-2025"?'],
  ["winners-2026", "agent/unknown", "py:finalists-2026"],
  ["winners-2025", "agent/group", "py:Rchan-2025"],
  ["DistRedistAgent", "agent/unknown", "py:DistRedistAgent-2024 or py:DistRedistAgent-2025"],
])("py:%s is refused", (reference, code, message) => {
  expect(() => pythonAgent(reference)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});

test.each([
  ["def broken(:", "SyntaxError: invalid syntax (agent.py, line 1)"],
  ["\nraise ValueError('no data')", "agent.py:2"],
  ["import not_installed", "-m pip install not_installed"],
  ["import os\nos._exit(4)", "exited with code 4 while loading"],
  ["", "defines no OneShot or Standard agent"],
])("a file that says %j is refused", (code, message) =>
  inScratch((folder) => {
    writeFileSync(join(folder, "agent.py"), code);
    expect(() => pythonAgent(join(folder, "agent.py"))).toThrow(message);
  }),
);

test.each([
  ["wide.py", (code) => Buffer.from(`\uFEFF${code}`, "utf16le")],
  ["LEGACY.PY", (code) => Buffer.from(code, "latin1")],
])("%s is read as Windows saved it", (name, encode) =>
  inScratch((folder) => {
    writeFileSync(join(folder, name), encode("raise ValueError('café')\r\n"));
    expect(() => pythonAgent(join(folder, name))).toThrow("ValueError: café");
  }),
);

test("a Python without scml, or with an older one, is refused with the command that mends it", () =>
  inScratch((folder) => {
    execFileSync("python3", ["-m", "venv", "--without-pip", folder]);
    const python = join(folder, "bin/python");
    const run = (agent, env) =>
      haggle(["run", "oneshot", "--agents", agent, "--python", folder], { env });
    const refused = (...parts) => ({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`^error: .*${parts.join(".*")}.*\n$`)),
    });

    expect(run(`py:${unruly}:Plain`)).toEqual(
      refused("has no scml", `${python} -m pip install scml==0.8.4`),
    );
    expect(run("py:winners-2025")).toEqual(
      refused("has no scml-agents", "--no-deps scml-agents==0.5.2"),
    );

    mkdirSync(join(folder, "scml-0.7.6.dist-info"));
    writeFileSync(join(folder, "scml-0.7.6.dist-info/METADATA"), "Name: scml\nVersion: 0.7.6\n");
    expect(run(`py:${unruly}:Plain`, { PYTHONPATH: folder })).toEqual(
      refused("has scml 0.7.6", "pip install scml==0.8.4"),
    );
  }));
