// Timers as jobs of pg-boss. SQL stands here only for what its API lacks: to list jobs, to move one and to renew a claim.
import type { ListedTimer, StoredTimer } from "../store.js";
import { type Boss, type Database, expire, type Job } from "./boss.js";
import { decode, encode, queueOf, queuesOf, SCHEDULE_QUEUES, startOf, type Target } from "./format.js";

/** The most that pg-boss stores. As seconds, it is 68 years. */
const MOST = 2 ** 31 - 1;

/** Picks a job if it is still at the firing that was claimed. Takes `firingOf`. */
const SAME_FIRING = "name = $1 AND id = $2 AND data->'due' = $3::jsonb";
const firingOf = (timer: StoredTimer) => [queueOf(timer), timer.id, JSON.stringify(timer.due)];
/** Also, no other node has claimed it since. Takes `claimOf`. */
const SAME_CLAIM = `${SAME_FIRING} AND state = 'active' AND retry_count = $4`;
const claimOf = (job: Job) => [...firingOf(decode(job.data)), job.retryCount];

export interface Head {
  readonly queue: string;
  /** Of the job that is due first. */
  readonly data: unknown;
  /** Milliseconds until then, by the server's clock. */
  readonly wait: number;
}

export class Jobs {
  readonly own: Database;
  readonly #table: string;

  constructor(
    private readonly boss: Boss,
    private readonly schema: string,
    /** In seconds. */
    private readonly times: { readonly claim: number; readonly retry: number },
  ) {
    this.own = boss.getDb();
    this.#table = `${schema}.job`;
  }

  /** Makes what is missing of the schema. */
  async install(targets: readonly Target[]): Promise<void> {
    await this.boss.start();
    await this.#index("heddle_claimed", "(started_on) WHERE state = 'active'");
    // Version 10 has this one already.
    if (!this.boss.expire) await this.#index("heddle_waiting", "(name, start_after) WHERE state < 'active'");
    const { rows } = await this.own.executeSql<{ name: string }>(`SELECT name FROM ${this.schema}.queue`);
    const missing = new Set(targets.map(queueOf));
    for (const { name } of rows) missing.delete(name);
    for (const queue of missing) await despiteRivals(() => this.boss.createQueue(queue));
  }

  /** Does nothing if the timer's id is stored. Resolves to whether it added the timer. */
  async add(timer: StoredTimer, db: Database): Promise<boolean> {
    const id = await this.boss.send(queueOf(timer), encode(timer), {
      db,
      id: timer.id,
      startAfter: startOf(timer),
      expireInSeconds: this.times.claim,
      retentionSeconds: MOST,
      // At its limit pg-boss would give up a job whose node died, with no one to report it or to send the next firing.
      retryLimit: MOST,
      retryDelay: this.times.retry,
      retryBackoff: true,
    });
    return id !== null;
  }

  async find(id: string, db: Database): Promise<ListedTimer | undefined> {
    const [timer] = await this.#select(db, queuesOf(), "id = $2", id);
    return timer;
  }

  list(bean: string | undefined, db: Database): Promise<ListedTimer[]> {
    return this.#select(db, queuesOf(bean), "true");
  }

  schedules(): Promise<ListedTimer[]> {
    return this.#select(this.own, SCHEDULE_QUEUES, "true");
  }

  async remove(timer: StoredTimer, db: Database): Promise<void> {
    // pg-boss retries a job by deleting and inserting it, and a statement that waited for that sees neither row.
    while ((await this.boss.deleteJob(queueOf(timer), timer.id, { db })).affected === 0)
      if (!(await this.find(timer.id, db))) return;
  }

  /** Replaces a firing with `next`, in one statement, so that no crash comes between and no cancelled timer returns. */
  async move(timer: StoredTimer, next: ListedTimer, db: Database): Promise<void> {
    await db.executeSql(
      `UPDATE ${this.#table} SET data = $4, state = 'created', retry_count = 0, started_on = NULL, output = NULL,
         start_after = $5, keep_until = $5::timestamptz + interval '${MOST} seconds'
       WHERE ${SAME_FIRING}`,
      [...firingOf(timer), JSON.stringify(encode(next)), startOf(next).toISOString()],
    );
  }

