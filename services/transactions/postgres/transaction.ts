import type { BeginOptions, Isolation, Transaction } from "../api.js";
import { controlError, endedError, savepoint } from "../driver.js";
import { TransactionInDoubtError, TransactionRolledBackError } from "../errors.js";
import { isDisconnection, type PostgresResult, type Session } from "./session.js";

const LEVELS: Record<Isolation, string> = {
  readUncommitted: "READ UNCOMMITTED",
  readCommitted: "READ COMMITTED",
  repeatableRead: "REPEATABLE READ",
  serializable: "SERIALIZABLE",
};

export function beginStatement({ isolation, readOnly, timeout }: BeginOptions): string {
  return [
    "BEGIN",
    isolation ? ` ISOLATION LEVEL ${LEVELS[isolation]}` : "",
    readOnly ? " READ ONLY" : "",
    // The server does not notice a closed connection while it runs a statement, and would keep the locks.
    timeout ? `; SET LOCAL statement_timeout = ${Math.ceil(timeout)}` : "",
  ].join("");
}

export class PostgresTransaction implements Transaction {
  readonly isolation: Isolation;
  /** The error that made the server refuse the statements after it. */
  #failure: unknown;

  constructor(
    private readonly session: Session,
    private readonly options: BeginOptions,
  ) {
    // The server never gives less.
    this.isolation =
      !options.isolation || options.isolation === "readUncommitted" ? "readCommitted" : options.isolation;
  }

  async send(sql: string, values?: readonly unknown[]): Promise<PostgresResult<unknown>[]> {
    try {
      const results = await this.session.send(sql, values);
      const ending = results.find(({ command }) => command === "COMMIT" || command === "ROLLBACK");
      // Later statements would each commit alone.
      if (ending) throw (this.session.loss ??= controlError(ending.command));
      return results;
    } catch (error) {
      if ((error as { code?: string }).code !== "25P02") this.#failure = error;
      throw error;
    }
  }

  savepoint(): Promise<Transaction> {
    return savepoint((sql) => this.session.send(sql));
  }

  async commit(): Promise<void> {
    const { session } = this;
    try {
      await session.settled;
      if (session.isReleased) throw endedError();
      if (session.loss)
        throw new TransactionRolledBackError("The connection to PostgreSQL was lost before the commit.", {
          cause: session.loss,
        });
      const [answer] = await session.send("COMMIT").catch((cause) => {
        if (!isDisconnection(cause)) throw cause;
        session.loss ??= cause;
        throw new TransactionInDoubtError("The connection to PostgreSQL was lost during the commit.", { cause });
      });
      // After a failed statement, COMMIT rolls back and reports no error.
      if (answer?.command !== "COMMIT")
        throw new TransactionRolledBackError(
          "PostgreSQL rolled the transaction back, because a statement in it failed.",
          {
            cause: this.#failure,
          },
        );
    } finally {
      session.release();
    }
  }

  async rollback(): Promise<void> {
    const { session } = this;
    // A ROLLBACK would queue behind the statement that overran.
    if (session.isBusy && this.options.timeout) return session.release(endedError());
    await session.send("ROLLBACK").then(
      () => session.release(),
      (error) => session.release(error),
    );
  }
}
