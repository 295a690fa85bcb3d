import { setTimeout } from "node:timers/promises";
import { PostConstruct, Singleton, type Value } from "heddle";
import { Transactional } from "heddle/transactions";
import type { Sqlite } from "heddle/transactions/sqlite";

export interface NoteStore {
  /** Resolves to all of the user's notes. */
  append(user: string, text: string): Promise<string[]>;
}

export class QuotaError extends Error {
  /** Fastify answers with this. */
  readonly statusCode = 409;
}

@Singleton
export class SqliteStore implements NoteStore {
  constructor(
    private readonly db: Sqlite,
    private readonly quota: Value<number, "store.quota"> = 1000,
    private readonly delay: Value<number, "store.delay"> = 0,
  ) {}

  @PostConstruct
  async createTable(): Promise<void> {
    await this.db.exec(
      "CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY, user TEXT NOT NULL, text TEXT NOT NULL)",
    );
  }

  /** A note that takes its user over the quota of characters is rolled back. */
  @Transactional
  async append(user: string, text: string): Promise<string[]> {
    await this.db.run("INSERT INTO notes (user, text) VALUES (?, ?)", user, text);
    // Set STORE_DELAY to make requests overlap. Each still has a transaction of its own.
    await setTimeout(this.delay);
    const rows = await this.db.all<{ text: string }>("SELECT text FROM notes WHERE user = ? ORDER BY id", user);
    const notes = rows.map((row) => row.text);
    if (notes.join("").length > this.quota) throw new QuotaError(`${user} may keep ${this.quota} characters.`);
    return notes;
  }
}
