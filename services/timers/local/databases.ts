// The two ways to an SQLite database: a connection of the timers' own, or the program's `Sqlite` bean.
import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { TransactionManager } from "../../transactions/api.js";
import { withTransaction } from "../../transactions/context.js";
import { loadDriver } from "../../transactions/driver.js";
import { DEFAULT_WAIT } from "../../transactions/gate.js";
import { transact } from "../../transactions/propagation.js";
import { Connection, whenUnlocked } from "../../transactions/sqlite/connection.js";
import type { SqliteTransaction } from "../../transactions/sqlite/transaction.js";

type Work<R> = (connection: Connection) => R;

export interface Database {
  /** An absolute path. Empty for a database in memory. */
  readonly file: string;
  readonly manager?: TransactionManager;
  /** Reads the database, if there is one, and changes nothing. */
  peek<R>(work: Work<R>): Promise<R | undefined>;
  connect?(): void;
  transact<R>(readOnly: boolean, work: Work<R>): Promise<R>;
  close?(): void;
}

export function driver(): new (file: string, options: object) => Connection["database"] {
  try {
    return loadDriver("sqlite", "better-sqlite3");
  } catch (error) {
    if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code !== "MODULE_NOT_FOUND") throw error;
    throw new Error(
      "Persistent timers need a driver. Run: npm install better-sqlite3@12\n" +
        "A timer that need not outlive the process can have { persistent: false } instead.",
    );
  }
}

export class OwnFile implements Database {
  #connection?: Connection;
  #isClosed = false;

  constructor(readonly file: string) {}

  async peek<R>(work: Work<R>): Promise<R | undefined> {
    if (!existsSync(this.file)) return undefined;
    driver();
    const reader = new Connection(this.file, true);
    try {
      return work(reader);
    } catch (cause) {
      if (!(cause as { code?: string }).code) throw cause;
      throw new Error(`Cannot read the timers in "${this.file}": ${(cause as Error).message}`, { cause });
    } finally {
      reader.database.close();
    }
  }

  connect(): Connection {
    if (this.#isClosed) throw new Error(`The timers in "${this.file}" were closed with their container.`);
    if (this.#connection) return this.#connection;
    driver();
    mkdirSync(dirname(this.file), { recursive: true });
    return (this.#connection = new Connection(this.file, false));
  }

  transact<R>(readOnly: boolean, work: Work<R>): Promise<R> {
    return whenUnlocked(DEFAULT_WAIT, () => {
      const connection = this.connect();
      connection.prepare(readOnly ? "BEGIN" : "BEGIN IMMEDIATE").run();
      try {
        const result = work(connection);
        connection.prepare("COMMIT").run();
        return result;
      } finally {
        connection.rollBackIfOpen();
      }
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#connection?.database.close();
  }
}

/** A connection of its own would wait for the writer that the caller's transaction holds. */
export class SharedFile implements Database {
  constructor(
    readonly manager: TransactionManager,
    readonly file: string,
  ) {}

  peek<R>(work: Work<R>): Promise<R> {
    return this.transact(true, work);
  }

  transact<R>(readOnly: boolean, work: Work<R>): Promise<R> {
    return transact(this.manager, "The store of timers", { readOnly }, () =>
      withTransaction(this.manager, (transaction) => (transaction as SqliteTransaction).use(work)),
    );
  }
}
