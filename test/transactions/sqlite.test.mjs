import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import esbuild from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { sqliteFile } from "../support/databases.mjs";
import { linkPackage, repository, temporaryFolder } from "../support/files.mjs";
import { node } from "../support/process.mjs";
import { checkContract, checker, checkTransfers } from "./contract.mjs";
import { fail, failure, latch, load } from "./program.mjs";

const program = load(`import { Sqlite as Manager } from "heddle/transactions/sqlite";`);
const configure = (settings) => ({ sqlite: { file: sqliteFile(), ...settings } });
const check = checker(test, program, configure, async (db, sql) => (await db.query(sql)).rows);

checkContract(check, program, {
  requiresNew: ["", "refused", "refused outer"],
  notSupported: ["inner", "refused", "refused outer"],
});

check("the handle binds parameters, and a script is all or none", async ({ db, marks }) => {
  assert.equal(await db.run("INSERT INTO marks VALUES (?)", "it's"), { changes: 1, lastInsertRowid: 1 });
  assert.equal(await db.get("SELECT * FROM marks WHERE name = :name", { name: "it's" }), { name: "it's" });
  assert.equal(await db.all("SELECT * FROM marks WHERE name = ?", "none"), []);
  await failure(db.exec("DELETE FROM marks; DELETE FROM missing"), /no such table/);
  assert.is(await marks(), "it's");
  await failure(db.exec("SELECT 1; COMMIT"), /by hand/);
  await failure(db.run("; BEGIN"), /by hand/);
});

check("overlapping transactions take turns in order", async ({ calls }) => {
  const log = [];
  await Promise.all(
    [1, 2, 3].map((id) => calls.required(async () => log.push(id) && log.push(await setTimeout(2, id)))),
  );
  assert.equal(log, [1, 1, 2, 2, 3, 3]);
});

check("a second writer under the first is an error that names it", async ({ calls }) => {
  await failure(
    calls.required(() => calls.notSupported(() => calls.required(fail))),
    /Calls.required is suspended. SQLite has one writer/,
  );
});

check(
  "readers do not wait for the writer, nor for each other's second reader",
  async ({ calls, transactions, put, marks }) => {
    const done = latch();
    const writer = calls.required(() => put("a").then(() => done));
    const read = (work) => transactions.run(work, { readOnly: true, propagation: "requiresNew" });
    const seen = await Promise.all(Array.from({ length: 30 }, () => read(() => setTimeout(1).then(() => read(marks)))));
    done.open();
    await writer;
    assert.equal([...new Set(seen)], [""]);
  },
);

check(
  "in memory, one connection serves all",
  async ({ calls, transactions, put, marks }) => {
    await failure(
      transactions.run(() => put("a"), { readOnly: true }),
      /readonly/,
    );
    await failure(
      calls.required(() => calls.notSupported(marks)),
      /in-memory SQLite database has one connection/,
    );
    await calls.required(() => put("b"));
    assert.is(await marks(), "b");
  },
  { file: ":memory:" },
);

check(
  "a wait that would never end is an error",
  async ({ calls, put, marks }) => {
    const begun = latch();
    const outside = begun.then(() => put("a"));
    await failure(
      calls.required(() => (begun.open(), outside)),
      /waiting 50 ms for SQLite's one writer/,
    );
    assert.is(await marks(), "");
  },
  { waitTimeout: 50 },
);

check("two containers on one file wait for each other without blocking", async ({ calls, config, put, marks }) => {
  const other = await program.open(config);
  const write = (mark) => other.db.run("INSERT INTO marks VALUES (?)", mark);
  const first = calls.required(() =>
    put("a")
      .then(() => setTimeout(20))
      .then(fail),
  );
  await setTimeout(1);
  await Promise.all([failure(first, /injected/), write("b"), other.calls.required(() => write("c"))]);
  await other.app.close();
  assert.is(await marks(), "b c");
});

check(
  "10,000 transfers conserve the total, though SQLite aborts some midway",
  async (opened) => {
    await opened.put("taken");
    await checkTransfers(opened, () => opened.sql("INSERT OR ROLLBACK INTO marks VALUES ('taken')"));
    await opened.app.close();
    assert.not(fs.existsSync(`${opened.config.sqlite.file}-wal`), "The last connection to close removes the log");
  },
  { waitTimeout: 600_000 },
);

test("a file that cannot be opened is named", () =>
  failure(program.open({ sqlite: { file: `${sqliteFile()}/a.db` } }), /Cannot open the SQLite database ".*a\.db"/));

test("a missing driver says what to install", async () => {
  const cwd = temporaryFolder();
  for (const name of ["package.json", "dist/runtime", "dist/services"])
    fs.cpSync(`${repository}/${name}`, `${cwd}/${name}`, { recursive: true });
  for (const [entry, bean, driver] of [
    ["sqlite", "Sqlite", "better-sqlite3@12"],
    ["postgres", "Postgres", "pg"],
  ]) {
    const script = `try { new (require("heddle/transactions/${entry}").${bean})("x") } catch (e) { console.log(e.message) }`;
    fs.writeFileSync(`${cwd}/main.js`, script);
    const { output } = await node(["main.js"], { cwd });
    assert.is(output, `heddle/transactions/${entry} needs its driver. Run: npm install ${driver}\n`);
  }
});

test("a bundle that is an ES module finds the driver, and has one transaction context", async () => {
  const cwd = mustBuild(`
    import { createContainer } from "heddle";
    import { Transactions } from "heddle/transactions";
    import { Sqlite } from "heddle/transactions/sqlite";
    const app = await createContainer({ config: { sqlite: { file: ":memory:" } } });
    const db = app.get(Sqlite);
    await app.get(Transactions).run(() => db.run("CREATE TABLE t (a)").then(() => Promise.reject())).catch(() => {});
    console.log(await db.all("SELECT name FROM sqlite_schema"));`).write();
  linkPackage(cwd, "better-sqlite3", `${repository}/node_modules/better-sqlite3`);
  const [entry, outfile] = [`${cwd}/dist/main.js`, `${cwd}/bundle.mjs`];
  await esbuild.build({ entryPoints: [entry], outfile, bundle: true, format: "esm", platform: "node" });
  assert.is((await node([outfile])).output, "[]\n");
});

test.run();
