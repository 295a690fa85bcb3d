const TABLE = "CREATE TABLE counter (calls INTEGER); INSERT INTO counter VALUES (0)";
const UPDATE = "UPDATE counter SET calls = calls + 1";
const COUNT = "SELECT calls FROM counter";

export default {
  // The service's own cost, with no database.
  "Manager that only counts": {
    shared: `
      let commits = 0;
      const begin = async () => ({ async commit() { commits++; }, async rollback() {} });`,
    hand: `
      const work = async (i: number) => i + 1;
      const subject = {
        async add(i: number) {
          const transaction = await begin();
          let result;
          try { result = await work(i); } catch (error) { await transaction.rollback(); throw error; }
          await transaction.commit();
          return result;
        },
      };`,
    heddle: `
      import { createContainer, Singleton } from "heddle";
      import { Transactional, type TransactionManager } from "heddle/transactions";
      @Singleton class Counting implements TransactionManager { begin() { return begin(); } }
      @Singleton class Subject { @Transactional async add(i: number) { return i + 1; } }
      const subject = (await createContainer()).get(Subject);`,
    proof: `const seen = commits; commits = 0; return seen === calls;`,
  },
  "One update, SQLite in memory": {
    shared: "let counted = 0;",
    hand: `
      import { createRequire } from "node:module";
      const db = new (createRequire(import.meta.url)("better-sqlite3"))(":memory:");
      db.exec("${TABLE}");
      const [begin, update, commit, rollback] = ["BEGIN IMMEDIATE", "${UPDATE}", "COMMIT", "ROLLBACK"].map((sql) => db.prepare(sql));
      const count = async () => db.prepare("${COUNT}").get().calls;
      const subject = {
        async add(i: number) {
          begin.run();
          try { update.run(); if (i < 0) throw new Error("undo"); commit.run(); return i + 1; }
          catch (error) { rollback.run(); throw error; }
        },
      };`,
    heddle: `
      import { createContainer, Singleton } from "heddle";
      import { Transactional } from "heddle/transactions";
      import { Sqlite } from "heddle/transactions/sqlite";
      @Singleton class Subject {
        constructor(private db: Sqlite) {}
        @Transactional async add(i: number) { await this.db.run("${UPDATE}"); if (i < 0) throw new Error("undo"); return i + 1; }
      }
      const app = await createContainer({ config: { sqlite: { file: ":memory:" } } });
      const subject = app.get(Subject);
      await app.get(Sqlite).exec("${TABLE}");
      const count = async () => (await app.get(Sqlite).get<{ calls: number }>("${COUNT}"))!.calls;`,
    proof: `await subject.add(-1).catch(() => {}); return (await count()) === (counted += calls);`,
  },
};
