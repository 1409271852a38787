import { countLines, HaggleError } from "@haggle/core";
import Papa from "papaparse";
import { LIMITS, type Settings, tooLarge } from "../reading/options.js";
import { isBlank, type RawRow } from "../reading/sheet.js";
import { detectSeparator } from "./separator.js";

/** Excel's hint, on the first line. */
const SEP_LINE = /^"?sep=(.)"?[ \t]*(?=\n)/i;

/** Splits delimited text into rows, a block at a time. A quoted cell may run across blocks. */
export class CsvParser {
  separator: string | undefined;
  readonly #settings: Settings;
  #rest = "";
  #line = 1;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** The rows that are complete with this block. */
  parse(block: string, last: boolean): RawRow[] {
    const { source } = this.#settings;
    const text = this.#tidied(this.#rest + block);
    const parser = new Papa.Parser({ delimiter: this.separator, newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, !last);
    const broken = errors.find(({ row = 0 }) => last || row < data.length);
    if (broken) {
      const line = this.#line + countLines(text.slice(0, broken.index));
      throw new HaggleError(
        "table/syntax",
        `${source}, line ${line}: a quoted cell is not closed properly. Write a quote inside a cell as "".`,
      );
    }
    this.#rest = last ? "" : text.slice(meta.cursor);
    if (this.#rest.length > LIMITS.rowLength)
      throw tooLarge(
        `${source}, line ${this.#line + data.length}, perhaps for want of a closing quote,`,
        "rowLength",
      );

    const quoted = text.includes('"');
    const rows: RawRow[] = [];
    for (const cells of data) {
      if (cells.length > LIMITS.columns) throw tooLarge(source, "columns");
      const line = this.#line++;
      for (let place = 0; place < cells.length; place++) {
        if (quoted) this.#line += countLines(cells[place]);
        cells[place] = cells[place].trim();
      }
      if (!isBlank(cells)) rows.push({ line, cells });
    }
    return rows;
  }

  #tidied(block: string): string {
    let text = block;
    if (this.separator === undefined) {
      const hint = SEP_LINE.exec(text);
      text = text.slice(hint?.[0].length);
      this.separator =
        this.#settings.separator ?? hint?.[1] ?? detectSeparator(text, this.#settings);
    }
    if (!text.includes(`${this.separator} "`)) return text;
    // A quote opens a cell only straight after the separator.
    return text.replace(/"[^"]*(?:"|$)|(?<=[^ ]) +(?=")/g, (found, at: number) =>
      found[0] === " " && text[at - 1] === this.separator ? "" : found,
    );
  }
}
