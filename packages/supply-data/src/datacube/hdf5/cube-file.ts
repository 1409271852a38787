import { chmodSync, closeSync, fsyncSync, openSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { HaggleError, isHaggleError } from "@haggle/core";
import type { File } from "h5wasm/node";
import { asWriteFailure, realPlace } from "../../disk/files.js";
import { lock } from "../../disk/lock.js";
import { listed } from "../../shared/checks.js";
import { type Cells, type Contents, type DatasetEntry, LIMITS, tooLarge } from "../contents.js";
import { readCells } from "./cells.js";
import { crashed, type Hdf5, loadHdf5, reasonOf } from "./library.js";
import { type Survey, survey } from "./survey.js";
import { watched } from "./watchdog.js";
import { writeContents } from "./write.js";

const NOUN = "datacube";

/**
 * A cube on disk. HDF5 has no journal, so a change never touches the file: a new one is written
 * beside it, and then takes its name.
 */
export class CubeFile {
  readonly path: string;
  readonly #hdf5: Hdf5;
  readonly #place: string;
  #known: { readonly stamp: string; readonly survey: Survey } | undefined;

  /** Its signature leaves the library out, so that users' compilers do not look for that optional peer. */
  static async at(path: string): Promise<CubeFile> {
    return new CubeFile(await loadHdf5(), path);
  }

  private constructor(hdf5: Hdf5, path: string) {
    this.path = path;
    this.#hdf5 = hdf5;
    this.#place = realPlace(path, NOUN);
  }

  /** As the file is now, whoever wrote it last. */
  contents(): Contents {
    return this.#survey().contents;
  }

  cells({ cells }: DatasetEntry): Cells {
    return typeof cells === "string" ? this.#reading((file) => readCells(file, cells)) : cells;
  }

  /** Keeps other writers out while `make` runs, and stores the contents that it returns, if any. */
  replace(make: () => Contents | undefined): void {
    if (crashed.has(this.#hdf5))
      throw new HaggleError(
        "cube/crashed",
        `A damaged file has crashed HDF5. Open ${this.path} again to change it.`,
      );
    const held = this.#writing(() => lock(this.#place));
    try {
      const contents = make();
      if (contents) this.#writing(() => this.#store(contents, join(held.scratch, "draft.h5")));
    } finally {
      held.release();
    }
  }

  /** Refuses to go on if a new file would lack something that the present one has. */
  requireOnlyCube(): void {
    const { foreign } = this.#survey();
    if (foreign.length === 0) return;
    throw new HaggleError(
      "cube/foreign",
      `${this.path} can be read but not changed, since that would lose ${listed(foreign, String)}. A cube has only folders, labeled tables of numbers, and attributes of text.`,
    );
  }

  #store(contents: Contents, draft: string): void {
    const entries = [...contents.folders.values()].flatMap(({ datasets }) => [
      ...datasets.values(),
    ]);
    if (entries.length + contents.folders.size > LIMITS.entries)
      throw tooLarge(`The ${NOUN} ${this.path}`);
    const write = (cellsOf: (entry: DatasetEntry) => Cells): void => {
      try {
        this.#opened(draft, "w", (file) => writeContents(file, contents, cellsOf));
      } catch (cause) {
        if (isHaggleError(cause)) throw cause;
        const message = `Cannot write the ${NOUN} ${this.path} (${reasonOf(cause)}).`;
        throw new HaggleError("file/write", message, { cause });
      }
    };
    if (entries.every(({ cells }) => typeof cells !== "string"))
      write((entry) => this.cells(entry));
    else
      this.#reading((old) =>
        write(({ cells }) => (typeof cells === "string" ? readCells(old, cells) : cells)),
      );

    const descriptor = openSync(draft, "r+");
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    const old = statSync(this.#place, { throwIfNoEntry: false });
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, this.#place);
    this.#known = undefined;
  }

  #survey(): Survey {
    const stats = statSync(this.#place, { bigint: true, throwIfNoEntry: false });
    if (!stats?.isFile()) {
      const reason = stats ? "It is not a file" : "There is no such file";
      throw new HaggleError("file/read", `Cannot read the ${NOUN} ${this.path}. ${reason}.`);
    }
    const stamp = [stats.ino, stats.ctimeNs, stats.size].join();
    if (this.#known?.stamp !== stamp) {
      const found = this.#reading((file) => survey(this.#hdf5, file, `${NOUN} ${this.path}`));
      this.#known = { stamp, survey: found };
    }
    return this.#known.survey;
  }

  #reading<Result>(read: (file: File) => Result): Result {
    try {
      return this.#opened(this.#place, "r", read);
    } catch (cause) {
      if (isHaggleError(cause)) throw cause;
      const message = `${this.path} is not an HDF5 file that can be read (${reasonOf(cause)}).`;
      throw new HaggleError("cube/format", message, { cause });
    }
  }

  #writing<Result>(write: () => Result): Result {
    try {
      return write();
    } catch (cause) {
      throw asWriteFailure(cause, NOUN, this.path);
    }
  }

  #opened<Result>(path: string, mode: "r" | "w", use: (file: File) => Result): Result {
    let file: File | undefined;
    try {
      file = watched(() => new this.#hdf5.File(path, mode, { track_order: mode === "w" }));
      return use(file);
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) crashed.add(this.#hdf5);
      throw error;
    } finally {
      file?.close();
    }
  }
}
