import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { generateOneShot, NiceAgent, OneShotUFun, OneShotWorld } from "haggle";
import { describe, expect, test } from "vitest";
import { haggle } from "../apps/cli/test/helpers.js";
import { ONESHOT_RULES } from "../packages/scml-oneshot/dist/index.js";
import { commandLines } from "./api/commands.ts";
import { PAGES, ROOT, read } from "./manual.ts";

describe("the manual names every", () => {
  function membersOf(value) {
    const names = [];
    for (let owner = value; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
      names.push(...Object.getOwnPropertyNames(owner));
    return names.filter((name) => name !== "constructor" && !/[a-z]_[a-z]/.test(name));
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

  test("built-in agent", async () => {
    const agents = JSON.parse((await haggle("agents --json")).stdout);
    const names = agents.flatMap((entry) => [entry.id, entry.class]);
    expect(PAGES.reduce((left, page) => missing(page, left), names)).toEqual([]);
  });

  test("flag", () => {
    const flags = new Set(
      commandLines()
        .join("\n")
        .match(/(?<=^ +)--[\w-]+/gm),
    );
    const manual = PAGES.map(read).join("\n");
    // The optimisers' page gives each option once, and says that its flag is the same in kebab case.
    const asOption = (flag) => flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const unnamed = [...flags].filter((flag) => !manual.includes(flag));
    expect(missing("docs/inventory-optimisers.md", unnamed.map(asOption))).toEqual([]);
  });

  test("page, in the README's table", () => {
    expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
  });
});

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]+)(?:#([^)]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = join(dirname(page), path);
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
