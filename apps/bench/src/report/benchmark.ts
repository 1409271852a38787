import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  EqualDistOneShotAgent,
  GreedyOneShotAgent,
  RandDistOneShotAgent,
} from "@haggle/agents/oneshot";
import { HaggleError } from "@haggle/core";
import { type Reply, reject } from "@haggle/mechanisms";
import { recordWorld, worldReport } from "@haggle/report";
import {
  generateOneShot,
  type Offer,
  type OfferState,
  OneShotAgent,
  OneShotWorld,
} from "@haggle/scml-oneshot";
import { quantile } from "@haggle/stats";
import { type Browser, chromium } from "playwright-core";

const OPENINGS = 5;

/** The worst case: it uses every round, and logs every offer. */
class Stubborn extends OneShotAgent {
  propose(partner: string): Offer {
    return this.getNmi(partner).randomOutcome();
  }

  override respond(partner: string, { currentOffer }: OfferState): Reply<Offer> {
    this.log("Offered", currentOffer, "by", partner);
    return reject();
  }
}

export async function reportBenchmark(): Promise<void> {
  console.log("The report of a OneShot world of 200 days and 16 factories (target: 5 MB, 2 s)\n");
  const scenario = generateOneShot({ nDays: 200, agentsPerLevel: [8, 8] }, 1);
  const lineups = {
    "The league's fillers": [GreedyOneShotAgent, RandDistOneShotAgent, EqualDistOneShotAgent],
    "Every round used and logged": [Stubborn],
  };
  const browser = await chromium.launch({ executablePath: findChromium() });
  const folder = mkdtempSync(join(tmpdir(), "haggle-report-"));
  try {
    for (const [name, agents] of Object.entries(lineups)) {
      const html = worldReport(recordWorld(new OneShotWorld({ scenario, agents })));
      const file = join(folder, "world.html");
      writeFileSync(file, html);
      const times: number[] = [];
      while (times.length < OPENINGS) times.push(await secondsToOpen(browser, file));
      const megabytes = (Buffer.byteLength(html) / 1e6).toFixed(2);
      console.log(
        `${name}: ${megabytes} MB, drawn in ${quantile(times, 0.5).toFixed(2)} s (median)`,
      );
    }
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

/** From the start of navigation, in a new page, to the frame after the charts appear. */
async function secondsToOpen(browser: Browser, file: string): Promise<number> {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  await page.locator("#time .chart").last().waitFor();
  const elapsed = await page.evaluate<number>(
    "new Promise((done) => requestAnimationFrame(() => done(performance.now())))",
  );
  await page.close();
  return elapsed / 1000;
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (found) return found;
  throw new HaggleError("bench/chromium", "This benchmark needs chromium on the PATH.");
}
