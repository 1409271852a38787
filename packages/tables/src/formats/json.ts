import { HaggleError, parseJson, requireJsonSize, show } from "@haggle/core";
import { checkSize, LIMITS } from "../reading/options.js";
import { isBlank, type RawCell, type Sheet } from "../reading/sheet.js";

type Fields = Readonly<Record<string, unknown>>;
interface Grid {
  readonly columns?: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

const MAX_WRAPPERS = 4;

/** A title such as `[Draft] sales` or a header such as `[id],[name]` is no JSON. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(?:(?:\/\/.*\n|\/\*[^*]*\*\/)\s*)*(?:\{\s*["}/]|\[\s*(?:[[{"\]/]|null|-?[\d.eE+-]+\s*(?:,|\]\s*$)))/.test(
    text.slice(0, 4096),
  );
}

export function jsonSheet(text: string, source: string): Sheet {
  const { columns, rows } = gridOf(parseRecords(text, source), source, 0);
  return {
    source,
    unit: "record",
    columns,
    rows: rows
      .map((row, place) => ({ line: place + 1, cells: row.map(cellOf) }))
      // A null in a list of values is a gap, which must not close up.
      .filter(({ cells }) => columns !== undefined || !isBlank(cells)),
    notes: [],
  };
}

/** One document, or one on each line. */
function parseRecords(text: string, source: string): unknown {
  const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(text.slice(0, LIMITS.rowLength));
  if (!isLines) return parseJson(text, source);
  requireJsonSize(text, source);
  const records: unknown[] = [];
  for (let [start, end, line] = [0, 0, 1]; start < text.length; start = end + 1, line++) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    const record = text.slice(start, end);
    if (record.trim()) records.push(parseJson(record, `${source}, line ${line},`));
    checkSize(records.length, 1, source);
  }
  return records;
}

function gridOf(value: unknown, source: string, depth: number): Grid {
  if (Array.isArray(value)) return gridOfList(value, source);
  if (isFields(value) && depth < MAX_WRAPPERS) {
    const { columns, rows = value.data } = value;
    if (Array.isArray(columns) && Array.isArray(rows) && rows.every(Array.isArray))
      return gridOfRows(rows, source, columns.map(nameOf));
    const members = Object.entries(value);
    const tables = members.filter(([, member]) => Array.isArray(member) && isFields(member[0]));
    if (tables.length === 1) return gridOf(tables[0][1], source, depth + 1);
    if (tables.length === 0) {
      const lists = members.filter((member): member is [string, unknown[]] =>
        Array.isArray(member[1]),
      );
      if (lists.length > 0) return gridOfColumns(lists, source);
      if (members.length > 0 && members.every(([, member]) => isFlat(member)))
        return gridOfIndexed(members as [string, Fields][], source);
      if (members.length === 1) return gridOf(members[0][1], source, depth + 1);
    }
  }
  throw notATable(source, "give a list of records, a list of rows, or an object of columns");
}

function gridOfList(list: readonly unknown[], source: string): Grid {
  checkSize(list.length, 1, source);
  const shapeOf = (item: unknown): string =>
    Array.isArray(item) ? "list" : isFields(item) ? "record" : "value";
  const shape = shapeOf(list[0]);
  const odd = list.findIndex((item) => shapeOf(item) !== shape);
  if (odd >= 0)
    throw notATable(source, `entry ${odd + 1} is ${show(list[odd])}, but the first is a ${shape}`);
  if (shape === "list") return gridOfRows(list as unknown[][], source);
  if (shape === "value") return { columns: ["value"], rows: list.map((item) => [item]) };
  const records = list as Fields[];
  const columns = keysOf(records, (count) => checkSize(records.length, count, source));
  return { columns, rows: records.map((record) => columns.map((key) => own(record, key))) };
}

function gridOfColumns(lists: readonly [string, unknown[]][], source: string): Grid {
  const [[name, first]] = lists;
  const uneven = lists.find(([, values]) => values.length !== first.length);
  if (uneven)
    throw notATable(
      source,
      `${show(name)} has ${first.length} values and ${show(uneven[0])} has ${uneven[1].length}`,
    );
  checkSize(first.length, lists.length, source);
  return {
    columns: lists.map(([key]) => key),
    rows: first.map((_, row) => lists.map(([, values]) => values[row])),
  };
}

/** What pandas writes by default: each column maps the row's index to its value. */
function gridOfIndexed(members: readonly [string, Fields][], source: string): Grid {
  const index = keysOf(
    members.map(([, values]) => values),
    (count) => checkSize(count, members.length, source),
  );
  const counts = index.every((key, place) => key === String(place));
  const columns = members.map(([name, values]): [string, unknown[]] => [
    name,
    index.map((key) => own(values, key)),
  ]);
  return gridOfColumns(counts ? columns : [["index", index], ...columns], source);
}

function gridOfRows(rows: Grid["rows"], source: string, columns?: readonly string[]): Grid {
  const width = rows.reduce((most, { length }) => Math.max(most, length), columns?.length ?? 0);
  checkSize(rows.length, width, source);
  return { columns, rows };
}

/** Every key once, in order. `check` hears of each new count, so as to stop the search early. */
function keysOf(objects: readonly Fields[], check: (count: number) => void): string[] {
  const keys = new Set<string>();
  for (const fields of objects) for (const key of Object.keys(fields)) check(keys.add(key).size);
  return [...keys];
}

const nameOf = (value: unknown): string => String(cellOf(value));

function cellOf(value: unknown): RawCell {
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (value === null || value === undefined) return "";
  return typeof value === "string" ? value.trim() : show(value);
}

const own = (fields: Fields, key: string): unknown =>
  Object.hasOwn(fields, key) ? fields[key] : null;

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isFlat(value: unknown): boolean {
  return isFields(value) && Object.values(value).every((each) => Object(each) !== each);
}

function notATable(source: string, reason: string): HaggleError {
  return new HaggleError("table/shape", `${source} holds no table: ${reason}.`);
}
