import { countLines, HaggleError } from "@haggle/core";
import { Conventions } from "../cells/conventions.js";
import { CsvParser } from "../formats/csv.js";
import { jsonSheet, looksLikeJson } from "../formats/json.js";
import { Decoder, unfenced } from "../formats/text.js";
import { DataTable } from "./data-table.js";
import { Layout } from "./layout.js";
import {
  checkOptions,
  checkSize,
  LIMITS,
  type ReadOptions,
  type Settings,
  tooLarge,
} from "./options.js";
import type { RawRow, Sheet } from "./sheet.js";

/** The parser searches to the end of its block for a separator that a quoted column may not have. */
const BLOCK_LENGTH = 2 ** 18;
const ZIP = "PK\x03\x04";
const OTHER_FORMATS: readonly (readonly [signature: string, what: string])[] = [
  ["\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password"],
  ["\x1f\x8b", "compressed with gzip"],
  ["%PDF", "a PDF"],
  ["PAR1", "a Parquet file"],
  ["\x89PNG", "a picture"],
];

/** Reads CSV, xlsx or JSON, told apart by their content, as people save them. */
export async function parseTable(
  input: Uint8Array | string,
  options: ReadOptions = {},
): Promise<DataTable> {
  const settings = checkOptions(options);
  const sheet = await readSheet(input, settings);
  const layout = new Layout(sheet, settings);
  return new DataTable(
    layout,
    layout.dataIn(layout.body, true),
    new Conventions(settings, sheet.separator),
  );
}

/** Whether a file that starts so is delimited text, which can be read a piece at a time. */
export function isDelimited(start: Uint8Array): boolean {
  const signatures = [ZIP, ...OTHER_FORMATS.map(([signature]) => signature)];
  if (signatures.some((signature) => startsWith(start, signature))) return false;
  const ascii = start.subarray(0, 4096).filter((byte) => byte > 0 && byte < 128);
  return !looksLikeJson(String.fromCharCode(...ascii));
}

async function readSheet(input: Uint8Array | string, settings: Settings): Promise<Sheet> {
  const { source } = settings;
  if (input.length > LIMITS.bytes) throw tooLarge(source, "bytes");
  const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
  if (startsWith(bytes, ZIP))
    return (await import("../formats/xlsx.js")).xlsxSheet(bytes, settings);
  const [, other] = OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature)) ?? [];
  const decoder = new Decoder(
    typeof input === "string" ? { ...settings, encoding: "utf-8" } : settings,
  );
  const text = other ? "" : unfenced(decoder.decode(bytes));
  if (other || /^\s*<(?:\?xml|!doctype|html|table)/i.test(text.slice(0, 100)))
    throw new HaggleError(
      "table/format",
      `${source} is ${other ?? "HTML or XML"}. Save it as CSV or a plain .xlsx.`,
    );
  if (looksLikeJson(text)) return { ...jsonSheet(text, source), notes: decoder.notes };

  // Rows take a hundred times the memory of their text, so they are counted before any is kept.
  if (countLines(text) > LIMITS.rows) throw tooLarge(source, "rows");
  if (mayHaveTooManyCells(text)) eachRow(text, settings, () => {});
  const rows: RawRow[] = [];
  const separator = eachRow(text, settings, (row) => rows.push(row));
  return { source, unit: "line", rows, separator, notes: decoder.notes };
}

function mayHaveTooManyCells(text: string): boolean {
  if (text.length < LIMITS.cells) return false;
  const ends = /[,;|\t\n]/g;
  let cells = 0;
  while (cells < LIMITS.cells && ends.test(text)) cells++;
  return cells === LIMITS.cells;
}

/** Passes each row of delimited text to `take`, up to the limits. Returns the separator. */
function eachRow(
  text: string,
  settings: Settings,
  take: (row: RawRow) => void,
): string | undefined {
  const parser = new CsvParser(settings);
  let [rows, width] = [0, 0];
  for (let start = 0; start < text.length; start += BLOCK_LENGTH) {
    const end = start + BLOCK_LENGTH;
    for (const row of parser.parse(text.slice(start, end), end >= text.length)) {
      width = Math.max(width, row.cells.length);
      checkSize(++rows, width, settings.source);
      take(row);
    }
  }
  return parser.separator;
}

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, place) => bytes[place] === character.charCodeAt(0));
}
