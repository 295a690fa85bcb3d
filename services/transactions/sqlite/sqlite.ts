import { PreDestroy, Singleton, type Value } from "heddle";
import type { BeginOptions, Transaction, TransactionManager } from "../api.js";
import { heldBy, withTransaction } from "../context.js";
import { controlError, refuseControl } from "../driver.js";
import { TransactionError } from "../errors.js";
import { checkDelay, DEFAULT_WAIT, Gate } from "../gate.js";
import { Connection, type Statement, whenUnlocked } from "./connection.js";
import { SqliteTransaction } from "./transaction.js";

const READERS = 8;

export interface SqliteChanges {
  readonly changes: number;
  readonly lastInsertRowid: number | bigint;
}

/** The manager of one SQLite database, and the handle whose statements run in the caller's transaction. */
@Singleton({ name: "heddle.sqlite" })
export class Sqlite implements TransactionManager {
  readonly supports = ["isolation", "readOnly"] as const;
  readonly #writer: Connection;
  readonly #writing: Gate;
  readonly #idleReaders: Connection[] = [];
  readonly #reading: Gate;
  #isClosed = false;

  constructor(
    private readonly file: Value<string, "sqlite.file">,
    private readonly waitTimeout: Value<number, "sqlite.waitTimeout"> = DEFAULT_WAIT,
  ) {
    checkDelay("sqlite.waitTimeout", waitTimeout);
    this.#writing = new Gate("SQLite's one writer", waitTimeout);
    this.#reading = new Gate("a free SQLite reader", waitTimeout, READERS);
    this.#writer = new Connection(file, false);
  }

  run(sql: string, ...parameters: unknown[]): Promise<SqliteChanges> {
    return this.#statement(sql, (statement) => statement.run(...parameters));
  }

  /** The first row, if there is one. */
  get<Row = Record<string, unknown>>(sql: string, ...parameters: unknown[]): Promise<Row | undefined> {
    return this.#statement(sql, (statement) => statement.get(...parameters) as Row | undefined);
  }

  all<Row = Record<string, unknown>>(sql: string, ...parameters: unknown[]): Promise<Row[]> {
    return this.#statement(sql, (statement) => statement.all(...parameters) as Row[]);
  }

  /** `all` for a statement that returns rows, and `run` for any other. Query builders need this. */
  query<Row = Record<string, unknown>>(
    sql: string,
    parameters: readonly unknown[] = [],
  ): Promise<{ rows: Row[] } & Partial<SqliteChanges>> {
    return this.#statement(sql, (statement) =>
      statement.reader
        ? { rows: statement.all(...parameters) as Row[] }
        : { rows: [], ...statement.run(...parameters) },
    );
  }

  /** Runs a script of several statements, all or none. */
  async exec(script: string): Promise<void> {
    refuseControl(script);
    const send = ({ database }: Connection) => void database.exec(script);
    await withTransaction(this, async (current) => {
      if (current) return (current as SqliteTransaction).send(send);
      const own = await this.#beginOnWriter("A script", false);
      try {
        own.send(send);
      } catch (error) {
        await own.rollback();
        throw error;
      }
      await own.commit();
    });
  }

  async begin({ readOnly = false }: BeginOptions = {}): Promise<Transaction> {
    if (!readOnly || this.#writer.database.memory) return this.#beginOnWriter("A new transaction", readOnly);
    // Were they to queue, callers that each hold a reader could all wait for one more.
    const gate = heldBy(this).length === 0 ? this.#reading : undefined;
    await gate?.enter();
    try {
      const reader = this.#takeReader();
      reader.prepare("BEGIN").run();
      return new SqliteTransaction(reader, () => {
        this.#putBack(reader);
        gate?.leave();
      });
    } catch (error) {
      gate?.leave();
      throw error;
    }
  }

  /** Waits for the transactions that are open or queued. */
  @PreDestroy
  protected async close(): Promise<void> {
    try {
      await this.#reading.drain();
      await this.#writing.drain();
    } finally {
      this.#isClosed = true;
      for (const { database } of [...this.#idleReaders.splice(0), this.#writer]) database.close();
    }
  }

  async #statement<R>(sql: string, execute: (statement: Statement) => R): Promise<R> {
    refuseControl(sql);
    return withTransaction(this, (current) =>
      current
        ? (current as SqliteTransaction).send((connection) => execute(connection.prepare(sql)))
        : this.#alone(sql, execute),
    );
  }

  async #alone<R>(sql: string, execute: (statement: Statement) => R): Promise<R> {
    if (this.#heldWriter() && !this.#writer.database.memory) {
      const reader = this.#takeReader();
      try {
        const statement = reader.prepare(sql);
        if (statement.readonly) return execute(statement);
      } finally {
        this.#putBack(reader);
      }
    }
    await this.#awaitWriter("A statement outside any transaction");
    try {
      const result = await whenUnlocked(this.waitTimeout, () => execute(this.#writer.prepare(sql)));
      if (!this.#writer.database.inTransaction) return result;
      this.#writer.rollBackIfOpen();
      throw controlError("BEGIN");
    } finally {
      this.#writing.leave();
    }
  }

  async #beginOnWriter(what: string, readOnly: boolean): Promise<SqliteTransaction> {
    await this.#awaitWriter(what);
    const writer = this.#writer;
    try {
      // A deferred transaction that has read cannot wait for the lock: it fails at its first write.
      await whenUnlocked(this.waitTimeout, () => writer.prepare("BEGIN IMMEDIATE").run());
    } catch (error) {
      this.#writing.leave();
      throw error;
    }
    if (readOnly) writer.database.exec("PRAGMA query_only = ON");
    return new SqliteTransaction(writer, () => {
      if (readOnly && !this.#isClosed) writer.database.exec("PRAGMA query_only = OFF");
      this.#writing.leave();
    });
  }

  #awaitWriter(what: string): Promise<void> | undefined {
    this.#checkOpen();
    const holder = this.#heldWriter();
    if (!holder) return this.#writing.enter();
    const limit = this.#writer.database.memory
      ? "An in-memory SQLite database has one connection"
      : "SQLite has one writer";
    throw new TransactionError(
      `${what} cannot start while the transaction of ${holder.name} is suspended. ${limit}, so each would wait for ` +
        `the other. Use the propagation "nested", or do the work in an afterCommit or afterRollback observer.`,
    );
  }

  #heldWriter() {
    return heldBy(this).find(({ transaction }) => (transaction as SqliteTransaction).connection === this.#writer);
  }

  #takeReader(): Connection {
    this.#checkOpen();
    return this.#idleReaders.pop() ?? new Connection(this.file, true);
  }

  #putBack(reader: Connection): void {
    if (this.#isClosed || this.#idleReaders.length === READERS) reader.database.close();
    else this.#idleReaders.push(reader);
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new TransactionError(`The SQLite database "${this.file}" was closed with its container.`);
  }
}