  /** One for each queue that has a waiting job. It costs an index probe for each, however many wait. */
  async heads(): Promise<Head[]> {
    const { rows } = await this.own.executeSql<Head>(
      `SELECT q.name AS queue, data, (extract(epoch FROM start_after - now()) * 1000)::float8 AS wait
       FROM ${this.schema}.queue q, LATERAL (
         SELECT data, start_after FROM ${this.#table} WHERE name = q.name AND state < 'active' ORDER BY start_after LIMIT 1
       ) head WHERE q.name LIKE $1 ORDER BY start_after`,
      [queuesOf()],
    );
    return rows;
  }

  claim(queue: string, batchSize: number): Promise<Job[]> {
    return this.boss.fetch(queue, { batchSize, includeMetadata: true });
  }

  async isHeld(job: Job): Promise<boolean> {
    const { rows } = await this.own.executeSql(`SELECT 1 FROM ${this.#table} WHERE ${SAME_CLAIM}`, claimOf(job));
    return rows.length > 0;
  }

  /** pg-boss tries it again, after its back-off. */
  async fail(job: Job, message: string): Promise<void> {
    await this.boss.fail(job.name, job.id, { message });
  }

  /** Keeps a long callback from being taken for a dead node. */
  renew(job: Job): Promise<void> {
    return this.#updateClaim(job, "started_on = now()");
  }

  /** Undoes a claim whose callback has not begun. */
  release(job: Job): Promise<void> {
    return this.#updateClaim(job, "state = 'created', started_on = NULL");
  }

  /** Has pg-boss retry what dead nodes had claimed. It reads every job to do so, so an index is asked first. */
  async recover(): Promise<void> {
    const { rows } = await this.own.executeSql<{ name: string }>(
      `SELECT DISTINCT name FROM ${this.#table} WHERE state = 'active' AND started_on < now() - $1 * interval '1 second'`,
      [this.times.claim],
    );
    await expire(
      this.boss,
      rows.map(({ name }) => name),
    );
  }

  /** A locked row is being cancelled or completed, and to wait for it would let other claims run out. */
  async #updateClaim(job: Job, change: string): Promise<void> {
    await this.own.executeSql(
      `UPDATE ${this.#table} SET ${change}
       WHERE name = $1 AND id = (SELECT id FROM ${this.#table} WHERE ${SAME_CLAIM} FOR UPDATE SKIP LOCKED)`,
      claimOf(job),
    );
  }

  async #select(db: Database, queues: string, condition: string, ...values: unknown[]): Promise<ListedTimer[]> {
    const { rows } = await db.executeSql<{ data: unknown }>(
      `SELECT data FROM ${this.#table}
       WHERE name = ANY (ARRAY(SELECT name FROM ${this.schema}.queue WHERE name LIKE $1)) AND ${condition}
       ORDER BY data->'due', created_on`,
      [queues, ...values],
    );
    return rows.map(({ data }) => decode(data));
  }

  #index(name: string, definition: string): Promise<void> {
    return despiteRivals(async () => {
      // IF NOT EXISTS would wait for every open transaction that has made a timer, at each start.
      const { rows } = await this.own.executeSql<{ found: unknown }>("SELECT to_regclass($1) AS found", [
        `${this.schema}.${name}`,
      ]);
      if (!rows[0]?.found) await this.own.executeSql(`CREATE INDEX ${name} ON ${this.#table} ${definition}`);
    });
  }
}

/** Nodes that start together make the same things. The loser gets a deadlock or a duplicate, and then finds it done. */
async function despiteRivals(work: () => Promise<void>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (attempt === 10 || !["40P01", "23505", "42P07"].includes((error as { code: string }).code)) throw error;
    }
  }
}
