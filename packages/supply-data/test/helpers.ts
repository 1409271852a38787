import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";

export const ROOT = join(import.meta.dirname, "../../..");
export const EXAMPLES = join(ROOT, "examples/supply-data");
export const HOSTILE = 'x"; DROP TABLE stores;--';

const scratch = mkdtempSync(join(tmpdir(), "haggle-data-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A new folder with these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

/** CSV of `days` days' sales of 100 items in each of 10 stores. */
export function manySales(days, firstYear = 2020) {
  const lines = ["store,item,date,units"];
  for (let day = 0; day < days; day++) {
    const date = new Date(Date.UTC(firstYear, 0, 1 + day)).toISOString().slice(0, 10);
    for (let sku = 0; sku < 1000; sku++)
      lines.push(`S${sku % 10},I${Math.floor(sku / 10)},${date},${sku % 7}`);
  }
  return `${lines.join("\n")}\n`;
}
