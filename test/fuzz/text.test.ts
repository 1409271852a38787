import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { parseGeniusDomain, parseGeniusProfile } from "haggle/preferences/genius";
import { afterAll, expect, test } from "vitest";
import { readTournamentFile } from "../../apps/cli/dist/commands/contest/tournament-file.js";
import { createProgram } from "../../apps/cli/dist/program.js";
import { parseReference } from "../../apps/cli/dist/terminal/settings.js";
import { decodeText, parseJson } from "../../packages/core/dist/index.js";
import { parseAgentSpec, typedParams } from "../../packages/tournament/dist/index.js";
import { RELEASED } from "../released/checks/all.js";
import { anyText, damagedText, survives } from "./damage.js";

const released = (name) => readFileSync(join(RELEASED, name), "utf8");
const damagedOrAny = (sound) => fc.oneof({ arbitrary: damagedText(sound), weight: 4 }, anyText);

const folder = mkdtempSync(join(tmpdir(), "haggle-fuzz-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("text comes back from every Unicode encoding, with any line ends", () => {
  const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (it) => it.codePointAt(0)).buffer);
  const encode = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, "utf16le"),
    utf32,
  );
  // Long enough to cross the pieces in which it is worked on.
  const line = fc.string({ unit: fc.constantFrom(..."aé€😀"), maxLength: 4 });
  fc.assert(
    fc.property(line, fc.constantFrom("\n", "\r\n", "\r"), encode, (line, end, encode) => {
      const lines = Array(9000).fill(`x${line}`);
      expect(decodeText(encode(`\uFEFF${lines.join(end)}`)) === lines.join("\n")).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test("damaged JSON is refused or read", () =>
  survives(
    damagedOrAny('// "note"\n{ "a": [1, 2.5e3, "x\\"[",], /* { */ "b": { "c": null } }'),
    (text) => parseJson(text, "f.json"),
    500,
  ));

test("comments and trailing commas change nothing in JSON", () => {
  const keys = fc.constantFrom("a", "__proto__", "[{", '"//');
  const values = fc.array(fc.tuple(keys, fc.jsonValue({ maxDepth: 2 })), { minLength: 1 });
  fc.assert(
    fc.property(values, (entries) => {
      const text = JSON.stringify(Object.fromEntries(entries));
      const edited = `/* [[" */ ${text.slice(0, -1)}, // "\n}`;
      expect(JSON.stringify(parseJson(edited, "f.json"))).toBe(JSON.stringify(JSON.parse(text)));
    }),
  );
});

test("a damaged Genius domain or profile is refused, or gives utilities", () => {
  const [domain, profile] = ["domain", "1-employer"].map((name) =>
    released(`genius-folder-1/${name}.xml`),
  );
  const files = fc.oneof(
    fc.tuple(damagedOrAny(domain), fc.constant(profile)),
    fc.tuple(fc.constant(domain), damagedOrAny(profile)),
  );
  const use = ([domain, profile]) =>
    parseGeniusProfile(profile, parseGeniusDomain(domain)).minmax();
  return survives(files, use, 300);
});

const program = createProgram();

test.each([
  ["yaml", released("tournament-file-1.yaml")],
  [
    "json",
    '{ "game": "oneshot", "agents": ["a.ts:x=1"], "days": { "min": 2, "max": 3 }, "set": { "margin": 0.1 } }',
  ],
])("a damaged tournament file in %s is refused or gives flags", (ending, sound) => {
  const command = program.commands.find((each) => each.name() === "tournament");
  const path = join(folder, `league.${ending}`);
  const read = (text) => {
    writeFileSync(path, text);
    return readTournamentFile(path, command);
  };
  return survives(damagedOrAny(sound), read, 200);
});

test("a damaged `name:key=value` is refused or read", () =>
  survives(
    damagedOrAny("dir/agent.ts:a=.5,b=[1,2],c=word"),
    (text) => [typedParams(parseAgentSpec(text)), parseReference(text)],
    500,
  ));

test("every flag refuses its text or reads it, and never as a number that is not finite", () => {
  const optionsOf = ({ options, commands }) => [...options, ...commands.flatMap(optionsOf)];
  const options = optionsOf(program).filter(({ parseArg }) => parseArg);
  const texts = fc.oneof(
    ...["12", "0.5,1e3", "2..3.5", "a=1,2"].map(damagedText),
    anyText,
    fc.constant("1e999"),
  );
  const allFinite = (value) =>
    Object(value) === value
      ? Object.values(value).every(allFinite)
      : typeof value !== "number" || Number.isFinite(value);
  const read = (text) => {
    for (const option of options) {
      try {
        if (!allFinite(option.parseArg(text))) throw new Error(`${option.long} is not finite`);
      } catch (error) {
        if (error.code !== "commander.invalidArgument") throw error;
      }
    }
  };
  return survives(texts, read, 100);
});
