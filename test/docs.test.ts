import { execFileSync, spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { generateOneShot, NiceAgent, OneShotUFun, OneShotWorld } from "haggle";
import { afterAll, describe, expect, test } from "vitest";
import { ONESHOT_RULES } from "../packages/scml-oneshot/dist/index.js";

const ROOT = join(import.meta.dirname, "..");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

// Inside the repository, where "haggle" resolves as it does in a project that has installed it.
const scratch = join(ROOT, "test/.scratch");
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch);
cpSync(join(ROOT, "examples"), join(scratch, "examples"), { recursive: true });
copyFileSync(join(ROOT, "examples/my-agent.ts"), join(scratch, "my-agent.ts"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** The fenced blocks of a language. A `text` block straight after one is what it prints. */
const blocksOf = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(/^```(\w+)\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms)]
      .filter((match) => match[1] === language)
      .map(([, , code, output], place) => ({
        code,
        output,
        file: `${page.replace(/\W/g, "-")}-${place}.${language}`,
      })),
  );

const node = (...args) =>
  execFileSync(process.execPath, args, {
    cwd: scratch,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });
const haggle = (...args) => node(join(ROOT, "apps/cli/bin/haggle.js"), ...args);

describe("examples", () => {
  const programs = blocksOf("ts");
  for (const { file, code } of [...programs, ...blocksOf("json")])
    writeFileSync(join(scratch, file), code);

  test("pass strict type checking", () => {
    const flags =
      "--ignoreConfig --noEmit --strict --noImplicitOverride --module nodenext --types node".split(
        " ",
      );
    const { stdout, status } = spawnSync(
      join(ROOT, "node_modules/.bin/tsc"),
      [...flags, ...programs.map(({ file }) => file)],
      { cwd: scratch, encoding: "utf8" },
    );
    expect([stdout, status]).toEqual(["", 0]);
  });

  test.each(programs)("$file runs", ({ file, code, output }) => {
    if (code.includes("export default class")) {
      const { faults, scores } = JSON.parse(
        haggle("run", "oneshot", "--agents", file, "equal-dist", "--seed", "1", "--json"),
      );
      expect([faults, scores[0].score > 0.9]).toEqual([0, true]);
    } else {
      expect(node("--import", "jiti/register", file)).toBe(output);
    }
  });

  test.each(blocksOf("json"))("$file is a scenario that plays", ({ file }) => {
    expect(haggle("run", "oneshot", "--scenario", file)).toContain("01@1");
  });

  test.each(blocksOf("yaml"))("$file is a tournament that plays", ({ file, code }) => {
    writeFileSync(join(scratch, file), code);
    expect(haggle("tournament", file)).toContain("Could rank");
  });

  test.each(blocksOf("sh").filter(({ code }) => code !== "npm test\n"))(
    "$file runs",
    ({ code, output }) => {
      const printed = code
        .trim()
        .split("\n")
        .map((line) => haggle(...line.replace(/^(haggle|npm start -s --) /, "").split(" ")));
      expect(printed.join("")).toEqual(output ?? expect.stringMatching(/\d/));
    },
  );
});

describe("the manual names every", () => {
  function membersOf(value) {
    const names = [];
    for (let owner = value; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
      names.push(...Object.getOwnPropertyNames(owner));
    return names.filter((name) => name !== "constructor");
  }
  const missing = (page, names) =>
    [...names].filter((name) => !new RegExp(`\`(this\\.)?${name}\\b`).test(read(page)));

  const seated = [];
  class Spy extends NiceAgent {
    init() {
      seated.push(this);
    }
  }
  const world = new OneShotWorld({ scenario: generateOneShot({ nDays: 1 }, 1), agents: [Spy] });
  world.run();

  test("member of an agent and its AWI", () => {
    const [agent] = seated;
    expect(missing("docs/agents.md", [...membersOf(agent), ...membersOf(agent.awi)])).toEqual([]);
  });

  test("method of the profit function", () => {
    expect(missing("docs/profit.md", membersOf(new OneShotUFun({ role: "first" })))).toEqual([]);
  });

  test("export of the preferences, and member of its classes", async () => {
    const preferences = await import("haggle/preferences");
    const space = preferences.outcomeSpace([new preferences.IntegerIssue("x", 0, 1)]);
    const ufun = new preferences.LinearUFun({ outcomeSpace: space });
    const instances = [
      space,
      ufun,
      new preferences.Inverse(ufun),
      preferences.analyze([ufun, ufun]),
    ];
    const members = instances
      .flatMap(membersOf)
      .filter((name) => !["admits", "findExtremes"].includes(name));
    const exported = [
      ...Object.keys(preferences),
      ...Object.keys(await import("haggle/preferences/genius")),
    ];
    expect(
      missing("docs/scenarios.md", missing("docs/preferences.md", [...exported, ...members])),
    ).toEqual([]);
  });

  test("generator option", () => {
    expect.assertions(1);
    try {
      generateOneShot({ "?": 0 }, 1);
    } catch ({ message }) {
      expect(missing("docs/oneshot.md", /Known: (.*)\.$/.exec(message)[1].split(", "))).toEqual([]);
    }
  });

  test("rule switch, with its values", () => {
    const word = (value) => ({ true: "on", false: "off", null: "none" })[value] ?? value;
    for (const name of Object.keys(ONESHOT_RULES.corrected)) {
      const values = Object.values(ONESHOT_RULES).map((rules) => word(rules[name]));
      expect(read("docs/oneshot.md")).toMatch(
        new RegExp(`\\| \`${name}\` .* ${values.join(" \\| ")} \\|\n`),
      );
    }
  });

  test("built-in agent and flag", () => {
    const listed = JSON.parse(haggle("agents", "--json")).flatMap((entry) => [
      entry.id,
      entry.class,
    ]);
    const commands = haggle("--help").match(/(?<=^ {2})(?!help|haggle)[a-z][\w-]+/gm);
    const flags = commands.flatMap(
      (name) => haggle(name, "--help").match(/(?<=^ {2})--[\w-]+/gm) ?? [],
    );
    const manual = PAGES.map(read).join("\n");
    expect(PAGES.reduce((names, page) => missing(page, names), listed)).toEqual([]);
    expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
  });
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]+)(?:#([^)]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = join(dirname(page), path);
      const heading = new RegExp(`^#+ ${anchor?.replaceAll("-", " ")}$`, "im");
      return !existsSync(join(ROOT, target)) || (anchor && !heading.test(read(target)));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
