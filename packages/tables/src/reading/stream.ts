import { Conventions } from "../cells/conventions.js";
import { CsvParser } from "../formats/csv.js";
import { Decoder, joined } from "../formats/text.js";
import { DataTable } from "./data-table.js";
import { Layout } from "./layout.js";
import { checkOptions, LIMITS, type ReadOptions, type Settings, tooLarge } from "./options.js";
import { isDelimited, parseTable } from "./read.js";
import type { RawRow } from "./sheet.js";

/** Gives a file's bytes from its start, each time it is called: `() => createReadStream(path)`. */
export type Opener = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SNIFFED_BYTES = 4096;
/** These wait for the next batch, because totals and footnotes show only at the end. */
const HELD_ROWS = 8;

/**
 * Reads CSV of any length in batches of some thousand rows, each a table with the same columns.
 * xlsx and JSON come as one batch. The file is opened again to look ahead if the first batch
 * leaves a decimal mark or a date order open.
 */
export async function* streamTable(
  open: Opener,
  options: ReadOptions = {},
): AsyncGenerator<DataTable> {
  const settings = checkOptions(options);
  const start = await collect(open, SNIFFED_BYTES);
  if (start.length <= SNIFFED_BYTES || !isDelimited(start)) {
    const bytes = start.length <= SNIFFED_BYTES ? start : await collect(open, LIMITS.bytes);
    if (bytes.length > LIMITS.bytes) throw tooLarge(settings.source, "bytes");
    yield await parseTable(bytes, settings);
    return;
  }

  const [decoder, parser] = [new Decoder(settings), new CsvParser(settings)];
  let reading: { readonly layout: Layout; readonly conventions: Conventions } | undefined;
  let held: readonly RawRow[] = [];
  for await (const { rows, last } of rowsOf(open, decoder, parser)) {
    held = held.concat(rows);
    if (!last && held.length <= 2 * HELD_ROWS) continue;
    if (!reading) {
      const layout = new Layout(
        { source: settings.source, unit: "line", rows: held, notes: [] },
        settings,
      );
      reading = { layout, conventions: new Conventions(settings, parser.separator) };
      held = layout.body;
      if (!last) await lookAhead(open, settings, layout, reading.conventions);
    }
    const { layout, conventions } = reading;
    layout.notes.push(...decoder.notes.splice(0));
    const ready = last ? held : held.slice(0, -HELD_ROWS);
    held = held.slice(ready.length);
    yield new DataTable(layout, layout.dataIn(ready, last), conventions);
  }
}

async function* rowsOf(
  open: Opener,
  decoder: Decoder,
  parser: CsvParser,
): AsyncGenerator<{ rows: RawRow[]; last: boolean }> {
  let previous: string | undefined;
  for await (const block of decoder.blocks(open())) {
    if (previous !== undefined) yield { rows: parser.parse(previous, false), last: false };
    previous = block;
  }
  yield { rows: parser.parse(previous ?? "", true), last: true };
}

/** Sales sorted by date may run for many batches before a 13th of the month shows which is the day. */
async function lookAhead(
  open: Opener,
  settings: Settings,
  layout: Layout,
  conventions: Conventions,
): Promise<void> {
  let undecided = layout.columns.filter(({ index }) => conventions.isOpen(index, layout.body));
  if (undecided.length === 0) return;
  const [{ line: firstLine }] = layout.body;
  for await (const { rows } of rowsOf(open, new Decoder(settings), new CsvParser(settings))) {
    const data = rows.filter(({ line }) => line >= firstLine);
    undecided = undecided.filter(({ index }) => !conventions.learn(index, data));
    if (undecided.length === 0) return;
  }
}

/** The file's bytes, until there are more than `most`. */
async function collect(open: Opener, most: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of open()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > most) break;
  }
  return joined(chunks);
}
