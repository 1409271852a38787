import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { folderWith } from "./helpers.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export const SCREENS = [
  { name: "laptop, light", viewport: { width: 1366, height: 768 }, colorScheme: "light" },
  { name: "phone, dark", viewport: { width: 360, height: 740 }, colorScheme: "dark" },
];

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  if (found) return found;
  throw new Error(`These tests need one of ${names.join(", ")} on the PATH.`);
}

/**
 * Starts Chromium for a file of tests. A test that opens a page fails if that page prints to the
 * console, throws, opens a dialog or asks for anything but its own file.
 */
export function useBrowser() {
  const folder = folderWith({});
  let browser = null;
  let pages = 0;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterAll(() => browser?.close());

  return async (html, { viewport, colorScheme } = SCREENS[0]) => {
    const file = join(folder, `${pages++}.html`);
    writeFileSync(file, html);
    const { href } = pathToFileURL(file);
    const page = await browser.newPage({ viewport, colorScheme, offline: true });
    const trouble = [];
    page.on("console", (message) => trouble.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => trouble.push(`threw: ${error}`));
    page.on("dialog", (dialog) => trouble.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on("request", (request) => {
      if (!request.url().startsWith(href) && !request.url().startsWith("data:"))
        trouble.push(`request: ${request.url()}`);
    });
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(href);
    await page.locator("h1").waitFor();
    return page;
  };
}

/** Nothing runs off the screen, and axe finds no fault with contrast, names, roles or the keyboard. */
export async function expectReadable(page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
  const { violations } = await page.evaluate(`${AXE}; axe.run()`);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

/** Saves a figure by its button, and returns the text of every element that is not a shape. */
export async function savedTexts(page, title) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: `Save as SVG: ${title}` }).click();
  const svg = readFileSync(await (await download).path(), "utf8");
  expect(svg).not.toMatch(/var\(--|<img|<script/);
  return page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    if (parsed.querySelector("parsererror")) throw new Error("The SVG is not well formed.");
    return [...parsed.querySelectorAll("text, title")].map((node) => node.textContent);
  }, svg);
}
