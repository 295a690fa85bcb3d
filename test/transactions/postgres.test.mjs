import { setTimeout } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import pg from "pg";
import { startPostgres } from "../support/databases.mjs";
import { checkContract, checker, checkTransfers } from "./contract.mjs";
import { fail, failure, latch, load } from "./program.mjs";

const program = load(`import { Postgres as Manager } from "heddle/transactions/postgres";`);
const { url, stop } = await startPostgres();
const admin = new pg.Client(url);
await admin.connect();
test.after(() => admin.end().then(stop));

const configure = (settings) => ({ postgres: { url, ...settings } });
const check = checker(test, program, configure, async (db, sql) => (await db.query(sql)).rows);

const OTHERS = "FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";
const kill = (condition) => admin.query(`SELECT pg_terminate_backend(pid) ${OTHERS} AND ${condition}`);
const count = async (condition) => (await admin.query(`SELECT 1 ${OTHERS} AND ${condition}`)).rowCount;

async function until(condition, wanted) {
  for (let tries = 0; tries < 1000 && (await count(condition)) !== wanted; tries++) await setTimeout(10);
  assert.is(await count(condition), wanted, condition);
}

checkContract(check, program);

check(
  "the isolation level reaches the server, and a participant cannot raise it",
  async ({ calls, transactions, sql }) => {
    const level = async () => (await sql("SHOW transaction_isolation"))[0].transaction_isolation;
    const at = (isolation, work = level) => transactions.run(work, { isolation });
    assert.is(await at("repeatableRead"), "repeatable read");
    assert.is(await at("serializable", () => at("repeatableRead")), "serializable");
    assert.is(await calls.required(() => at("readCommitted")), "read committed");
    await failure(
      calls.required(() => at("serializable")),
      /needs the isolation "serializable".* has "readCommitted"/,
    );
  },
);

check("a swallowed failure of a statement is not taken for a commit", async ({ calls, put, marks }) => {
  const twice = () => put("a").then(() => put("a").catch(() => {}));
  assert.is((await failure(calls.required(twice), /TransactionRolledBackError/)).cause.code, "23505");
  await calls.required(() => failure(calls.nested(twice), /TransactionRolledBackError/).then(() => put("b")));
  assert.is(await marks(), "b");
});

check("a time-out stops the statement that is running", async ({ transactions, sql, put, marks }) => {
  await failure(
    transactions.run(() => put("a").then(() => sql("SELECT pg_sleep(600)")), { timeout: 200 }),
    /timeout/,
  );
  await until("state <> 'idle'", 0);
  assert.is(await marks(), "");
});

check(
  "an exhausted pool is an error, and recovers",
  async ({ calls, put }) => {
    await failure(
      calls.required(() => calls.requiresNew(fail)),
      /1 PostgreSQL connections.*postgres.poolSize/,
    );
    await calls.required(() => put("a"));
  },
  { poolSize: 1, waitTimeout: 1000 },
);

check(
  "a script cannot leave its transaction open on a pooled connection",
  async ({ calls, db, sql, put, marks }) => {
    await failure(sql("SELECT 1; BEGIN"), /by hand/);
    await failure(sql("SELECT 1; BEGIN; SELECT 1 / 0"), /division by zero/);
    await failure(
      calls.required(() => sql("SELECT 1; ROLLBACK").catch(() => put("a"))),
      /by hand/,
    );
    await db.query("INSERT INTO marks VALUES ($1)", ["it's"]);
    await until("state <> 'idle'", 0);
    assert.is(await marks(), "it's");
  },
  { poolSize: 1 },
);

check(
  "a connection that is lost when idle costs nothing, and before the commit rolls back",
  async ({ calls, put, marks }) => {
    const killAll = () =>
      kill("true")
        .then(() => until("true", 0))
        .then(() => setTimeout(20));
    await killAll();
    await calls.required(() => put("a"));
    await failure(
      calls.required(() => put("b").then(killAll)),
      /lost before the commit/,
    );
    assert.is(await marks(), "a");
  },
);

check("a connection that is lost during the commit leaves it in doubt", async ({ calls, sql, put }) => {
  await sql(`CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN NULL; END';
    CREATE CONSTRAINT TRIGGER slow AFTER INSERT ON marks INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION linger()`);
  let observed = 0;
  const commit = calls.required(
    () => (
      calls.fire(
        () => observed++,
        () => observed++,
      ),
      put("a")
    ),
  );
  await Promise.all([failure(commit, /InDoubt/), until("wait_event = 'PgSleep'", 1).then(() => kill("true"))]);
  assert.is(observed, 0);
});

check(
  "10,000 transfers conserve the total and leak no connection, though some are killed midway",
  async (opened) => {
    const { app, calls, sql } = opened;
    await checkTransfers(opened, () => sql("SELECT pg_terminate_backend(pg_backend_pid())"));
    await until("state <> 'idle'", 0);
    // Every place in the pool can still be taken at once.
    const done = latch();
    const holders = Array.from({ length: 10 }, () => calls.required(() => done));
    await until("state = 'idle in transaction'", 10).finally(done.open);
    await Promise.all(holders);
    await app.close();
    await until("true", 0);
  },
  { waitTimeout: 600_000 },
);

test("a pool of no connections is refused", () =>
  failure(program.open(configure({ poolSize: 0 })), /postgres.poolSize must/));

test.run();
