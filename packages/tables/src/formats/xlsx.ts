import { didYouMean, HaggleError, isHaggleError, show } from "@haggle/core";
import { strFromU8, strToU8, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { looksLikeValue } from "../cells/kinds.js";
import { checkSize, LIMITS, type Settings, tooLarge } from "../reading/options.js";
import { filled, isBlank, type RawCell, type Sheet } from "../reading/sheet.js";
import { extentOf, requireShortTokens, unpackXml } from "./workbook-size.js";

export async function xlsxSheet(bytes: Uint8Array, settings: Settings): Promise<Sheet> {
  const { source, sheet: wanted } = settings;
  const sheets = await readSheets(bytes, source);
  const names = [...sheets.keys()];
  const list = (some: readonly string[]): string =>
    some
      .slice(0, 20)
      .map((name) => show(name))
      .join(", ");
  if (wanted !== undefined) {
    const byName = names.find((name) => name.trim().toLowerCase() === String(wanted).toLowerCase());
    const sheet = sheets.get(byName ?? names[Number(wanted) - 1]);
    if (sheet) return sheet;
    const hint = didYouMean(String(wanted), names) || ` It has ${list(names)}.`;
    throw new HaggleError("table/sheet", `${source} has no sheet ${show(wanted)}.${hint}`);
  }

  const rank = (name: string): number => likeness(sheets.get(name) as Sheet);
  const best = Math.max(...names.map(rank));
  const tables = names.filter((name) => rank(name) === best);
  if (tables.length > 1 && best > 0)
    throw new HaggleError(
      "table/ambiguous",
      `${source} has a table on each of the sheets ${list(tables)}. Set the sheet.`,
    );
  const sheet = sheets.get(tables[0]) as Sheet;
  const others = names.some((name) => name !== tables[0] && rank(name) > 0);
  return {
    ...sheet,
    notes: others ? [`${source}: only the sheet ${show(tables[0])} was read.`] : [],
  };
}

/** How much a sheet is like a table: 0 is empty, 1 is notes, 2 has columns, and 3 has numbers or dates in rows. */
function likeness({ rows }: Sheet): number {
  const sample = rows.slice(0, 50);
  if (sample.filter(({ cells }) => cells.some(looksLikeValue)).length > 1) return 3;
  return sample.filter((row) => filled(row) > 1).length > 1 ? 2 : Math.min(1, rows.length);
}

async function readSheets(bytes: Uint8Array, source: string): Promise<Map<string, Sheet>> {
  try {
    const workbook = await readWorkbook(vetted(bytes, source));
    if (workbook.length === 0) throw new Error("It has no sheets");
    return new Map(
      workbook.map(({ sheet: name, data }) => {
        const rows = data
          .map((row, place) => ({
            line: place + 1,
            cells: row.map((cell) => (cell ?? "") as RawCell),
          }))
          .filter(({ cells }) => !isBlank(cells));
        return [name, { source: `${source}, sheet ${show(name)}`, unit: "row", rows, notes: [] }];
      }),
    );
  } catch (cause) {
    if (isHaggleError(cause)) throw cause;
    const message = `${source} is damaged, or is an archive but no .xlsx workbook. Save it again as .xlsx or CSV.`;
    throw new HaggleError("table/format", message, { cause });
  }
}

/** The library reads `#DIV/0!` as an empty cell, so the workbook is packed again with its errors as text. */
function vetted(bytes: Uint8Array, source: string): ArrayBuffer {
  const parts = unpackXml(bytes, source);
  let [allRows, allCells] = [0, 0];
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!xml.includes("sheetData")) continue;
    requireShortTokens(xml);
    const { rows, columns } = extentOf(xml);
    checkSize(rows, columns, source);
    [allRows, allCells] = [allRows + rows, allCells + rows * columns];
    if (allRows > LIMITS.rows) throw tooLarge(source, "rows");
    if (allCells > LIMITS.cells) throw tooLarge(source, "cells");
    parts[name] = strToU8(xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)(["'])e\2/g, '$1"str"'));
  }
  return zipSync(parts, { level: 0 }).buffer;
}
