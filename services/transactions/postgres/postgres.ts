import { PreDestroy, Singleton, type Value } from "heddle";
import { detached } from "../../shared/call-local.js";
import type { BeginOptions, Transaction, TransactionManager } from "../api.js";
import { withTransaction } from "../context.js";
import { controlError, loadDriver, refuseControl } from "../driver.js";
import { TransactionError } from "../errors.js";
import { checkDelay, DEFAULT_WAIT, Gate } from "../gate.js";
import { type Client, type PostgresResult, Session } from "./session.js";
import { beginStatement, PostgresTransaction } from "./transaction.js";

interface Pool {
  connect(): Promise<Client>;
  on(event: "error", listener: () => void): void;
  end(): Promise<void>;
}

/** The manager of one PostgreSQL database, and the handle whose statements run in the caller's transaction. */
@Singleton({ name: "heddle.postgres" })
export class Postgres implements TransactionManager {
  readonly supports = ["isolation", "readOnly"] as const;
  readonly #pool: Pool;
  /** Callers wait here and not in the pool, whose `end` leaves its queue waiting for ever. */
  readonly #loans: Gate;
  #isClosed = false;

  constructor(
    url: Value<string, "postgres.url">,
    private readonly poolSize: Value<number, "postgres.poolSize"> = 10,
    waitTimeout: Value<number, "postgres.waitTimeout"> = DEFAULT_WAIT,
  ) {
    if (!Number.isInteger(poolSize) || poolSize < 1)
      throw new RangeError(`postgres.poolSize must be a whole number above 0, but is ${poolSize}.`);
    checkDelay("postgres.waitTimeout", waitTimeout);
    const driver: { Pool: new (options: object) => Pool } = loadDriver("postgres", "pg");
    this.#pool = new driver.Pool({ connectionString: url, max: poolSize, connectionTimeoutMillis: waitTimeout });
    // An idle connection was lost. The pool has dropped it, and nobody's work was on it.
    this.#pool.on("error", () => {});
    this.#loans = new Gate(
      `one of the ${poolSize} PostgreSQL connections. A suspended transaction keeps its own, so check postgres.poolSize`,
      waitTimeout,
      poolSize,
    );
  }

  /** Without `values`, `sql` may hold several statements, and the result is that of the last. */
  async query<Row = Record<string, unknown>>(sql: string, values?: readonly unknown[]): Promise<PostgresResult<Row>> {
    refuseControl(sql);
    const results = await withTransaction(this, (current) =>
      current ? (current as PostgresTransaction).send(sql, values) : this.#alone(sql, values),
    );
    return results.at(-1) as PostgresResult<Row>;
  }

  async begin(options: BeginOptions = {}): Promise<Transaction> {
    for (let attempt = 0; ; attempt++) {
      const session = await this.#borrow();
      try {
        await session.send(beginStatement(options));
        return new PostgresTransaction(session, options);
      } catch (error) {
        // After a restart of the server, every idle connection may be dead without the pool knowing.
        const wasDead = session.loss !== undefined;
        session.release(error);
        if (!wasDead || attempt === this.poolSize) throw error;
      }
    }
  }

  /** Waits for the transactions that are open or queued. */
  @PreDestroy
  protected async close(): Promise<void> {
    await this.#loans.drain();
    this.#isClosed = true;
    await this.#pool.end();
  }

  async #alone(sql: string, values?: readonly unknown[]): Promise<PostgresResult<unknown>[]> {
    const session = await this.#borrow();
    try {
      const results = await session.send(sql, values);
      if (results.some(({ command }) => command === "BEGIN" || command === "START")) throw controlError("BEGIN");
      session.release();
      return results;
    } catch (error) {
      // A script that failed may have begun a transaction first.
      session.release(sql.includes(";") ? error : undefined);
      throw error;
    }
  }

  async #borrow(): Promise<Session> {
    if (this.#isClosed) throw new TransactionError("The PostgreSQL pool was closed with its container.");
    await this.#loans.enter();
    try {
      // A socket keeps the context that opened it, and so would keep that caller's transaction in memory.
      return new Session(await detached(() => this.#pool.connect()), () => this.#loans.leave());
    } catch (error) {
      this.#loans.leave();
      throw error;
    }
  }
}
