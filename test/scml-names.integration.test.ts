import { readFileSync } from "node:fs";
import { generateOneShot, OneShotSyncAgent, OneShotWorld } from "haggle";
import { expect, test } from "vitest";
import { runWithPeers } from "../apps/conformance/dist/python.js";

const page = readFileSync(new URL("../docs/scml-names.md", import.meta.url), "utf8");

test("the Python agent plays in scml, and each name that is not in camelCase is on the page", () => {
  const script = new URL("../apps/conformance/peers/scml_names.py", import.meta.url);
  const { deals, ...theirs } = runWithPeers(script, /```python\n(.*?)```/s.exec(page)[1]);

  const ours = {};
  class Spy extends OneShotSyncAgent {
    init() {
      Object.assign(ours, { agent: this, awi: this.awi, ufun: this.ufun });
    }
    firstProposals() {
      return new Map();
    }
    counterAll() {
      return new Map();
    }
  }
  new OneShotWorld({ scenario: generateOneShot({ nDays: 1 }, 1), agents: [Spy] }).run();

  const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const unmapped = Object.entries(theirs).flatMap(([owner, names]) =>
    names.filter((name) => !(camelCase(name) in ours[owner]) && !page.includes(`\`${name}\``)),
  );
  expect(deals).toBeGreaterThan(0);
  expect(theirs.awi).toContain("needed_sales");
  expect(unmapped).toEqual([]);
});
