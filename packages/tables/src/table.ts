/** What can be written in a cell. Nothing, and `NaN`, leave it empty. */
export type Cell = string | number | bigint | boolean | null | undefined;

/** A header and rows, to write. */
export interface Table {
  readonly columns: readonly string[];
  readonly rows: Iterable<readonly Cell[]>;
}

/** A table with a row for each record. The columns are by default the keys, as they first appear. */
export function tableOf<Row extends { readonly [Key in keyof Row]: Cell }>(
  records: readonly Row[],
  columns: readonly (keyof Row & string)[] = keysOf(records),
): Table {
  return { columns, rows: records.map((record) => columns.map((column) => record[column])) };
}

function keysOf<Row extends object>(records: readonly Row[]): (keyof Row & string)[] {
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  return [...keys] as (keyof Row & string)[];
}

export function isEmpty(cell: Cell): cell is null | undefined {
  return cell === null || cell === undefined || Number.isNaN(cell);
}
