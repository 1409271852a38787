import { chmodSync, closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pythonAgent } from "@haggle/python";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { parseReference } from "../dist/agents/reference.js";
import { Lines } from "../dist/lines.js";
import { PROTOCOL_VERSION } from "../dist/protocol.js";
import { fixture, haggle, inScratch } from "./helpers.js";

afterEach(() => vi.unstubAllEnvs());

const file = fixture("unruly.py");

test.each([
  ["py:team.agent.Mine", { module: "team.agent", name: "Mine" }, {}],
  ["team.agent:Mine", { module: "team.agent", name: "Mine" }, {}],
  [
    "py:チーム.Mine:depth=2,mode=a:b",
    { module: "チーム", name: "Mine" },
    { depth: 2, mode: "a:b" },
  ],
  [`py:${file}`, { file }, {}],
  [`py:${file}:Plain:weights=[1,2]`, { file, name: "Plain" }, { weights: [1, 2] }],
  [`py:${file}:quantity=.5`, { file }, { quantity: 0.5 }],
])("%s is read", (reference, target, params) => {
  expect(parseReference(reference, "oneshot")).toEqual({
    target: { game: "oneshot", folder: process.cwd(), ...target },
    params,
  });
});

test.each([
  ["py:", "oneshot", "Write py:module.Class"],
  ["py:a..B", "oneshot", "Write py:module.Class"],
  ["py:a.B:x=1,x=2", "oneshot", "x is set twice"],
  [`py:${fixture("unrully.py")}:Plain`, "oneshot", 'Did you mean "unruly.py"?'],
  ["py:a.B", "scml2020", "plays oneshot and standard, not scml2020"],
])("%s is refused in %s before Python starts", (reference, game, message) => {
  vi.stubEnv("HAGGLE_PYTHON", "/no/such/python");
  expect(() => pythonAgent(reference, game)).toThrow(message);
});

test.each([
  ["exit 90", "is too old. Install Python 3.11 or later"],
  ["exit 1", "stopped without an answer"],
])("a Python that does `%s` is explained", (script, message) =>
  inScratch((folder) => {
    const python = join(folder, "python");
    writeFileSync(python, `#!/bin/sh\n${script}\n`);
    chmodSync(python, 0o755);
    vi.stubEnv("HAGGLE_PYTHON", python);
    expect(() => pythonAgent("a.B")).toThrow(message);
  }),
);

test.each([
  "run oneshot --agents py:a.B",
  "tournament standard --agents greedy py:winners-2025",
  "python setup",
])("without Python, `haggle %s` says what to run", (line) =>
  inScratch((XDG_CACHE_HOME) => {
    const args = [...line.split(" "), "--python", "/no/such/python"];
    expect(haggle(args, { env: { XDG_CACHE_HOME } })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^error: .*\/no\/such\/python.*`haggle python setup.*\n$/),
    });
  }),
);

test("both sides speak one version of the protocol", () => {
  const source = readFileSync(join(import.meta.dirname, "../py/haggle_bridge/protocol.py"), "utf8");
  expect(source).toContain(`\nVERSION = ${PROTOCOL_VERSION}\n`);
});

test("lines of any length and script arrive whole and in order", () =>
  inScratch((folder) => {
    const line = fc
      .tuple(fc.string({ unit: "grapheme" }), fc.constantFrom(1, 1, 9000))
      .map(([text, times]) => JSON.stringify(text.repeat(times)));
    const path = join(folder, "lines");
    fc.assert(
      fc.property(fc.array(line, { maxLength: 5 }), (sent) => {
        const [output, input] = [openSync(path, "w"), openSync(path, "r")];
        const lines = new Lines(input, output);
        for (const each of sent) lines.write(each);
        const received = [...sent, "the end"].map(() => lines.read());
        [input, output].forEach(closeSync);
        expect(received).toEqual([...sent, undefined]);
      }),
      { numRuns: 30 },
    );
  }));
