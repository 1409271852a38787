import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { PGlite } from "@electric-sql/pglite";
import { HaggleError, isHaggleError } from "@haggle/core";
import { asWriteFailure, realPlace } from "../../disk/files.js";
import { lock } from "../../disk/lock.js";
import { loadPeer } from "../../shared/checks.js";
import type { Connection } from "./sql.js";

/** The major version of PostgreSQL in PGlite, which decides the format of its files. */
const POSTGRES_VERSION = "19";
const DATA = "pglite";
/** Is there while PostgreSQL makes its files, which are useless if it is stopped at that. */
const UNFINISHED = "unfinished";

/** PostgreSQL in this process: in a folder, or without one in memory. */
export async function startEmbedded(folder: string | undefined): Promise<Connection> {
  const { PGlite } = await loadPeer(
    "The embedded database",
    "@electric-sql/pglite@0.6",
    () => import("@electric-sql/pglite"),
  );
  if (folder === undefined) return connectionTo(await PGlite.create(), () => {});

  const place = realPlace(folder, "database");
  let release = (): void => {};
  try {
    // PGlite has no lock of its own, and two of it would spoil the files.
    ({ release } = lock(place));
    prepare(place, folder);
    const database = await PGlite.create(join(place, DATA));
    rmSync(join(place, UNFINISHED), { force: true });
    return connectionTo(database, release);
  } catch (cause) {
    release();
    const failure = asWriteFailure(cause, "database", folder);
    if (isHaggleError(failure)) throw failure;
    const message = `Cannot open the database ${folder} (${Object(cause).message ?? cause}).`;
    throw new HaggleError("retail/connection", message, { cause });
  }
}

function prepare(place: string, folder: string): void {
  const refuse = (reason: string): never => {
    throw new HaggleError("retail/location", `${folder} ${reason}`);
  };
  if (existsSync(place) && !statSync(place).isDirectory())
    refuse("is a file. The database is a folder, or a postgres:// URL.");
  mkdirSync(place, { recursive: true });
  const names = readdirSync(place);
  if (
    names.length === 0 ||
    (names.includes(UNFINISHED) && names.every((name) => [DATA, UNFINISHED].includes(name)))
  ) {
    writeFileSync(join(place, UNFINISHED), "");
    rmSync(join(place, DATA), { recursive: true, force: true });
    return;
  }
  const stamp = join(place, DATA, "PG_VERSION");
  if (!existsSync(stamp)) refuse("holds other files, and no database. Name a new or empty folder.");
  const version = readFileSync(stamp, "utf8").trim();
  if (version !== POSTGRES_VERSION)
    refuse(
      `was made by PostgreSQL ${version}, and this Haggle embeds ${POSTGRES_VERSION}. Upgrade Haggle.`,
    );
}

function connectionTo(database: PGlite, release: () => void): Connection {
  return {
    async query<Row>(text: string, parameters: readonly unknown[] = []) {
      const { rows, affectedRows = 0 } = await database.query<Row>(text, [...parameters]);
      return { rows, count: affectedRows };
    },
    script: (text) => database.exec(text),
    close: () => database.close().finally(release),
  };
}
