import type { Connection } from "../../transactions/sqlite/connection.js";
import type { Row, Table } from "./shelf.js";

const VERSION = 1;

/** The version has a table of its own, since `user_version` belongs to the program whose database this may be. */
const SCHEMA = `
CREATE TABLE heddle_timers_schema (version INTEGER NOT NULL);
INSERT INTO heddle_timers_schema VALUES (${VERSION});
CREATE TABLE heddle_timers (
  serial INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  bean TEXT NOT NULL,
  method TEXT,
  info TEXT,
  repeat TEXT,
  due INTEGER NOT NULL,
  wake INTEGER,
  attempts INTEGER NOT NULL,
  failure TEXT,
  kept INTEGER NOT NULL
);
CREATE INDEX heddle_timers_by_wake ON heddle_timers (wake);
CREATE INDEX heddle_timers_by_bean ON heddle_timers (bean, method);`;

/** Refuses a schema that this release cannot read. */
export function hasSchema(connection: Connection, file: string): boolean {
  if (!connection.prepare("SELECT 1 FROM sqlite_master WHERE name = 'heddle_timers_schema'").get()) return false;
  const found = connection.prepare("SELECT version FROM heddle_timers_schema").get() as { version: number } | undefined;
  if (found?.version === VERSION) return true;
  throw new Error(
    `The timers in "${file}" have schema version ${found?.version}, and this release of Heddle reads version ${VERSION}. ` +
      `Use the release that wrote them, or a later one.`,
  );
}

export function createSchema(connection: Connection): void {
  connection.database.exec(SCHEMA);
}

export class SqliteTable implements Table {
  constructor(private readonly connection: Connection) {}

  get(id: string): Row | undefined {
    return this.#select("WHERE id = ?", id)[0];
  }

  insert(row: Row): void {
    this.#run(
      `INSERT INTO heddle_timers (id, bean, method, info, repeat, due, wake, attempts, failure, kept)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      [row.id, row.bean, row.method, row.info, row.repeat, ...stateOf(row)],
    );
  }

  update(row: Row): void {
    const sql = "UPDATE heddle_timers SET due = ?, wake = ?, attempts = ?, failure = ?, kept = ? WHERE id = ?";
    this.#run(sql, [...stateOf(row), row.id]);
  }

  delete(id: string): void {
    this.#run("DELETE FROM heddle_timers WHERE id = ?", [id]);
  }

  list(bean?: string): Row[] {
    return bean === undefined ? this.#select("ORDER BY serial") : this.#select("WHERE bean = ? ORDER BY serial", bean);
  }

  soonest(limit: number): Row[] {
    return this.#select("WHERE wake IS NOT NULL ORDER BY wake, serial LIMIT ?", limit);
  }

  scheduleIds(): string[] {
    return this.#select("WHERE method IS NOT NULL").map(({ id }) => id);
  }

  setAside(isKnown: (bean: string) => boolean): string[] {
    const beans = this.connection.prepare("SELECT DISTINCT bean FROM heddle_timers WHERE method IS NULL").all();
    const unknown = (beans as { bean: string }[]).map(({ bean }) => bean).filter((bean) => !isKnown(bean));
    const isUnknown = "(method IS NULL AND bean IN (SELECT value FROM json_each(?)))";
    const names = [JSON.stringify(unknown)];
    this.#run(`UPDATE heddle_timers SET wake = due WHERE wake IS NULL AND NOT kept AND NOT ${isUnknown}`, names);
    this.#run(`UPDATE heddle_timers SET wake = NULL WHERE wake IS NOT NULL AND ${isUnknown}`, names);
    return unknown;
  }

  #run(sql: string, values: readonly unknown[]): void {
    this.connection.prepare(sql).run(...values.map((value) => value ?? null));
  }

  #select(rest: string, ...values: unknown[]): Row[] {
    const found = this.connection.prepare(`SELECT * FROM heddle_timers ${rest}`).all(...values);
    return (found as (Row & { kept: number })[]).map((row) => ({
      id: row.id,
      bean: row.bean,
      method: row.method ?? undefined,
      info: row.info ?? undefined,
      repeat: row.repeat ?? undefined,
      due: row.due,
      wake: row.wake ?? undefined,
      attempts: row.attempts,
      failure: row.failure ?? undefined,
      isKept: row.kept === 1,
    }));
  }
}

function stateOf({ due, wake, attempts, failure, isKept }: Row): unknown[] {
  return [due, wake, attempts, failure, isKept ? 1 : 0];
}
