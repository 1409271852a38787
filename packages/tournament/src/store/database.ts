import { isUtf8 } from "node:buffer";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { refuseNewerFormat, validate } from "@haggle/core";
import Database from "libsql";
import type { Bundle } from "../agents/bundle.js";
import { type Contest, configOf } from "../plan/contest.js";
import type { WorldOutcome } from "../play/player.js";
import { wasIdle } from "../play/suspensions.js";
import { explained, refusal } from "./errors.js";
import {
  bundleSchema,
  COLUMNS,
  contestSchema,
  type SeatRow,
  seatOf,
  type WorldRow,
  worldOf,
} from "./rows.js";
import { APPLICATION_ID, RESULTS_VERSION, SCHEMA } from "./schema.js";

/** What a database was made for. */
export interface Heading {
  readonly contest: Contest;
  readonly bundles: readonly (Bundle | null)[];
  /** The Haggle that played its last worlds. */
  readonly build: string;
}

const BUSY_MS = 10_000;
/** Worlds read at a time. No lock is held between pages, so a reader never holds up the play. */
const PAGE = 500;

/** A results file. It holds worlds 0, 1, 2 and so on, with none missing. */
export class ResultsDatabase {
  readonly #path: string;
  readonly #db: Database.Database;

  constructor(path: string, mode: "read" | "write") {
    checkPath(path, mode);
    this.#path = path;
    // An absolute path cannot be taken for a URL or for ":memory:".
    this.#db = explained(path, () => new Database(resolve(path)));
    this.#try(() => this.#db.exec(`PRAGMA busy_timeout = ${BUSY_MS}`));
  }

