import { setTimeout } from "node:timers/promises";
import { loadDriver } from "../driver.js";
import { TransactionTimeoutError } from "../errors.js";

/** The part of better-sqlite3 that is used, so that its typings need not be installed. */
interface Database {
  readonly inTransaction: boolean;
  readonly memory: boolean;
  prepare(sql: string): Statement;
  exec(sql: string): void;
  close(): void;
}

export interface Statement {
  /** It returns rows. */
  readonly reader: boolean;
  readonly readonly: boolean;
  run(...parameters: unknown[]): { changes: number; lastInsertRowid: number | bigint };
  get(...parameters: unknown[]): unknown;
  all(...parameters: unknown[]): unknown[];
}

const KEPT_STATEMENTS = 200;

export class Connection {
  readonly database: Database;
  readonly #statements = new Map<string, Statement>();

  constructor(file: string, readonly: boolean) {
    const Driver = loadDriver<new (file: string, options: object) => Database>("sqlite", "better-sqlite3", "@12");
    try {
      this.database = new Driver(file, { readonly });
      // In WAL mode readers and the writer do not block each other. The driver's own wait would stop the event loop.
      if (!readonly) this.database.exec("PRAGMA journal_mode = WAL; PRAGMA busy_timeout = 0");
    } catch (cause) {
      throw new Error(`Cannot open the SQLite database "${file}": ${(cause as Error).message}`, { cause });
    }
  }

  prepare(sql: string): Statement {
    let statement = this.#statements.get(sql);
    if (statement) return statement;
    statement = this.database.prepare(sql);
    // Many pragmas act when they are prepared, not when they are run.
    if (/\bpragma\b/i.test(sql)) return statement;
    if (this.#statements.size === KEPT_STATEMENTS) this.#statements.delete(this.#statements.keys().next().value!);
    this.#statements.set(sql, statement);
    return statement;
  }

  rollBackIfOpen(): void {
    if (this.database.inTransaction) this.prepare("ROLLBACK").run();
  }
}

/** Repeats one statement while another process, or another container, holds the file's write lock. */
export async function whenUnlocked<R>(patience: number, attempt: () => R): Promise<R> {
  const deadline = performance.now() + patience;
  for (let pause = 1; ; pause = Math.min(pause * 2, 25)) {
    try {
      return attempt();
    } catch (cause) {
      if (!String((cause as { code?: string }).code).startsWith("SQLITE_BUSY")) throw cause;
      if (performance.now() > deadline)
        throw new TransactionTimeoutError(
          `Gave up after waiting ${patience} ms for another connection's SQLite lock.`,
          { cause },
        );
    }
    await setTimeout(pause);
  }
}
