// What is peculiar to the PostgreSQL store. Each node here is a store with a small host in place of the service.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import pg from "pg";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PostgresTimerStore } from "../../dist/services/timers/postgres/postgres-store.js";
import { Transactions } from "../../dist/services/transactions/index.js";
import { Postgres } from "../../dist/services/transactions/postgres/index.js";
import { startPostgres } from "../support/databases.mjs";
import { failure, latch } from "../transactions/program.mjs";
import { until } from "./program.mjs";

const { url, stop } = await startPostgres();
const admin = new pg.Client(url);
await admin.connect();
test.after(() => admin.end().then(stop));

const YEAR = 365 * 86_400_000;
const timer = (more) => ({ id: randomUUID(), bean: "mail", due: Date.now(), ...more });
const ids = (timers) => timers.map(({ id }) => id).toSorted();

let schemas = 0;
/** Gives `body` a fresh schema, and a function that starts a node on it. */
function check(name, body) {
  test(name, async () => {
    const [fresh, nodes] = [`app${schemas++}`, []];
    async function node({ schema = fresh, schedules = [], beans = ["mail"], run = () => {}, ...options } = {}) {
      const { postgres, poolSize, recoverAfter = 60_000, concurrency = 10, retries = 1 } = options;
      const store = new PostgresTimerStore(postgres, options.url ?? url, undefined, poolSize, schema, 50, recoverAfter);
      const seen = { store, fired: [], given: [], orphans: new Set(), troubles: [] };
      const callbacks = [...beans.map((bean) => ({ bean })), ...schedules];
      const transactions = postgres && new Transactions(postgres);
      nodes.push(store);
      await store.open({
        concurrency,
        retries,
        retryDelay: 1000,
        callbacks,
        knows: ({ bean, method }) => callbacks.some((known) => known.bean === bean && known.method === method),
        fire(due, complete) {
          seen.fired.push(due);
          const work = async () => (await run(due, store), complete());
          return transactions ? transactions.run(work) : work();
        },
        following: ({ repeat }, now) => (repeat ? now + Number(repeat) : undefined),
        gaveUp: ({ id }, _, attempts) => seen.given.push([id, attempts]),
        orphaned: ({ bean }) => seen.orphans.add(bean),
        troubled: (error) => seen.troubles.push(error),
      });
      await store.reconcile(schedules, []);
      if (!options.isIdle) await store.start();
      return seen;
    }
    try {
      await body(node, fresh);
    } finally {
      await Promise.all(nodes.map((store) => store.close()));
    }
  });
}

const drained = (store) => until(async () => (await store.list()).length === 0);

check("nodes that start together on an empty database share one schedule, and each firing", async (node) => {
  const schedules = ["a", "b", "c"].map((method) => timer({ method, repeat: `${YEAR}` }));
  const nodes = await Promise.all([1, 2, 3, 4].map(() => node({ schedules, run: () => setTimeout(5) })));
  const timers = Array.from({ length: 300 }, () => timer({ due: Date.now() + 500 }));
  await Promise.all(timers.map((one) => nodes[0].store.add(one)));
  await until(async () => (await nodes[0].store.list()).every(({ due }) => due > Date.now() + YEAR / 2));
  assert.equal(ids(nodes.flatMap(({ fired }) => fired)), ids([...timers, ...schedules]));
  assert.equal(ids(await nodes[1].store.list()), ids(schedules));
  assert.equal(
    nodes.flatMap(({ troubles }) => troubles),
    [],
  );
});

check("a node leaves what it cannot run to one that can, and another schema sees none of it", async (node) => {
  const sms = timer({ bean: "sms'; --" });
  await (await node({ beans: [sms.bean], isIdle: true })).store.add(sms);
  const [old, other] = [await node(), await node({ schema: "other_app", beans: [sms.bean] })];
  assert.equal([...old.orphans], [sms.bean]);
  await old.store.add(timer());
  await until(() => old.fired.length > 0);
  assert.equal(await old.store.list(sms.bean), [sms]);
  const current = await node({ beans: [sms.bean] });
  await drained(current.store);
  assert.equal([current.fired, other.fired, old.fired.length], [[sms], [], 1]);
});

check("a callback may outlast its claim, and holds up no other", async (node) => {
  const [slow, done] = [timer(), latch()];
  const options = { recoverAfter: 2000, run: ({ id }) => id === slow.id && done };
  const first = await node(options);
  try {
    for (const one of [slow, timer(), timer()]) await first.store.add(one);
    await until(() => first.fired.length === 3);
    const second = await node(options);
    await setTimeout(5500);
    assert.equal([first.fired.length, second.fired, await second.store.list()], [3, [], [slow]]);
  } finally {
    done.open();
  }
});

check("what a node claimed ahead goes to others when its callbacks turn slow", async (node) => {
  const done = latch();
  let calls = 0;
  const first = await node({ concurrency: 1, isIdle: true, run: () => ++calls > 20 && done });
  await Promise.all(Array.from({ length: 60 }, () => first.store.add(timer())));
  await first.store.start();
  await until(() => calls > 20);
  const second = await node();
  await until(() => second.fired.length === 39).finally(done.open);
});

