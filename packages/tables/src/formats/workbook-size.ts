// The xlsx library unpacks any amount, and fills the gap up to a far cell. So a workbook is measured first.
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { LIMITS, tooLarge } from "../reading/options.js";

/** Deflate packs about a thousand to one, so a piece unpacks to at most 16 MB. */
const PIECE_BYTES = 2 ** 14;

const isXml = (name: string): boolean => /\.(xml|rels)$/i.test(name);

/** The workbook's XML files, unless they come to more than the limit. */
export function unpackXml(bytes: Uint8Array, source: string): Record<string, Uint8Array> {
  let [declared, files] = [0, 0];
  unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (++files > LIMITS.parts) throw tooLarge(source, "parts");
      if (isXml(name)) declared += Math.max(size, originalSize);
      if (declared > LIMITS.bytes) throw tooLarge(`${source}, unpacked,`, "bytes");
      return false;
    },
  });
  requireAsDeclared(bytes, declared);
  return unzipSync(bytes, { filter: ({ name }) => isXml(name) });
}

/** `unzipSync` keeps no more than a file declares, but works through all that there is. */
function requireAsDeclared(bytes: Uint8Array, declared: number): void {
  let unpacked = 0;
  const archive = new Unzip((file) => {
    file.ondata = (_, data) => {
      unpacked += data?.length ?? 0;
    };
    if (isXml(file.name)) file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    archive.push(bytes.subarray(start, start + PIECE_BYTES));
    if (unpacked > declared) throw new Error("It holds more than it declares");
  }
}

/** Excel's longest cell, with every character escaped, is shorter. */
const MAX_TOKEN_LENGTH = 2 ** 18;
const CLOSERS = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>" };

/** The library parses an unfinished tag or text anew with each piece, and on a long one never ends. */
export function requireShortTokens(xml: string): void {
  for (let [start, end] = [0, 0]; start < xml.length; start = end) {
    const special = "!?".includes(xml[start + 1])
      ? Object.entries(CLOSERS).find(([opener]) => xml.startsWith(opener, start))
      : undefined;
    end = xml.indexOf(special?.[1] ?? "<", start + 1);
    if (end < 0) end = xml.length;
    if (end - start > MAX_TOKEN_LENGTH) throw new Error("It has a tag or a text without an end");
  }
}

const ROW_OR_CELL = /<(?:\w+:)?(?:row|c)\b([^<>]*)>/g;
const ADDRESS = /\sr\s*=\s*["'](?:([A-Z]*)(\d+)["'])?/;

/** The last row of a sheet, and the last column that has a value. */
export function extentOf(xml: string): { readonly rows: number; readonly columns: number } {
  let [rows, columns] = [0, 1];
  for (const [, attributes] of xml.matchAll(ROW_OR_CELL)) {
    const [found, letters, digits] = ADDRESS.exec(attributes) ?? [];
    if (found === undefined) continue;
    if (digits === undefined) throw new Error("A cell has no proper address");
    rows = Math.max(rows, Number(digits));
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    if (!attributes.endsWith("/")) columns = Math.max(columns, column);
  }
  return { rows, columns };
}
