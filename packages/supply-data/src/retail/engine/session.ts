import { AsyncLocalStorage } from "node:async_hooks";
import { HaggleError } from "@haggle/core";
import type { Connection, Result, Sql } from "./sql.js";

/** Writers check what is stored and then add to it, so they take turns. */
const WRITERS_LOCK = 0x68616767;
const SETTINGS = `set local search_path = retail, public; set local work_mem = '64MB';
  set local jit = off; set local extra_float_digits = 3`;

/** Runs tasks one after another, whether or not they fail. */
class Queue {
  #last: Promise<unknown> = Promise.resolve();

  add<Value>(task: () => Promise<Value>): Promise<Value> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => {});
    return result;
  }
}

/** An open transaction or savepoint, and the calls that are made within it. */
interface Scope {
  readonly calls: Queue;
  open: boolean;
}

/** Gives each call a transaction, or a savepoint if it is made within another call. */
export class Session {
  readonly #connection: Connection;
  readonly #statements = new Queue();
  readonly #calls = new Queue();
  readonly #scopes = new AsyncLocalStorage<Scope>();
  #closing: Promise<void> | undefined;
  readonly #sql: Sql = {
    query: <Row>(text: string, parameters?: readonly unknown[]): Promise<Result<Row>> =>
      this.#send(() => this.#connection.query<Row>(text, parameters)),
    script: (text) => this.#send(() => this.#connection.script(text)),
  };

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  read<Value>(work: (sql: Sql) => Promise<Value>): Promise<Value> {
    return this.#run(`begin isolation level repeatable read; ${SETTINGS}`, work);
  }

  write<Value>(work: (sql: Sql) => Promise<Value>): Promise<Value> {
    const begin = `begin isolation level read committed; ${SETTINGS}`;
    return this.#run(`${begin}; select pg_advisory_xact_lock(${WRITERS_LOCK})`, work);
  }

  /** After the calls that were made before it. */
  async close(): Promise<void> {
    if (this.#scopes.getStore()?.open)
      throw new HaggleError("retail/closed", "The database cannot be closed within a transaction.");
    this.#closing ??= this.#calls.add(() => this.#connection.close());
    await this.#closing;
    this.#scopes.disable();
  }

  async #run<Value>(begin: string, work: (sql: Sql) => Promise<Value>): Promise<Value> {
    const outer = this.#scopes.getStore();
    if (outer?.open) {
      const undo = "rollback to call; release call";
      return outer.calls.add(() => this.#enclose(["savepoint call", "release call", undo], work));
    }
    if (this.#closing) throw new HaggleError("retail/closed", "The database is closed.");
    return this.#calls.add(() => this.#enclose([begin, "commit", "rollback"], work));
  }

  async #enclose<Value>(
    [begin, commit, undo]: readonly string[],
    work: (sql: Sql) => Promise<Value>,
  ): Promise<Value> {
    const scope: Scope = { calls: new Queue(), open: true };
    // Calls that `work` started and did not await still belong to it.
    const drain = (): Promise<void> => {
      scope.open = false;
      return scope.calls.add(async () => {});
    };
    try {
      await this.#sql.script(begin);
      const value = await this.#scopes.run(scope, work, this.#sql);
      await drain();
      await this.#sql.script(commit);
      return value;
    } catch (error) {
      await drain();
      // If the connection is lost, the server has rolled back already.
      await this.#sql.script(undo).catch(() => {});
      throw error;
    }
  }

  #send<Value>(statement: () => Promise<Value>): Promise<Value> {
    return this.#statements.add(statement).catch((cause) => {
      const { message, detail } = Object(cause);
      const reason = [message ?? cause, detail ?? []].flat().join(". ").replace(/\.$/, "");
      throw new HaggleError("retail/database", `The database failed: ${reason}.`, { cause });
    });
  }
}
