import type { Transaction } from "../api.js";
import { controlError, endedError, savepoint } from "../driver.js";
import { TransactionRolledBackError } from "../errors.js";
import type { Connection } from "./connection.js";

export class SqliteTransaction implements Transaction {
  readonly isolation = "serializable";
  #failure: unknown;
  #hasEnded = false;

  constructor(
    readonly connection: Connection,
    private readonly release: () => void,
  ) {}

  use<R>(work: (connection: Connection) => R): R {
    if (this.#hasEnded) throw endedError();
    const { database } = this.connection;
    // SQLite rolls back by itself on a full disk or ON CONFLICT ROLLBACK. Later statements would each commit alone.
    if (!database.inTransaction)
      throw new TransactionRolledBackError("SQLite rolled the transaction back when a statement failed.", {
        cause: this.#failure,
      });
    try {
      return work(this.connection);
    } catch (error) {
      throw (this.#failure = error);
    }
  }

  /** As `use`, for users' SQL, in which a script may hide a COMMIT. */
  send<R>(work: (connection: Connection) => R): R {
    const result = this.use(work);
    if (this.connection.database.inTransaction) return result;
    throw (this.#failure = controlError("COMMIT or ROLLBACK"));
  }

  savepoint(): Promise<Transaction> {
    return savepoint((sql) => this.use(({ database }) => database.exec(sql)));
  }

  async commit(): Promise<void> {
    try {
      this.use((connection) => connection.prepare("COMMIT").run());
    } finally {
      // A commit that a deferred constraint refuses leaves the transaction open.
      this.#end();
    }
  }

  async rollback(): Promise<void> {
    this.#end();
  }

  #end(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    try {
      this.connection.rollBackIfOpen();
    } finally {
      this.release();
    }
  }
}