check(
  "a dead node's claim is recovered, even at its last retry, and the upkeep drops nothing",
  async (node, schema) => {
    const { store, fired, given } = await node({ recoverAfter: 1000, isIdle: true });
    const [claimed, ancient, distant] = [
      timer({ repeat: `${YEAR}` }),
      timer({ due: -80 * YEAR }),
      timer({ due: 8e15 }),
    ];
    const orphan = timer({ bean: "gone", due: 0 });
    await (await node({ beans: ["gone"], isIdle: true })).store.add(orphan);
    for (const one of [claimed, ancient, distant]) await store.add(one);
    await admin.query(
      `UPDATE ${schema}.job SET state = 'active', started_on = now(), retry_count = 1 WHERE id = '${claimed.id}'`,
    );
    await store.start();
    await until(async () => (await store.list()).some(({ id, due }) => id === claimed.id && due > claimed.due));
    assert.equal([fired, given], [[ancient, claimed], []]);
    assert.equal(ids(await store.list()), ids([claimed, distant, orphan]));
  },
);

check("a failure is retried, reported and kept, whatever its message holds", async (node) => {
  let isBroken = true;
  const { store, fired, given, troubles } = await node({
    run: () => isBroken && Promise.reject(new Error("a\0b\ud800")),
  });
  const [single, repeating] = [timer(), timer({ repeat: `${YEAR}` })];
  for (const one of [single, repeating]) await store.add(one);
  await until(async () => (await store.list()).every((one) => one.failure === "Error: a\ufffdb\ufffd"));
  await until(() => given.length === 2);
  const [kept, moved] = await store.list();
  assert.equal([kept.isKept, moved.isKept, fired.length, troubles], [true, undefined, 4, []]);
  assert.equal(Object.fromEntries(given), { [single.id]: 2, [repeating.id]: 2 });
  isBroken = false;
  for (const { id } of [single, repeating, { id: "no such id" }]) await store.retry(id);
  await until(async () => (await store.list()).length === 1);
  assert.is(fired.length, 5);
});

check("a cancel that races with pg-boss's retry is not lost", async (node, schema) => {
  const [{ store }, one] = [await node({ isIdle: true }), timer()];
  await store.add(one);
  await admin.query(`BEGIN; WITH old AS (DELETE FROM ${schema}.job RETURNING *) INSERT INTO ${schema}.job TABLE old`);
  const removal = store.remove(one.id);
  await until(async () => (await admin.query("SELECT 1 FROM pg_locks WHERE NOT granted")).rowCount > 0);
  await admin.query("COMMIT");
  await removal;
  assert.equal(await store.list(), []);
});

check("callbacks leave a connection for a second transaction, and only one database is shared", async (node) => {
  const postgres = new Postgres(url, 3, 5000);
  const run = () => new Transactions(postgres).run(() => setTimeout(5), { propagation: "requiresNew" });
  const { store, fired } = await node({ postgres, poolSize: 3, run, isIdle: true, url: `${url}?keepalives=1` });
  assert.is(store.manager, postgres);
  await Promise.all(Array.from({ length: 30 }, () => store.add(timer())));
  await store.start();
  await drained(store);
  assert.is(fired.length, 30);
  await admin.query("CREATE DATABASE elsewhere");
  assert.is((await node({ postgres, url: url.replace(/postgres$/, "elsewhere") })).store.manager, undefined);
  await postgres.close();
});

check("lost connections are reported, and firing goes on", async (node) => {
  const { store, fired, troubles } = await node();
  await store.add(timer({ due: Date.now() + 500 }));
  await admin.query("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'heddle-timers'");
  await until(() => fired.length > 0 && troubles.length > 0);
});

check("format 1 is read, and a later format is reported and kept", async (node, schema) => {
  const { store, fired, troubles } = await node({ isIdle: true, beans: ["mail", "sms"] });
  // Frozen: databases in the field hold this.
  const stored = `{"id": "7b0c5a52-6f0e-4a53-9d55-0c2f4a1e8b11", "bean": "mail", "info": "{\\"to\\":7}", "due": 1700000000000}`;
  const insert = (queue, data) =>
    admin.query(`INSERT INTO ${schema}.job (name, id, data) VALUES ($1, $2, $3)`, [queue, data.id, data]);
  await insert("heddle-00d8d3f11739d2f35370-timeout", { version: 1, ...JSON.parse(stored) });
  await insert("heddle-9582d03046bd2d14526c-timeout", { version: 2, id: randomUUID() });
  await store.start();
  await until(async () => (await store.list("mail")).length === 0);
  assert.equal(fired, [JSON.parse(stored)]);
  assert.is(troubles.length, 1);
  await failure(store.list("sms"), /has the format 2, but this Heddle reads only 1/);
});

check("bad settings and an unreachable server are named", async (node) => {
  await failure(node({ schema: "a; DROP TABLE b" }), /timers.postgres.schema must be/);
  await failure(node({ recoverAfter: 10 }), /timers.postgres.recoverAfter must be from 1000/);
  await failure(node({ url: "" }), /needs the setting timers.postgres.url/);
  const refuser = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(refuser, "listening");
  const error = await failure(
    node({ url: `postgres://app:secret@127.0.0.1:${refuser.address().port}/app` }),
    /Timers cannot use the schema app\d+ in PostgreSQL \(Error: \w.*Check the server/,
  ).finally(() => refuser.close());
  assert.not.match(error.message, "secret");
});

test.run();