  /** `undefined` while the file is empty. */
  heading(): Heading | undefined {
    return this.#try(() => {
      if (this.#number("SELECT count(*) FROM sqlite_schema") === 0) return undefined;
      if (this.#number("PRAGMA application_id") !== APPLICATION_ID)
        throw refusal(this.#path, "format", "It is another program's database. Name another file.");
      const subject = `results file ${this.#path}`;
      const formatVersion = this.#number("PRAGMA user_version");
      refuseNewerFormat({ formatVersion }, RESULTS_VERSION, subject);

      const [row] = this.#select<Record<string, string>>("contest");
      const agents = this.#select<Record<string, string>>("agents", "ORDER BY entrant");
      const error = { code: "results/damaged", subject };
      const stored = {
        ...row,
        seed: JSON.parse(row.seed),
        plan: JSON.parse(row.plan),
        agents: agents.map(({ name }) => name),
      };
      return {
        contest: validate(contestSchema, stored, error),
        bundles: agents.map(({ hash, sources }) =>
          hash === null
            ? null
            : validate(bundleSchema, { hash, sources: JSON.parse(sources) ?? undefined }, error),
        ),
        build: row.build,
      };
    });
  }

  create({ contest, bundles, build }: Heading): void {
    const { game, rules, seed, statistic, plan, agents } = contest;
    this.#transact(() => {
      this.#db.exec(SCHEMA);
      this.#db
        .prepare("INSERT INTO contest VALUES (?, ?, ?, ?, ?, ?)")
        .run([game, rules, JSON.stringify(seed), statistic, JSON.stringify(plan), build]);
      const insert = this.#db.prepare("INSERT INTO agents VALUES (?, ?, ?, ?)");
      for (const [entrant, bundle] of bundles.entries()) {
        const sources = JSON.stringify(bundle?.sources) ?? null;
        insert.run([entrant, agents[entrant], bundle?.hash ?? null, sources]);
      }
    });
  }

  /** Notes what may change from one sitting to the next. */
  update({ contest, build }: Heading): void {
    this.#try(() =>
      this.#db
        .prepare(
          "UPDATE contest SET statistic = ?1, build = ?2 WHERE (statistic, build) != (?1, ?2)",
        )
        .run([contest.statistic, build]),
    );
  }

  get size(): number {
    return this.#try(() => this.#number("SELECT coalesce(max(world) + 1, 0) FROM worlds"));
  }

  /** Adds all of these worlds, or none. */
  append(contest: Contest, from: number, outcomes: readonly WorldOutcome[]): void {
    const config = configOf(contest);
    this.#transact(() => {
      const addWorld = this.#db.prepare("INSERT INTO worlds VALUES (?, ?, ?, ?)");
      const addSeat = this.#db.prepare(
        "INSERT INTO seats VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
      );
      for (const [offset, { days, tightness, seats }] of outcomes.entries()) {
        const world = from + offset;
        addWorld.run([world, config(world), days, tightness]);
        for (const [place, seat] of seats.entries()) {
          const { id, level, agent, entrant, score, points, faults } = seat;
          const examples = faults.count > 0 ? JSON.stringify(faults.examples) : null;
          const flags = [Number(wasIdle(seat)), faults.count, examples];
          addSeat.run([world, place, id, level, agent, entrant, score, points, ...flags]);
        }
      }
    });
  }

  *worlds(from = 0, to = this.size): Generator<WorldOutcome> {
    for (let start = from; start < to; start += PAGE)
      yield* this.#try(() => this.#page(start, Math.min(to, start + PAGE)));
  }

  close(): void {
    this.#db.close();
  }

  #page(from: number, to: number): WorldOutcome[] {
    const range = "WHERE world >= ? AND world < ? ORDER BY world";
    const worlds = this.#select<WorldRow>("worlds", range, [from, to]).map(worldOf);
    if (worlds.length < to - from) throw new Error(`worlds from ${from} on are missing`);
    const entrants = this.#number("SELECT count(*) FROM agents");
    for (const row of this.#select<SeatRow>("seats", `${range}, place`, [from, to]))
      worlds[row.world - from].seats.push(seatOf(row, entrants));
    return worlds;
  }

  #transact(work: () => void): void {
    this.#try(() => {
      this.#db.exec("BEGIN IMMEDIATE");
      try {
        work();
        this.#db.exec("COMMIT");
      } finally {
        // After some errors, such as a full disk, SQLite has rolled back by itself.
        if (this.#db.inTransaction) this.#db.exec("ROLLBACK");
      }
    });
  }

  /** libsql ends the process on text that is not UTF-8, so the bytes are looked at first. */
  #select<Row>(table: keyof typeof COLUMNS, clause = "", values: readonly number[] = []): Row[] {
    const columns = COLUMNS[table];
    const query = `SELECT ${columns.join()} FROM ${table} ${clause}`;
    const texts = columns.map(
      (name) => `group_concat(iif(typeof(${name}) = 'text', ${name}, NULL))`,
    );
    const [{ bytes }] = this.#rows<{ bytes: ArrayBuffer }>(
      `SELECT CAST(concat_ws(',', 'text', ${texts.join()}) AS BLOB) AS bytes FROM (${query})`,
      values,
    );
    if (!isUtf8(bytes)) throw new Error(`its ${table} table holds damaged text`);
    return this.#rows<Row>(query, values);
  }

  #rows<Row>(sql: string, values: readonly number[] = []): Row[] {
    return this.#db.prepare(sql).all(values) as Row[];
  }

  #number(sql: string): number {
    return Object.values(this.#rows<Record<string, number>>(sql)[0])[0];
  }

  #try<T>(work: () => T): T {
    return explained(this.#path, work);
  }
}

/** Refuses a path that SQLite would fail on with no word of why. */
export function checkPath(path: string, mode: "read" | "write"): void {
  const refuse = (reason: string): never => {
    throw refusal(path, "file", reason);
  };
  const folder = dirname(path);
  if (existsSync(path)) {
    if (!statSync(path).isFile()) refuse("It is not a file.");
  } else if (mode === "read") {
    refuse("There is no such file: check the path.");
  } else if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    refuse(`There is no folder ${folder}: make it, or check the path.`);
  }
  try {
    if (mode === "read") accessSync(path, constants.R_OK);
    else accessSync(folder, constants.W_OK);
  } catch {
    refuse("Permission was denied.");
  }
}
