import { pageToHtml } from "@haggle/report/page";
import { generateOneShot, OneShotAgent, OneShotWorld, reject } from "haggle";
import { explainSeat, recordWorld, worldReport } from "haggle/report";
import { describe, expect, test } from "vitest";
import { GAME_IDS, loadGame } from "../dist/games/registry.js";
import { expectReadable, SCREENS, savedTexts, useBrowser } from "./browser.js";
import { ATTACK, FORMULA, hostileWorld } from "./report-helpers.js";

const open = useBrowser();
const textOf = (page, selector) => expect.poll(() => page.locator(selector).first().textContent());

describe.each(SCREENS)("on a $name", (screen) => {
  const record = recordWorld(hostileWorld());
  const html = worldReport(record, { command: ATTACK });

  test("a costly day leads to its negotiations, faults and log, all as text", async () => {
    const page = await open(html, screen);
    const { day } = explainSeat(record, "00@0").costliestDays[1];
    const { summary, negotiations } = explainSeat(record, "00@0", day).detail;
    await textOf(page, "h1").toBe(`${ATTACK} in seat 00@0`);

    await page.locator(".days button").nth(1).click();
    await textOf(page, "#day h2").toContain(`Day ${day} of`);
    await textOf(page, "#day .lead").toBe(summary);
    expect(await page.locator(".rounds .offer").count()).toBe(
      negotiations.flatMap(({ offers }) => offers).length,
    );
    await textOf(page, ".log").toBe(`${ATTACK}\n${FORMULA}`);
    await textOf(page, ".fault pre").toContain(ATTACK);

    await page.getByRole("button", { name: "Failed" }).click();
    await expect
      .poll(() => page.locator(".negotiations > li").count())
      .toBe(negotiations.filter(({ agreement }) => !agreement).length);
    expect(await page.locator("img").count()).toBe(0);
    await expectReadable(page);
  });

  test("every way of choosing a seat or a day works, and a reload keeps both", async () => {
    const page = await open(html, screen);
    await page.getByLabel("Agent").selectOption("01@0");
    await textOf(page, "h1").toBe(`${FORMULA} in seat 01@0`);
    await page.locator("#chain").getByRole("button", { name: "04@1" }).click();
    await textOf(page, "h1").toContain("04@1");
    await page.locator("#factories").getByRole("button", { name: "03@1" }).click();
    await textOf(page, "#factories .chosen").toContain("03@1");

    await page.getByRole("button", { name: "Total" }).click();
    await page
      .locator("#time .chart")
      .first()
      .click({ position: { x: 54, y: 100 } });
    await textOf(page, "#day h2").toContain("Day 0 of");
    await page.getByRole("button", { name: "Next day" }).click();
    await textOf(page, "#day h2").toContain("Day 1 of");
    await page.getByLabel("Day", { exact: true }).fill("99");
    await page.keyboard.press("Enter");
    await textOf(page, "#day h2").toContain("Day 11 of");
    await page.reload();
    await textOf(page, "#day h2").toBe(`Day 11 of ${FORMULA} in seat 03@1`);

    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const before = await background();
    await page.getByRole("button", { name: "light and dark" }).click();
    expect(await background()).not.toBe(before);
    await expectReadable(page);
  });
});

test("the keyboard alone reaches a day, another day and another seat", async () => {
  const page = await open(worldReport(recordWorld(hostileWorld())));
  const tabTo = async (selector, key = "Tab") => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press(key);
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  };
  await tabTo(".days button");
  await page.keyboard.press("Enter");
  expect(await page.evaluate(() => document.activeElement.id)).toBe("day");
  await tabTo("[type=range]");
  await page.keyboard.press("End");
  await textOf(page, "#day h2").toContain("Day 11 of");
  await tabTo(".chain [role=button]", "Shift+Tab");
  await page.keyboard.press("Enter");
  await textOf(page, "h1").toContain("05@1");
});

test("a saved figure stands alone, with its legend, and names stay text in it", async () => {
  const page = await open(worldReport(recordWorld(hostileWorld())));
  expect(await savedTexts(page, "Balances")).toEqual(expect.arrayContaining([ATTACK, FORMULA]));
  expect((await savedTexts(page, "Units delivered")).join()).toContain(`00@0 ${ATTACK}`);
});

test.each(GAME_IDS)("every check world of %s has a report that can be read", async (id) => {
  const { game, agents } = await loadGame(id);
  const fillers = agents.filter((entry) => game.league.fillers.includes(entry.id));
  for (const { options, adjust = (drawn) => drawn } of game.checkWorlds) {
    const scenario = adjust(game.generate(options, 1), 0);
    const lineup = fillers.slice(0, 2).map(({ id: name, agent }) => ({ name, agent }));
    const page = await open(
      worldReport(recordWorld(game.createWorld({ scenario, agents: lineup }))),
    );
    await page.locator(".chain").waitFor();
    expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("200 days of 16 factories that haggle to the last round fit in 5 MB, and open", async () => {
  class Stubborn extends OneShotAgent {
    propose(partner) {
      return this.getNmi(partner).randomOutcome();
    }
    respond(partner, { currentOffer }) {
      this.log("Offered", currentOffer, "by", partner, "worth", this.random.next());
      return reject();
    }
  }
  const scenario = generateOneShot({ nDays: 200, agentsPerLevel: [8, 8] }, 1);
  const html = worldReport(recordWorld(new OneShotWorld({ scenario, agents: [Stubborn] })));
  expect(Buffer.byteLength(html)).toBeLessThan(5_000_000);
  const page = await open(html);
  await page.getByRole("button", { name: "40 offers" }).last().click();
  await expect.poll(() => page.locator(".rounds .offer").count()).toBe(40);
});

test("a plain page keeps its text as text", async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="20"/>';
  const blocks = [
    { kind: "text", text: ATTACK },
    { kind: "table", columns: [ATTACK, "Cost"], rows: [[ATTACK, "1,200.50"]] },
    { kind: "svg", svg, label: `"${ATTACK}` },
  ];
  const html = pageToHtml({ title: ATTACK, sections: [{ title: "Results", blocks }] });
  const page = await open(html, SCREENS[1]);
  expect([await page.title(), await page.locator("img").count()]).toEqual([ATTACK, 1]);
  await textOf(page, "td.right").toBe("1,200.50");
  await expectReadable(page);
});
