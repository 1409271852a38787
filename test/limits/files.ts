// Files past the limits, and awkward ones within them. Each is a function that writes to a path.
import { mkdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { workbook } from "../../packages/tables/test/workbook.js";

export const ROOT = join(import.meta.dirname, "../..");

export const holding = (content) => (path) => writeFileSync(path, content());

/** A sparse file, which takes no room on the disk. */
export const sized = (megabytes) => (path) => {
  writeFileSync(path, "");
  truncateSync(path, megabytes * 2 ** 20 + 1);
};

export const folderOf = (files) => (path) => {
  mkdirSync(path);
  for (const [name, write] of Object.entries(files)) write(join(path, name));
};

export const times = (count, each, separator = "") =>
  Array.from({ length: count }, (_, place) => each(place)).join(separator);

export const listOf = (count, entry) => `[${`${entry},`.repeat(count - 1)}${entry}]`;

/** One of the repository's JSON files, with a change. */
export const changed = (file, change) =>
  holding(() => {
    const stored = JSON.parse(readFileSync(join(ROOT, file), "utf8"));
    change(stored);
    return JSON.stringify(stored);
  });

export const sheetOf = (xml) => holding(() => workbook({ Sales: xml() }));

/** A workbook whose directory says that its sheet unpacks to `declared` bytes, whatever it holds. */
export const declaring = (declared, xml) =>
  holding(() => {
    const bytes = Buffer.from(workbook({ Sales: xml() }));
    bytes.writeUInt32LE(declared, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  });

export const domainOf = (xml) =>
  folderOf({
    "domain.xml": holding(() => `<negotiation_template>${xml()}</negotiation_template>`),
  });
