// The ways in which a program can keep persistent timers. `place` is the path of a file, or the URL of a server.

const shared = (name, entry, send) => `
  import { Transactional } from "heddle/transactions";
  import { ${name} } from "heddle/transactions/${entry}";
  @Singleton class Store {
    constructor(private db: ${name}) {}
    @Transactional async atomically(work: () => Promise<void>) { await work(); }
    async write(sql: string) { await this.db.${send}(sql); }
    async read(sql: string): Promise<any[]> { return ${entry === "sqlite" ? "this.db.all(sql)" : "(await this.db.query(sql)).rows"}; }
  }`;

const ALONE = `
  @Singleton class Store {
    async atomically(work: () => Promise<void>) { await work(); }
    async write(_sql: string) {}
    async read(_sql: string): Promise<any[]> { return []; }
  }`;

const ON_POSTGRES = `import "heddle/timers/postgres";`;

/** Each `source` declares the bean `Store`, which reaches the program's database if the timers share one with it. */
export const STORES = {
  SQLite: { source: ALONE, config: (file) => ({ timers: { file } }) },
  "SQLite, in transactions": {
    isAtomic: true,
    source: shared("Sqlite", "sqlite", "run"),
    config: (file) => ({ sqlite: { file } }),
  },
  PostgreSQL: { isServer: true, source: ON_POSTGRES + ALONE, config: (url) => ({ postgres: { url } }) },
  "PostgreSQL, in transactions": {
    isServer: true,
    isAtomic: true,
    source: ON_POSTGRES + shared("Postgres", "postgres", "query"),
    config: (url) => ({ postgres: { url } }),
  },
};
