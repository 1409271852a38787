import { mkdirSync, mkdtempSync, readdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HaggleError, Random } from "@haggle/core";
import {
  CategoricalIssue,
  ContinuousIssue,
  ExpDiscountedUFun,
  IntegerIssue,
  LinDiscountedUFun,
  LinearAdditiveUFun,
  MappingUFun,
  outcomeSpace,
  randomLinearAdditive,
  randomMapping,
} from "@haggle/preferences";
import {
  formatGenius,
  parseGeniusDomain,
  parseGeniusProfile,
  readGeniusFolder,
  writeGeniusFolder,
} from "@haggle/preferences/genius";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { anyAdditive, anyFormula, anyRectangles, largestGap, SPACE, table } from "./helpers.js";

const DOMAIN = `<negotiation_template><utility_space><objective index="0">
  <issue index="1" name="Café"><item value="crème &amp; sucre"/><item value=" 60 "/></issue>
  <issue index="2" name="Cups" type="integer" lowerbound="2" upperbound="6"/>
</objective></utility_space></negotiation_template>`;

const PROFILE = `<utility_space><objective index="0">
  <issue index="1" name="Café">
    <item value="crème &amp; sucre" evaluation="2"/><item value=" 60 " evaluation="8"/>
  </issue>
  <issue index="2" name="Cups"><evaluator slope=".25" offset="0"/></issue>
  <weight index="1" value="0.5"/><weight index="2" value="0.5"/>
</objective></utility_space>`;

