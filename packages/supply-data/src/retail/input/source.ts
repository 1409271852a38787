import { createReadStream, type ReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { HaggleError, isHaggleError, show } from "@haggle/core";
import { readFailure } from "@haggle/core/internal/files";
import { type DataTable, type ReadOptions, streamTable } from "@haggle/tables";
import { readTableFile } from "../../disk/files.js";
import { Batch, type ColumnNames } from "./batch.js";
import { type ColumnRole, INPUT, type WriteSettings } from "./options.js";
import { type Cells, recordBatches } from "./records.js";

/** A CSV, xlsx or JSON file, and how to read it. CSV is streamed, so it can have any length. */
export interface RowFile extends ReadOptions {
  readonly path: string;
}

/** A writer's input: objects, a table that was read already, or a file or its path. */
export type Rows = readonly object[] | DataTable | RowFile | string;

/** Rows that can be gone through again, to name those that the database objects to. */
export class Source {
  /** How much of the input has been read, from 0 to 1. */
  share = 0;
  #rows: Rows;
  readonly #columns: WriteSettings["columns"];
  readonly #names: ColumnNames;

  constructor(rows: Rows, columns: WriteSettings["columns"] = {}, names: ColumnNames = {}) {
    this.#rows = rows;
    this.#columns = columns;
    this.#names = names;
  }

  async *batches(): AsyncGenerator<Batch> {
    for await (const cells of this.#tables()) yield new Batch(cells, this.#columns, this.#names);
  }

  /** The places and keys of some rows, by their numbers from 0. */
  async describe(
    numbers: readonly number[],
    roles: readonly ColumnRole[],
  ): Promise<Map<number, string>> {
    const described = new Map<number, string>();
    let start = 0;
    for await (const batch of this.batches()) {
      for (const number of numbers)
        if (number >= start && number < start + batch.rowCount)
          described.set(number, batch.describe(number - start, roles));
      start += batch.rowCount;
      if (numbers.every((number) => number < start)) break;
    }
    return described;
  }

  async *#tables(): AsyncGenerator<Cells> {
    const rows = this.#rows;
    if (typeof rows === "string") yield* this.#file({ path: rows });
    else if (Array.isArray(rows)) {
      let done = 0;
      for (const cells of recordBatches(rows)) {
        done += cells.rowCount;
        this.share = done / rows.length;
        yield cells;
      }
    } else if (typeof Object(rows).path === "string") yield* this.#file(rows as RowFile);
    else if (typeof Object(rows).texts === "function") {
      this.share = 1;
      yield rows as DataTable;
    } else {
      const message = `Rows must be a list of objects, a table or a file's path, got ${show(rows)}.`;
      throw new HaggleError(INPUT, message);
    }
  }

  async *#file({ path, ...options }: RowFile): AsyncGenerator<Cells> {
    try {
      const stats = await stat(path);
      if (!stats.isFile()) {
        // A pipe can be read only once.
        this.#rows = await readTableFile(path, options);
        return yield* this.#tables();
      }
      // The file is also opened to look ahead, so the stream that counts is the first still open.
      const streams: ReadStream[] = [];
      const open = (): ReadStream => streams[streams.push(createReadStream(path)) - 1];
      for await (const table of streamTable(open, { source: path, ...options })) {
        this.share =
          (streams.find(({ destroyed }) => !destroyed)?.bytesRead ?? stats.size) / stats.size;
        yield table;
      }
    } catch (cause) {
      throw isHaggleError(cause) || !Object(cause).syscall
        ? cause
        : readFailure(path, "table", cause);
    }
  }
}
