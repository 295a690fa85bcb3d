import { realpathSync } from "node:fs";
import type { TransactionManager } from "../../transactions/api.js";
import { TransactionTimeoutError } from "../../transactions/errors.js";
import { type Connection, whenUnlocked } from "../../transactions/sqlite/connection.js";
import { type Database, driver } from "./databases.js";
import type { Access, Shelf, Table } from "./shelf.js";
import { createSchema, hasSchema, SqliteTable } from "./sqlite-table.js";

/** Milliseconds to wait for a process that is about to end. */
const HANDOVER = 1000;

/** Timers in an SQLite database, which is left alone until it has some. */
export class SqliteShelf implements Shelf {
  readonly manager: TransactionManager | undefined;
  #claiming?: Promise<void>;
  #lock?: Connection["database"];

  constructor(private readonly database: Database) {
    this.manager = database.manager;
  }

  async open(): Promise<void> {
    if (await this.database.peek((connection) => hasSchema(connection, this.database.file))) await this.prepare();
  }

  prepare(): Promise<void> {
    return (this.#claiming ??= this.#claim().catch((error: unknown) => {
      this.#claiming = undefined;
      throw error;
    }));
  }

  async use<R>(access: Access, work: (table: Table) => R): Promise<R | undefined> {
    if (access !== "create" && !this.#claiming) return undefined;
    await this.prepare();
    return this.database.transact(access === "read", (connection) => {
      // Asked each time, because the transaction that made the tables may have rolled back.
      if (!hasSchema(connection, this.database.file)) {
        if (access !== "create") return undefined;
        createSchema(connection);
      }
      return work(new SqliteTable(connection));
    });
  }

  close(): void {
    this.database.close?.();
    this.#lock?.close();
  }

  /** The lock is on an empty database beside the real one. The system frees it however the process ends. */
  async #claim(): Promise<void> {
    const { file } = this.database;
    this.database.connect?.();
    if (file === "") return;
    const lock = new (driver())(`${realpathSync(file)}-timers-lock`, { timeout: 0 });
    try {
      await whenUnlocked(HANDOVER, () => lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE"));
      this.#lock = lock;
    } catch (error) {
      lock.close();
      if (!(error instanceof TransactionTimeoutError)) throw error;
      throw new Error(
        `The timers in "${file}" are in use by another process or container, and would fire in both. ` +
          `Close that one, give this one its own timers.file, or share timers through heddle/timers/postgres.`,
      );
    }
  }
}
