import { Singleton, type Value } from "heddle";
import type { TransactionManager } from "../../transactions/api.js";
import type { Postgres } from "../../transactions/postgres/postgres.js";
import { describe } from "../reports.js";
import type { ListedTimer, StoredTimer, StoreHost, TimerStore } from "../store.js";
import { type Boss, closeBoss, createBoss, type Database } from "./boss.js";
import { Jobs } from "./jobs.js";
import { Worker } from "./worker.js";

const HOUR = 3_600_000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** Two URLs may name one database. */
const IDENTITY = "SELECT extract(epoch FROM pg_postmaster_start_time()) || ' ' || current_database() AS identity";

/** Keeps timers in PostgreSQL, where each firing goes to one of the nodes that share them. */
@Singleton({ name: "heddle.timers.postgres" })
export class PostgresTimerStore implements TimerStore {
  manager?: TransactionManager;
  readonly #url: string;
  #boss?: Boss;
  #worker?: Worker;
  #jobs!: Jobs;
  /** Takes part in the caller's transaction, if that can hold the timers. */
  #db!: Database;

  constructor(
    private readonly postgres?: Postgres,
    url?: Value<string, "timers.postgres.url">,
    applicationUrl?: Value<string, "postgres.url">,
    private readonly poolSize: Value<number, "postgres.poolSize"> = 10,
    private readonly schema: Value<string, "timers.postgres.schema"> = "heddle_timers",
    private readonly pollInterval: Value<number, "timers.postgres.pollInterval"> = 1000,
    private readonly recoverAfter: Value<number, "timers.postgres.recoverAfter"> = 60_000,
  ) {
    this.#url = url ?? applicationUrl ?? "";
    if (!this.#url) throw new Error("heddle/timers/postgres needs the setting timers.postgres.url or postgres.url.");
    // It stands unquoted in SQL, here and in pg-boss.
    if (!/^[a-z_][a-z\d_]{0,49}$/.test(schema))
      throw new RangeError(
        `timers.postgres.schema must be up to 50 lower-case letters, digits and underscores, with no digit first, but is ${JSON.stringify(schema)}.`,
      );
    checkRange("pollInterval", pollInterval, 10);
    checkRange("recoverAfter", recoverAfter, 1000);
  }

  async open(host: StoreHost): Promise<void> {
    const { postgres, pollInterval, recoverAfter } = this;
    const boss = (this.#boss = createBoss(this.#url, this.schema));
    // With no listener, a lost idle connection would end the process.
    boss.on("error", (error) => host.troubled(error));
    const times = { claim: Math.ceil(recoverAfter / 1000), retry: Math.ceil(host.retryDelay / 1000) };
    const jobs = (this.#jobs = new Jobs(boss, this.schema, times));
    this.#db = jobs.own;
    try {
      await jobs.install(host.callbacks);
    } catch (cause) {
      // A host with several addresses fails with an error that has no message of its own.
      const reason = describe(cause instanceof AggregateError ? cause.errors[0] : cause);
      throw new Error(
        `Timers cannot use the schema ${this.schema} in PostgreSQL (${reason}). Check the server, and timers.postgres.url or postgres.url.`,
        { cause },
      );
    }
    if (postgres && (await isSameDatabase(postgres, jobs.own))) {
      this.manager = postgres;
      this.#db = { executeSql: (sql, values) => postgres.query(sql, values) };
    }
    // Each callback holds a connection. If they held all, none could begin a second transaction.
    const concurrency = postgres ? Math.min(host.concurrency, Math.max(1, this.poolSize - 1)) : host.concurrency;
    this.#worker = new Worker(host, jobs, this.#db, { concurrency, pollInterval, recoverAfter });
  }

  async reconcile(schedules: readonly StoredTimer[], spent: readonly string[]): Promise<void> {
    const jobs = this.#jobs;
    const wanted = new Set([...schedules.map(({ id }) => id), ...spent]);
    // In this order, two versions that start together cannot each remove what the other has added.
    for (const stored of await jobs.schedules()) if (!wanted.has(stored.id)) await jobs.remove(stored, jobs.own);
    for (const schedule of schedules) await jobs.add(schedule, jobs.own);
  }

  async start(): Promise<void> {
    await this.#worker?.start();
  }

  async add(timer: StoredTimer): Promise<void> {
    // pg-boss answers a missing queue as it does a duplicate, with no error.
    if (!(await this.#jobs.add(timer, this.#db)) && !(await this.#find(timer.id)))
      throw new Error(`A timer of ${timer.bean} was not stored, because the schema ${this.schema} has lost its queue.`);
    this.#worker?.expect(timer.due);
  }

  async remove(id: string): Promise<void> {
    const timer = await this.#find(id);
    if (timer) await this.#jobs.remove(timer, this.#db);
  }

  async retry(id: string): Promise<void> {
    const found = await this.#find(id);
    if (!found?.isKept) return;
    const { isKept: _, failure: __, ...timer } = found;
    await this.#jobs.move(timer, { ...timer, due: Date.now() }, this.#db);
    this.#worker?.expect(Date.now());
  }

  list(bean?: string): Promise<ListedTimer[]> {
    return this.#jobs.list(bean, this.#db);
  }

  async stop(): Promise<void> {
    await this.#worker?.stop();
  }

  async close(): Promise<void> {
    await this.#worker?.close();
    if (this.#boss) await closeBoss(this.#boss);
  }

  /** The server would answer any other id with an error, which ends the caller's transaction. */
  async #find(id: string): Promise<ListedTimer | undefined> {
    return UUID.test(id) ? this.#jobs.find(id, this.#db) : undefined;
  }
}

async function isSameDatabase(postgres: Postgres, own: Database): Promise<boolean> {
  type Row = { identity: string };
  const [theirs, ours] = await Promise.all([postgres.query<Row>(IDENTITY), own.executeSql<Row>(IDENTITY)]);
  return theirs.rows[0]?.identity === ours.rows[0]?.identity;
}

function checkRange(setting: string, value: number, least: number): void {
  if (!(value >= least && value <= HOUR))
    throw new RangeError(`timers.postgres.${setting} must be from ${least} to ${HOUR} milliseconds, but is ${value}.`);
}
