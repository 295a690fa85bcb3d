// Loads pg-boss, and hides how its major versions differ.
import { loadDriver } from "../../transactions/driver.js";
import { describe } from "../reports.js";

export interface Database {
  executeSql<Row>(sql: string, values?: unknown[]): Promise<{ rows: Row[] }>;
}

export interface Job {
  readonly id: string;
  readonly name: string;
  readonly data: unknown;
  readonly retryCount: number;
  readonly expireInSeconds: number | string;
}

/** The part of pg-boss that is used, so that its typings need not be installed. */
export interface Boss {
  on(event: "error", listener: (error: unknown) => void): void;
  start(): Promise<unknown>;
  stop(options: { graceful: false }): Promise<void>;
  getDb(): Database & { opened?: boolean; close(): Promise<void> };
  createQueue(name: string): Promise<void>;
  send(queue: string, data: object, options: object): Promise<string | null>;
  fetch(queue: string, options: { batchSize: number; includeMetadata: true }): Promise<Job[]>;
  fail(queue: string, id: string, output: object): Promise<unknown>;
  deleteJob(queue: string, id: string, options: { db: Database }): Promise<{ affected: number }>;
  /** Of version 10. */
  expire?(): Promise<void>;
  /** Of later versions. */
  supervise(queue: string): Promise<void>;
}

type BossClass = new (options: object) => Boss;

function load(): BossClass {
  try {
    const exported = loadDriver<BossClass & { PgBoss?: BossClass }>("postgres", "pg-boss");
    return exported.PgBoss ?? exported;
  } catch (cause) {
    const isAbsent = ((cause as Error).cause as NodeJS.ErrnoException | undefined)?.code === "MODULE_NOT_FOUND";
    const problem = isAbsent ? "needs pg-boss" : `cannot load pg-boss (${describe(cause)})`;
    throw new Error(`heddle/timers/postgres ${problem}. Run: npm install pg-boss (on Node 20, pg-boss@10)`, {
      cause: isAbsent ? undefined : cause,
    });
  }
}

export function createBoss(url: string, schema: string): Boss {
  return new (load())({
    connectionString: url,
    schema,
    application_name: "heddle-timers",
    max: 5,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    schedule: false,
    // Its periodic upkeep reads every job, so an idle node would cost more with each pending timer.
    supervise: false,
    monitorIntervalSeconds: 1,
  });
}

/** Has pg-boss retry the jobs of these queues whose claims have run out. */
export async function expire(boss: Boss, queues: readonly string[]): Promise<void> {
  if (!boss.expire) for (const queue of queues) await boss.supervise(queue);
  else if (queues.length > 0) await boss.expire();
}

export async function closeBoss(boss: Boss): Promise<void> {
  await boss.stop({ graceful: false });
  // After a failed start, `stop` leaves the pool open.
  if (boss.getDb().opened) await boss.getDb().close();
}