const scratch = mkdtempSync(join(tmpdir(), "haggle-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "scenario-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

describe("reading", () => {
  const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;

  test.each([
    ["UTF-8 with a mark and CRLF", (text) => `\uFEFF\r\n${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${declared("UTF-16", text)}`, "utf16le")],
    [
      "UTF-16 that says it is UTF-8",
      (text) => Buffer.from(declared("UTF-8", text), "utf16le").swap16(),
    ],
    ["declared Latin-1", (text) => Buffer.from(declared("ISO-8859-1", text), "latin1")],
    ["undeclared Latin-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-8 that says it is Latin-1", (text) => declared("ISO-8859-1", text)],
    [
      "Mac Roman",
      (text) =>
        Buffer.from(
          declared("macintosh", text).replaceAll("é", "\x8e").replaceAll("è", "\x8f"),
          "latin1",
        ),
    ],
    [
      "a blank line before the declaration, and a doctype",
      (text) => `\n${declared("UTF-8", `<!DOCTYPE x SYSTEM "x.dtd"><!-- <a> -->${text}`)}`,
    ],
  ])("%s gives the same scenario", (_, save) => {
    const { parties, files } = readGeniusFolder(
      folderWith({
        "d.xml": save(DOMAIN),
        "p.XML": save(PROFILE),
        "pareto.xml": "0.5, 1.0",
        "notes.txt": "",
      }),
    );
    expect(parties[0].ufun.evaluate({ Café: "crème & sucre", Cups: 4 })).toBe(0.375);
    expect(files).toEqual({ domain: "d.xml", profiles: ["p.XML"], skipped: ["pareto.xml"] });
  });

  test.each([
    ['ftype="triangular" parameter0="2" parameter1="6" parameter2="3"', [0, 1, 1 / 3]],
    ['ftype="constant" parameter0="0.7"', [0.7, 0.7, 0.7]],
    ['ftype="linear" parameter0="-1" parameter1="0.5"', [0, 0.5, 1]],
  ])("the evaluator %s", (attributes, worths) => {
    const ufun = parseGeniusProfile(
      PROFILE.replace('slope=".25" offset="0"', attributes),
      parseGeniusDomain(DOMAIN),
    );
    expect(
      largestGap(
        [2, 3, 5].map((Cups) => 2 * ufun.evaluate({ Café: " 60 ", Cups }) - 1),
        worths,
      ),
    ).toBeLessThan(1e-12);
  });

  test.each([
    [
      PROFILE.replace("</issue>", ""),
      /p\.xml, line 7: not well-formed XML: Missing end tag for element issue/,
    ],
    [
      PROFILE.replace('name="Cups"', 'name="Mugs"'),
      /p\.xml, line 5: <issue name="Mugs"> is not in the domain, whose issue 2 is "Cups"/,
    ],
    [
      PROFILE.replace('index="2" name', 'index="3" name'),
      /line 5: <issue name="Cups"> has index 3, and the domain has no such issue/,
    ],
    [
      PROFILE.replace("crème", "creme"),
      /line 3: <item> has the value "creme & sucre", which issue "Café" does not. Did you mean "crème & sucre"\?/,
    ],
    [
      PROFILE.replace(/<item value=" 60 "[^>]*>/, ""),
      /<issue name="Café"> has no <item> for the value " 60 "/,
    ],
    [
      PROFILE.replace('value="0.5"', 'value="0,5"'),
      /line 6: <weight index="1"> needs a number for value, got "0,5". Write decimals with a point/,
    ],
    [
      PROFILE.replace('<weight index="2" value="0.5"/>', ""),
      /has no <weight> with index 2, for "Cups"/,
    ],
    [PROFILE.replace(/<evaluator[^>]*>/, ""), /<issue name="Cups"> needs an <evaluator>/],
    [
      `<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>${PROFILE}`,
      /p\.xml: it declares an entity/,
    ],
    [`<utility_space>${"<objective>".repeat(100_000)}`, /nested too deeply/],
  ])("a bad profile is refused with its file and element (%#)", (profile, message) => {
    expect(() => readGeniusFolder(folderWith({ "d.xml": DOMAIN, "p.xml": profile }))).toThrow(
      message,
    );
  });

  test("a bad folder is refused", () => {
    const huge = folderWith({ "d.xml": DOMAIN });
    truncateSync(join(huge, "d.xml"), 17 * 2 ** 20);
    expect(() => readGeniusFolder(huge)).toThrow("d.xml: it is over the limit of 16 MB");
    expect(() => readGeniusFolder(folderWith({ "p.xml": PROFILE }))).toThrow(
      "there is no domain here",
    );
    expect(() => readGeniusFolder(folderWith({ "a.xml": DOMAIN, "b.xml": DOMAIN }))).toThrow(
      "several domains here (a.xml, b.xml)",
    );
    expect(() => readGeniusFolder(join(scratch, "missing"))).toThrow("no such file or folder");
    expect(() => parseGeniusDomain(DOMAIN.replace('"6"', '"1"'), { source: "d.xml" })).toThrow(
      /d\.xml, line 3: <issue name="Cups"> is not valid.*min <= max/,
    );
  });

  test("any damage gives a function or a HaggleError", () => {
    fc.assert(
      fc.property(
        fc.nat(PROFILE.length),
        fc.nat(12),
        fc.string({ maxLength: 3 }),
        (start, length, patch) => {
          const damage = (text) => text.slice(0, start) + patch + text.slice(start + length);
          return [
            [damage(DOMAIN), PROFILE],
            [DOMAIN, damage(PROFILE)],
          ].every(([domain, profile]) => {
            try {
              return parseGeniusProfile(profile, parseGeniusDomain(domain)).isStationary;
            } catch (error) {
              return error instanceof HaggleError;
            }
          });
        },
      ),
      { numRuns: 1000 },
    );
  });
});

describe("writing and reading back", () => {
  const scenarioOf = (...ufuns) => ({
    outcomeSpace: ufuns[0].outcomeSpace,
    parties: ufuns.map((ufun, place) => ({ name: `p${place}`, ufun })),
  });

  function expectSameUtilities(...ufuns) {
    const { domain, profiles } = formatGenius(scenarioOf(...ufuns));
    for (const [place, ufun] of ufuns.entries()) {
      const back = parseGeniusProfile(profiles[place], parseGeniusDomain(domain));
      const all = (each) =>
        each.outcomeSpace
          .discretize()
          .list()
          .map((outcome) => each.evaluate(outcome, { relativeTime: 0.5 }));
      const reserved = Math.max(
        ufun.reservedValue,
        ufun.reservedValue === -Infinity ? ufun.minmax()[0] : -Infinity,
      );
      expect(largestGap([...all(back), back.reservedValue], [...all(ufun), reserved])).toBeLessThan(
        1e-9,
      );
    }
  }

  test("keeps every utility of any sums over issues", () => {
    fc.assert(
      fc.property(anyAdditive, anyAdditive, (a, b) =>
        expectSameUtilities(
          a,
          new ExpDiscountedUFun({ ufun: b.normalize(), discount: 0.5, factor: "relativeTime" }),
        ),
      ),
    );
  });

  test("keeps every utility over ranges alone, or says that it cannot", () => {
    const space = outcomeSpace([new ContinuousIssue("x", -1, 2), new ContinuousIssue("y", 0, 3)]);
    const shape = anyFormula.filter(({ type }) =>
      ["affine", "clamped", "triangular"].includes(type),
    );
    let written = 0;
    fc.assert(
      fc.property(
        shape,
        shape,
        fc.constantFrom(-1, 0, 0, 5),
        fc.constantFrom(-1, 1),
        (x, y, bias, weight) => {
          try {
            expectSameUtilities(
              new LinearAdditiveUFun({
                outcomeSpace: space,
                values: { x, y },
                weights: { x: weight, y: 2 },
                bias,
              }),
            );
            written++;
          } catch (error) {
            if (error.code !== "genius/unwritable") throw error;
          }
        },
      ),
      { numRuns: 400 },
    );
    expect(written).toBeGreaterThan(200);
    expectSameUtilities(randomLinearAdditive(space, new Random(1)).normalize());
  });

  test("keeps every utility of rectangles, and of a table over one issue", () => {
    const space = outcomeSpace([new IntegerIssue("a", 0, 4), new ContinuousIssue("b", 0, 9)]);
    fc.assert(fc.property(anyRectangles(space, ["a", "b"]), (ufun) => expectSameUtilities(ufun)));
    expectSameUtilities(table([-3, 0, -1]), table([0, 0, 0]));
  });

  test("keeps text as text, and the parties in order", () => {
    const space = outcomeSpace([
      new CategoricalIssue('<a b="c">', ["x & y", " two\n\tlines ", "日本", "]]>"]),
    ]);
    const parties = ["zed", "../up", "Domain", "zed"].map((name, seed) => ({
      name,
      ufun: randomMapping(space, new Random(seed)),
    }));
    const folder = join(scratch, "new", "written");
    writeGeniusFolder({ outcomeSpace: space, parties }, folder);
    const back = readGeniusFolder(folder);

    expect(back.outcomeSpace.equals(space)).toBe(true);
    expect(back.parties.map(({ name }) => name)).toEqual(["1-zed", "2-___up", "3-Domain", "4-zed"]);
    expect(back.parties.map(({ ufun }) => ufun.utilities())).toEqual(
      parties.map(({ ufun }) => ufun.utilities()),
    );
  });

  test("never overwrites, and leaves nothing behind", () => {
    const parent = folderWith({});
    mkdirSync(join(parent, "taken"));
    writeFileSync(join(parent, "taken", "mine.xml"), "mine");
    expect(() => writeGeniusFolder(scenarioOf(table([1, 2])), join(parent, "taken"))).toThrow(
      "already has files in it",
    );
    expect(readdirSync(parent, { recursive: true }).sort()).toEqual([
      "taken",
      join("taken", "mine.xml"),
    ]);
  });

  test.each([
    [randomMapping(SPACE, new Random(1)), "is neither"],
    [new LinDiscountedUFun({ ufun: table([1, 2]), cost: 1 }), "discounts only exponentially"],
    [
      new LinearAdditiveUFun({
        outcomeSpace: outcomeSpace([new ContinuousIssue("x", 0, 1)]),
        values: { x: { type: "sin" } },
      }),
      "has no evaluator",
    ],
    [
      new MappingUFun({
        outcomeSpace: outcomeSpace([new CategoricalIssue("x", ["\0"])]),
        utilities: [1],
      }),
      "XML has no way",
    ],
  ])("refuses what Genius cannot hold (%#)", (ufun, message) => {
    expect(() => formatGenius(scenarioOf(ufun))).toThrow(message);
  });
});
