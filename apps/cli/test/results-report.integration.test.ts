import { DoNothingAgent, EqualDistOneShotAgent, runComparison, runTournament } from "haggle";
import { resultsReport } from "haggle/report";
import { describe, expect, test } from "vitest";
import { expectReadable, SCREENS, savedTexts, useBrowser } from "./browser.js";
import { ATTACK, FORMULA, HOSTILE_AGENTS } from "./report-helpers.js";

const open = useBrowser();
const options = { nDays: 8 };
const replay = (world) => `haggle replay cup.db ${world}`;
const fixed = (value, digits) => Math.abs(value).toFixed(digits);

const tournament = await runTournament("oneshot", {
  agents: [...HOSTILE_AGENTS, EqualDistOneShotAgent],
  configs: 12,
  options,
});
const comparison = await runComparison("oneshot", {
  agents: [HOSTILE_AGENTS[0], { name: FORMULA, agent: EqualDistOneShotAgent }],
  pairs: 30,
  options,
});

describe.each(SCREENS)("on a $name", (screen) => {
  test("a tournament shows its ranking, gaps, parts, worst worlds and faults, all as text", async () => {
    const { ranking, matchups, details } = tournament;
    const page = await open(resultsReport(tournament, { replay }), screen);
    const texts = (selector) => page.locator(selector).allTextContents();

    expect(await texts("#ranking .name")).toEqual(ranking.map(({ agent }) => agent));
    const [above, , below] = await texts("#matrix .gap");
    expect(above).toContain(`+${fixed(matchups[0].difference, 3)}`);
    expect(below).toContain(`−${fixed(matchups[0].difference, 3)}`);
    await page.locator("#markets .chart").waitFor();
    expect(await texts("#levels .chart text")).toContain(fixed(details[0].byLevel[1].score, 4));
    expect(await texts("#markets .chart text")).toContain(
      fixed(details[0].byTightness[2].score, 4),
    );
    expect(await page.locator("#spread .chart rect").count()).toBeGreaterThan(20);
    expect((await texts("#faults pre"))[0]).toContain(ATTACK);

    await page.getByLabel("Agent").first().selectOption(FORMULA);
    await expect.poll(() => texts("details[open] summary")).toEqual([FORMULA]);
    const [{ world, seat }] = details.find(({ agent }) => agent === FORMULA).worstWorlds;
    const command = `${replay(world)} --explain ${seat} --report world-${world}.html`;
    expect((await texts("details[open] code"))[0]).toBe(command);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.locator("details[open] button").first().click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(command);

    await page.locator("summary", { hasText: "onerror" }).press("Enter");
    expect(await texts("details[open] summary")).toContain(ATTACK);
    await page.locator("#ranking .chart").hover();
    expect((await savedTexts(page, "Scores with")).join()).toContain(ATTACK);
    expect(await page.locator("img").count()).toBe(0);
    await expectReadable(page);
  });

  test("a comparison shows its verdict and both worlds of each worst pair", async () => {
    const page = await open(resultsReport(comparison, { replay }), screen);
    expect(await page.locator("h1").textContent()).toBe(`${ATTACK} is worse than ${FORMULA}`);
    expect(await page.locator(".facts").textContent()).toContain(fixed(comparison.difference, 4));
    expect(await page.locator("#worst code").count()).toBe(10);
    await page.getByRole("button", { name: "light and dark" }).click();
    await expectReadable(page);
  });
});

test("the least that can be played has a report too", async () => {
  const agents = ["A", "B"].map((name) => ({ name, agent: DoNothingAgent }));
  const results = [
    await runTournament("oneshot", { agents, configs: 1, options }),
    await runComparison("oneshot", { agents, pairs: 2, options }),
  ];
  for (const result of results) {
    const page = await open(resultsReport(result));
    await page.locator("#spread .chart").waitFor();
    expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|null|undefined|Infinity/);
  }
});
